#pragma once

// The predictive distribution of an automatic surface, as algorithms/ may use it. Not installed.
#include "uncertainty/forecast.hpp"
#include "uncertainty/zone_risk.hpp"
