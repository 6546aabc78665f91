#pragma once

#include <functional>

#include "loft/surface.hpp"

namespace loft {

/// Changes the coordinates of a list of places to those of another plane; to NaN where they have none there.
using Mapping = std::function<void(Places&)>;

/// The mapping that moves each place as a function of one point does.
template <class Move>
Mapping mappingOf(Move move) {
  return [move](Places& places) {
    for (std::size_t i = 0; i < places.size(); ++i) {
      const Point p = move(places[i]);
      places.xs[i] = p.x;
      places.ys[i] = p.y;
    }
  };
}

/// A surface of that other plane as one of this, with the given spacing. The mapping must be smooth at that
/// scale.
SurfacePtr warped(SurfacePtr surface, Mapping mapping, double spacing);

}  // namespace loft
