#pragma once

// Barriers and breaklines, as algorithms/ may prepare and ask about them. Not installed.
#include "domain/domain.hpp"
#include "lines/map_frame.hpp"
