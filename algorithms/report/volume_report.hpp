#pragma once

#include "tools/earthworks.hpp"

namespace loft {

/// A web page of the map, the volumes, the stage curve and the method.
QByteArray volumeReport(const Earthworks& works, const Monitor& monitor);

}  // namespace loft
