#pragma once

#include "model/anisotropy.hpp"
#include "model/spline_model.hpp"
#include "patches/element.hpp"

/// What a SplineModel makes of the points of one patch.
namespace loft {

/// The local anisotropy that the slopes at a neighbourhood's points show.
Anisotropy localAnisotropyIn(const Neighbourhood& near, SplineModel model, const Monitor& monitor);

/// The model's kernel in the plane of a neighbourhood, with lengths that its equations can be solved with.
simd::Radial shapeIn(const SplineModel& model, const Neighbourhood& near);

/// The model's kernel, nugget and anisotropy in the plane of a neighbourhood, with the jumps and creases of
/// the lines that cut it. Its polynomial has at least `leastDegree`.
Design designOf(const SplineModel& model, const Neighbourhood& near, const Anisotropy& local = {},
                int leastDegree = -1);

/// The model's spline through a neighbourhood, which fades into the neighbourhood's base if it has one.
/// `known` spares the search for the local anisotropy.
Element fitPatch(SplineModel model, const Neighbourhood& near, const Monitor& monitor,
                 const std::optional<Anisotropy>& known = {});

}  // namespace loft
