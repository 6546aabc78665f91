#pragma once

#include "automatic/model.hpp"

namespace loft {

/// The model's fit to a patch that lines cut. Large jumps and creases change along a line like polynomials,
/// and can run wild where the patch has no points. There their weights are lowered until it swings little
/// more than it would with slight ones.
Element fitWithCalmLines(const Model& model, const Neighbourhood& near, const Monitor& monitor);

}  // namespace loft
