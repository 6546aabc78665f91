#pragma once

#include "zones/zoning.hpp"

namespace loft {

/// The cells of a grid, counted row by row from the south.
class CellZoning final : public Zoning {
 public:
  CellZoning(Cells cells, bool degrees) : Zoning(degrees), cells_(std::move(cells)) {}

  [[nodiscard]] std::size_t size() const override { return cells_.columns() * cells_.rows(); }
  [[nodiscard]] Box bounds() const override { return cells_.bounds(); }
  [[nodiscard]] double resolution() const override;
  [[nodiscard]] std::vector<Piece> cover(const Places& grid) const override;
  /// Kobza and Mlčák's spline, which has no logarithmic form.
  [[nodiscard]] SurfacePtr smooth(std::vector<double> means, ZoneScale scale,
                                  const Monitor& monitor) const override;

  [[nodiscard]] std::vector<ZonePart> partsOf(const Region& region) const;

 private:
  Cells cells_;
};

}  // namespace loft
