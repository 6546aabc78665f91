#pragma once

#include <array>
#include <vector>

#include "loft/scattered.hpp"

namespace loft {

/// A triangle of a surface that is given, such as a design.
struct Face {
  std::array<Point, 3> corners{};
  std::array<double, 3> values{};
};

/// The faces themselves: no data outside them, the highest where they overlap, and an error of 0. `vertices`
/// are their corners. Throws if none has an area.
FitPtr surfaceOfFaces(std::vector<Face> faces, CloudPtr vertices);

/// The sides that have a face on their left alone.
std::vector<Path> bordersOf(const std::vector<Face>& faces);

}  // namespace loft
