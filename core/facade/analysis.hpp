#pragma once

// What algorithms/ may derive from any surface. Not installed.
#include "analysis/bounds.hpp"
#include "analysis/earthworks.hpp"
#include "analysis/globe.hpp"
#include "analysis/ground_scale.hpp"
#include "analysis/terrain.hpp"
#include "analysis/volume.hpp"
#include "analysis/warp.hpp"
#include "analysis/zone_sample.hpp"
