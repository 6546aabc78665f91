#pragma once

#include "points/cloud.hpp"
#include "spline/design.hpp"

namespace loft {

/// The samples of a cloud with levels, sorted into holes. Those at one position are one hole. So are those
/// that follow each other steeply downwards, as in a hole that was drilled at an angle.
class Boreholes {
 public:
  Boreholes(CloudPtr cloud, const Monitor& monitor);

  [[nodiscard]] const Samples& samples() const { return cloud_->samples(); }
  [[nodiscard]] std::size_t size() const { return holes_.size(); }
  /// By ascending level.
  [[nodiscard]] std::span<const std::uint32_t> samplesOf(std::size_t hole) const { return holes_[hole]; }
  /// The position of each hole's middle sample, with the hole's index as its id.
  [[nodiscard]] const CloudPtr& collars() const { return collars_; }
  /// The sample of a hole that is nearest to a level.
  [[nodiscard]] std::size_t nearestTo(std::size_t hole, double level) const;

  /// Where the holes pass a level, with their indices as ids. A hole that ends far from it is left out, for a
  /// `stretch` of the levels into map units.
  [[nodiscard]] CloudPtr crossing(double level, double stretch, const Monitor& monitor) const;

  /// Adds the samples of a hole on both sides of a level. They are averaged into a few composites, of which
  /// the nearest span up to `length`, and the others more. Their levels count from `origin`.
  void addComposites(std::size_t hole, double level, double length, double origin,
                     Conditions& conditions) const;

 private:
  /// The position in a hole of its first sample that is not below a level.
  [[nodiscard]] std::size_t firstFrom(std::size_t hole, double level) const;
  void joinInclined(const Monitor& monitor);

  CloudPtr cloud_;
  std::vector<std::vector<std::uint32_t>> holes_;
  CloudPtr collars_;
};

}  // namespace loft
