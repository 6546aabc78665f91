#pragma once

// Series of dates and substances, and of depths, as algorithms/ may use them. Not installed.
#include "boreholes/depth_fit.hpp"
#include "series/series.hpp"
