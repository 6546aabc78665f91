#pragma once

// What algorithms/ may ask about a cloud of points, and about the fits to it. Not installed.
#include "automatic/comparison.hpp"
#include "automatic/outliers.hpp"
#include "automatic/sphere_fit.hpp"
#include "automatic/transform.hpp"
#include "points/cloud.hpp"
#include "points/hull.hpp"
#include "points/lines.hpp"
#include "points/outline.hpp"
