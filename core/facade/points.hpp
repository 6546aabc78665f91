#pragma once

// What algorithms/ may ask about a cloud of points, and about the fits to it. Not installed.
#include "methods/comparison.hpp"
#include "observations/outliers.hpp"
#include "observations/transform.hpp"
#include "points/cloud.hpp"
#include "points/contours.hpp"
#include "points/hull.hpp"
#include "points/lines.hpp"
#include "points/outline.hpp"
#include "surface/fit_surface.hpp"
#include "triangles/faces.hpp"
