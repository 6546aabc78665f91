#pragma once

#include "grids/cells.hpp"
#include "zones/coverage.hpp"

namespace loft {

/// What a smooth surface through the means of zones is fitted to.
enum class ZoneScale {
  Linear,
  NonNegative,  ///< The same, but cut off at 0, with what is cut off made up nearby.
  Logarithmic,  ///< For densities, which vary by factors. It is nowhere negative either.
};

/// The part of a zone that lies in some region.
struct ZonePart {
  std::size_t zone = 0;
  Region region;
};

/// Areas that each hold one value.
class Zoning {
 public:
  /// With `degrees`, x and y are longitude and latitude.
  explicit Zoning(bool degrees) : degrees_(degrees) {}
  virtual ~Zoning() = default;
  Zoning(const Zoning&) = delete;
  Zoning& operator=(const Zoning&) = delete;

  [[nodiscard]] virtual std::size_t size() const = 0;
  [[nodiscard]] virtual Box bounds() const = 0;
  /// The length over which smooth() changes.
  [[nodiscard]] virtual double resolution() const = 0;
  [[nodiscard]] virtual std::vector<Piece> cover(const Places& grid) const = 0;
  /// A smooth surface that has about these means; NaN marks a zone without one.
  [[nodiscard]] virtual SurfacePtr smooth(std::vector<double> means, ZoneScale scale,
                                          const Monitor& monitor) const = 0;

  [[nodiscard]] bool inDegrees() const { return degrees_; }
  /// The true area of a unit square at this y: in degrees, square metres on the Earth.
  [[nodiscard]] double unitArea(double y) const;

 private:
  bool degrees_;
};

}  // namespace loft
