#pragma once

#include <vector>

#include "processing/tool.hpp"

/// New instances of the tools, by the file that defines them. The caller owns them.
namespace loft {

std::vector<Tool*> automaticTools();
std::vector<Tool*> uncertaintyTools();
std::vector<Tool*> seriesTools();
std::vector<Tool*> volumeTools();
std::vector<Tool*> updateTools();
std::vector<Tool*> bicubicTools();
std::vector<Tool*> naturalTools();
std::vector<Tool*> kernelTools();
std::vector<Tool*> gridSplineTools();
std::vector<Tool*> meanPreservingTools();
std::vector<Tool*> zoneTools();

}  // namespace loft
