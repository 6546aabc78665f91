#pragma once

#include <map>
#include <mutex>

#include "analysis/volume.hpp"
#include "base/jet.hpp"
#include "base/numbers.hpp"
#include "loft/covariates.hpp"
#include "zones/zoning.hpp"

namespace loft {

struct ZoneOptions {
  /// The zones hold totals. So do the pixels then, and at a point the surface is a total per unit of area.
  bool totals = false;
  bool nonNegative = false;
  /// The result's pixels. The values are kept exactly on these.
  Tiling pixels{};
  /// Where the mass lies; NaN counts as 0. Null: anywhere. With it, the surface is not negative unless a zone
  /// is.
  SurfacePtr weights{};
  std::vector<Covariate> covariates{};
  /// The side of the smallest cells of those rasters. Larger pixels are subdivided.
  double finest = kInfinity;
  /// As in Graticule.
  double bodyScale = 1;
};

struct ZoneSummary {
  /// The largest difference between a zone's value and that of its pixels' parts, and the zone.
  double miss = 0;
  std::size_t worst = 0;
  /// Those with a value other than 0 and weights of 0 only. Their weights are taken to be even.
  std::vector<std::size_t> unweighted{};
  /// Pairs of zones, and the share of the smaller that they have in common, as far as the pixels show it.
  std::map<std::pair<std::size_t, std::size_t>, double> overlaps{};
  /// For each covariate: what it was worth, and the share of the zones' area that it covers.
  std::vector<CovariateEffect> effects{};
  std::vector<double> covered{};
  /// The same share for weights that are not NaN.
  double weighted = 1;
  bool nonNegative = false;
};

/// A surface that keeps each zone's mean or total: a smooth one, plus the covariates' detail, times the
/// weights. What that misses of a zone is then made up within it, so the surface may step at its outline. It
/// has no value beyond the zones, and a pixel counts only its part within them.
class ZoneSurface final : public Surface {
 public:
  /// Every pixel of the zones' box is visited several times, which at this many takes minutes.
  static constexpr double kMostPixels = 1e9;
  static constexpr double kBytesPerZone = 200;

  /// `values` has NaN for zones without data.
  ZoneSurface(std::shared_ptr<const Zoning> zoning, std::vector<double> values, ZoneOptions options,
              const Monitor& monitor);

  [[nodiscard]] std::vector<double> evaluate(const Places& places, Want want,
                                             const Monitor& monitor) const override;
  [[nodiscard]] double spacing() const override { return zoning_->resolution(); }

  /// Summed as the zones' values are, so that a whole zone gives its own. The surface is first cut off at
  /// `minimum` and `maximum`.
  struct Levels {
    double base = 0, minimum = -kInfinity, maximum = kInfinity;
  };
  [[nodiscard]] Volume volumeOver(std::vector<ZonePart> parts, const Levels& levels,
                                  const Monitor& monitor) const;

  [[nodiscard]] const ZoneSummary& summary() const { return summary_; }

 private:
  struct Zone {
    /// The true area, and its integral of the weights.
    double area = 0, weight = 0;
    bool even = false;
    /// The mean of the covariates' trend, which stands in where they have no data.
    double trend = 0;
    /// What makes up its value.
    double scale = 1, shift = 0;
  };
  /// Planes at some places; empty for what the surface does not have.
  struct Fields {
    std::size_t count = 0;
    std::vector<double> weights{}, trend{}, smooth{};
  };

  [[nodiscard]] Fields fieldsAt(const Places& places, Want want, const Monitor& monitor) const;
  [[nodiscard]] double weightOf(const Fields& fields, const Piece& piece) const;
  /// The value per unit of area.
  [[nodiscard]] Jet densityOf(const Fields& fields, const Piece& piece) const;
  /// Those of zones with a value.
  [[nodiscard]] std::vector<Piece> cover(const Places& grid) const;
  [[nodiscard]] double areaOf(const Places& grid, const Piece& piece) const;
  [[nodiscard]] double massOf(std::size_t zone) const {
    return values_[zone] * (options_.totals ? 1 : zones_[zone].area);
  }

  /// The integral over each zone of some terms. `termsIn` fills in as many for each piece of a window.
  using Terms = std::function<void(const Places&, std::span<const Piece>, std::span<double>)>;
  [[nodiscard]] std::vector<double> integrals(std::size_t count, const Terms& termsIn,
                                              const Monitor& monitor) const;

  [[nodiscard]] std::vector<double> massesInZones(const Monitor& monitor) const;

  void weigh(const Monitor& monitor);
  void noteOverlaps(const Places& grid, std::span<const Piece> pieces, std::mutex& mutex);
  void learnTrend(const Monitor& monitor);
  void makeUpValues(const Monitor& monitor);
  void measureMiss(const Monitor& monitor);

  [[nodiscard]] std::vector<double> pixelsOf(const Places& grid, const Monitor& monitor) const;

  std::shared_ptr<const Zoning> zoning_;
  std::vector<double> values_;
  ZoneOptions options_;
  /// The pixels, subdivided.
  Tiling cells_;
  std::vector<Zone> zones_;
  SurfacePtr trend_, smooth_;
  ZoneSummary summary_;
};

}  // namespace loft
