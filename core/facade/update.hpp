#pragma once

// The filling of a raster's holes and the merging of a survey, as algorithms/ may use them. Not installed.
#include "update/hole_filler.hpp"
#include "update/survey_merge.hpp"
