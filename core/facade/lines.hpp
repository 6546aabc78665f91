#pragma once

// Barriers and breaklines, as algorithms/ may prepare and ask about them. Not installed.
#include "lines/globe_lines.hpp"
#include "lines/line_samples.hpp"
#include "lines/network.hpp"
