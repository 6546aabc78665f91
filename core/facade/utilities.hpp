#pragma once

// What algorithms/ may use of the core's numbers, text, memory and threads. Not installed.
#include "base/evaluation.hpp"
#include "base/memory.hpp"
#include "base/numbers.hpp"
#include "base/parallel.hpp"
#include "base/text.hpp"
