#pragma once

#include "facade/zones.hpp"
#include "input/covariates.hpp"
#include "output/outputs.hpp"

namespace loft {

/// What the mean-preserving tools share: QUANTITY, NON_NEGATIVE, WEIGHTS and COVARIATES, and the fit that
/// takes them.
class ZoneFitting {
 public:
  static void define(const Form& form);
  static QString tags();

  /// On the main thread.
  explicit ZoneFitting(const Run& run);

  [[nodiscard]] bool isGuided() const { return guided_; }

  /// Opens the rasters for an input that covers this box of the plane.
  void place(const Run& run, const Space& space, const Box& bounds);
  /// The finest of theirs.
  [[nodiscard]] std::optional<PixelPattern> pixels() const;

  struct Zones {
    std::shared_ptr<const Zoning> zoning;
    /// For messages.
    std::function<QString(std::size_t)> nameOf;
    /// Cuts a valid polygon of the map.
    std::function<std::vector<ZonePart>(const QgsGeometry&)> partsOf;
  };
  /// Fits the band's surface for the planned grid, and logs what became of the values.
  void fit(const Run& run, const RasterGrid& grid, const Zones& zones, std::vector<double> values, Band& band,
           const Monitor& monitor) const;

  /// `spline` names the smooth surface.
  [[nodiscard]] static QString method(const Run& run, const QString& spline, const char* zone);

 private:
  void tell(const Run& run, const Zones& zones, const ZoneSummary& summary) const;
  void requireCover(const Run& run, const PlacedRaster& raster, double share, const QString& elsewhere) const;

  Covariates covariates_;
  std::optional<RasterSource> weightSource_;
  bool guided_;
  std::optional<PlacedRaster> weights_;
  Space space_;
  Box bounds_;
};

}  // namespace loft
