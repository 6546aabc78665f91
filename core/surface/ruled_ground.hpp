#pragma once

#include <functional>
#include <memory>

#include "model/surface_model.hpp"
#include "observations/observations.hpp"
#include "selection/evidence.hpp"

namespace loft {

/// The cautious surface where the points are no evidence for a spline: the TIN of the points and the strings,
/// which is ruled between them and never overshoots. Its share is the doubt of doubtsOn(), so it joins the
/// spline without a step. It lies in the map, and has the transformed values.
class RuledGround {
 public:
  /// Null if the spline holds everywhere. `leftOut` are indices of the observations' points, in ascending
  /// order. A model that is a TIN gets this one wherever it can.
  static std::unique_ptr<const RuledGround> where(const Observations& observations, const SurfaceModel& model,
                                                  std::span<const std::size_t> leftOut, const Surface& spline,
                                                  const Monitor& monitor);
  RuledGround(Tin tin, CornerValues doubts) : tin_(std::move(tin)), doubts_(std::move(doubts)) {}

  /// Blends the TIN into the planes of the spline.
  void blendInto(std::span<double> planes, const Places& places, Want want) const;
  /// The TIN's share at each place.
  [[nodiscard]] std::vector<double> shares(const Places& places) const;
  /// The standard deviation of what the points leave open: how far the ground may bulge between two heights.
  /// It has the same sign all over a flank, so it does not average out in a volume.
  [[nodiscard]] std::vector<double> bulges(const Places& places) const;

 private:
  /// At one place: the values of the corners of its triangle, their weights, and the TIN's share.
  struct Blend {
    std::array<double, 3> values{};
    std::array<Jet, 3> weights{};
    Jet share{};
  };
  /// Passes over the places where the TIN has no share.
  void forEachPlace(const Places& places, Want want,
                    const std::function<void(std::size_t, const Blend&)>& visit) const;

  Tin tin_;
  CornerValues doubts_;
};

}  // namespace loft
