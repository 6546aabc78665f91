// How a ZoneSurface is fitted.

#include "base/parallel.hpp"
#include "base/text.hpp"
#include "zones/local_slopes.hpp"
#include "zones/zone_surface.hpp"

namespace loft {
namespace {

/// So many windows for each thread are summed before their sums are added up, in their order.
constexpr std::size_t kWindowsAtOnce = 8;
/// Digitising leaves smaller overlaps, as a share of the smaller zone, between any neighbours.
constexpr double kLeastOverlap = 1e-3;
/// Beyond this factor, a zone's value is made up evenly: its few cells above 0 would become spikes.
constexpr double kMostScaling = 2;
/// A pixel that exceeds a whole number of cells by this share of one does so by rounding.
constexpr double kSubdivisionSlack = 1e-6;

}  // namespace

ZoneSurface::ZoneSurface(std::shared_ptr<const Zoning> zoning, std::vector<double> values,
                         ZoneOptions options, const Monitor& monitor)
    : zoning_(std::move(zoning)),
      values_(std::move(values)),
      options_(std::move(options)),
      cells_(options_.pixels) {
  cells_.side /= std::max(
      1.0, std::ceil(cells_.side / std::min(options_.finest, zoning_->resolution()) - kSubdivisionSlack));
  const double count = cells_.cellsIn(zoning_->bounds());
  require(count <= kMostPixels, "To keep the values, the whole input is summed, whatever the extent. At ",
          cells_.side, " map units a side that is ", text<3>(count), " pixels, and the limit is ",
          kMostPixels,
          ". Use a larger PIXEL_SIZE or coarser WEIGHTS and COVARIATES, or select a part of the input.");

  zones_.resize(values_.size());
  summary_.nonNegative = options_.nonNegative ||
                         (options_.weights && std::ranges::none_of(values_, [](double v) { return v < 0; }));

  weigh(monitor.part(0, 0.1));
  if (!options_.covariates.empty()) learnTrend(monitor.part(0.1, 0.3));
  std::vector<double> means(zones_.size());
  // Zones without weights say nothing of the mass that a unit of weight holds.
  for (std::size_t k = 0; k < means.size(); ++k)
    means[k] = zones_[k].even ? kNaN : massOf(k) / zones_[k].weight - zones_[k].trend;
  const ZoneScale scale = !summary_.nonNegative || trend_       ? ZoneScale::Linear
                          : options_.totals || options_.weights ? ZoneScale::Logarithmic
                                                                : ZoneScale::NonNegative;
  smooth_ = zoning_->smooth(std::move(means), scale, monitor.part(0.3, 0.8));
  makeUpValues(monitor.part(0.8, 0.9));
  measureMiss(monitor.part(0.9, 1));
}

std::vector<double> ZoneSurface::integrals(std::size_t count, const Terms& termsIn,
                                           const Monitor& monitor) const {
  std::vector<double> sums(count * zones_.size());
  const std::size_t windows = cells_.windowsIn(zoning_->bounds());
  const std::size_t batch = kWindowsAtOnce * threadCount(monitor);
  for (std::size_t first = 0; first < windows; first += batch) {
    // The zone of each run of pieces, and the run's sums.
    std::vector<std::pair<std::vector<std::size_t>, std::vector<double>>> runs(
        std::min(batch, windows - first));
    parallelFor(runs.size(), monitor.quiet(), [&](std::size_t w) {
      const Places grid = cells_.window(zoning_->bounds(), first + w);
      const std::vector<Piece> pieces = cover(grid);
      if (pieces.empty()) return;
      std::vector<double> terms(count * pieces.size());
      termsIn(grid, pieces, terms);
      auto& [zones, parts] = runs[w];
      for (std::size_t i = 0; i < pieces.size(); ++i) {
        if (zones.empty() || zones.back() != pieces[i].zone)
          zones.push_back(pieces[i].zone), parts.resize(parts.size() + count);
        const double area = areaOf(grid, pieces[i]);
        for (std::size_t t = 0; t < count; ++t)
          parts[parts.size() - count + t] += area * terms[i * count + t];
      }
    });
    for (const auto& [zones, parts] : runs) {
      for (std::size_t i = 0; i < parts.size(); ++i) sums[zones[i / count] * count + i % count] += parts[i];
    }
    monitor.report(real(first + runs.size()) / real(windows));
  }
  return sums;
}

void ZoneSurface::noteOverlaps(const Places& grid, std::span<const Piece> pieces, std::mutex& mutex) {
  std::vector<double> filled(grid.size());
  std::vector<const Piece*> largest(grid.size());
  for (const Piece& piece : pieces) {
    const double excess = std::min(piece.share, (filled[piece.pixel] += piece.share) - 1);
    const Piece*& other = largest[piece.pixel];
    if (other != nullptr && excess > kLeastOverlap) {
      const std::scoped_lock lock(mutex);
      summary_.overlaps[{other->zone, piece.zone}] += areaOf(grid, {0, piece.pixel, excess});
    }
    if (other == nullptr || piece.share > other->share) other = &piece;
  }
}

void ZoneSurface::weigh(const Monitor& monitor) {
  enum Term : std::size_t { kArea, kWeight, kKnown, kTerms };
  std::mutex mutex;
  const Terms terms = [&](const Places& grid, std::span<const Piece> pieces, std::span<double> out) {
    noteOverlaps(grid, pieces, mutex);
    const Fields fields = fieldsAt(grid, Want::Value, monitor.quiet());
    for (std::size_t i = 0; i < pieces.size(); ++i) {
      const double weight = weightOf(fields, pieces[i]);
      if (weight < 0 || std::isinf(weight))
        throw Error(text("WEIGHTS is ", weight, " at ", grid[pieces[i].pixel],
                         ". Weights must be 0 or more. If that value stands for no data, declare it so."));
      out[i * kTerms + kArea] = 1;
      out[i * kTerms + kWeight] = weight;
      out[i * kTerms + kKnown] = options_.weights && std::isnan(fields.weights[pieces[i].pixel]) ? 0 : 1;
    }
  };
  const std::vector<double> sums = integrals(kTerms, terms, monitor);
  double all = 0;
  double known = 0;
  for (std::size_t k = 0; k < zones_.size(); ++k) {
    const double* own = &sums[k * kTerms];
    const bool even = own[kWeight] == 0;
    zones_[k] = {own[kArea], even ? own[kArea] : own[kWeight], even};
    if (even && options_.weights && std::abs(values_[k]) > 0) summary_.unweighted.push_back(k);
    all += own[kArea];
    known += own[kKnown];
  }
  summary_.weighted = known / all;
  for (auto& [pair, area] : summary_.overlaps)
    area /= std::min(zones_[pair.first].area, zones_[pair.second].area);
  std::erase_if(summary_.overlaps, [](const auto& overlap) { return overlap.second < kLeastOverlap; });
}

void ZoneSurface::learnTrend(const Monitor& monitor) {
  // The weighted mean of a surface over the part of each zone where it is known, and the share of all that
  // is.
  const auto meansOf = [&](const std::function<std::vector<double>(const Places&)>& valuesAt) {
    const Terms terms = [&](const Places& grid, std::span<const Piece> pieces, std::span<double> out) {
      const Fields fields = fieldsAt(grid, Want::Value, monitor.quiet());
      const std::vector<double> values = valuesAt(grid);
      for (std::size_t i = 0; i < pieces.size(); ++i) {
        if (!std::isfinite(values[pieces[i].pixel])) continue;
        out[2 * i] = weightOf(fields, pieces[i]);
        out[2 * i + 1] = out[2 * i] * values[pieces[i].pixel];
      }
    };
    const std::vector<double> sums = integrals(2, terms, monitor.quiet());
    std::vector<double> means(zones_.size());
    double known = 0;
    double all = 0;
    for (std::size_t k = 0; k < means.size(); ++k)
      means[k] = sums[2 * k + 1] / sums[2 * k], known += sums[2 * k], all += zones_[k].weight;
    return std::pair{means, known / all};
  };
  const auto valuesOf = [&](const SurfacePtr& surface) {
    return [&monitor, surface](const Places& grid) {
      return surface->evaluate(grid, Want::Value, monitor.quiet());
    };
  };

  const std::vector<double> moments = integrals(
      2,
      [](const Places& grid, std::span<const Piece> pieces, std::span<double> out) {
        for (std::size_t i = 0; i < pieces.size(); ++i)
          out[2 * i] = grid[pieces[i].pixel].x, out[2 * i + 1] = grid[pieces[i].pixel].y;
      },
      monitor.part(0, 0.2));
  ZoneMeans means;
  for (std::size_t k = 0; k < zones_.size(); ++k) {
    means.centres.push_back({moments[2 * k] / zones_[k].area, moments[2 * k + 1] / zones_[k].area});
    means.values.push_back(zones_[k].even ? kNaN : massOf(k) / zones_[k].weight);
  }
  for (const Covariate& covariate : options_.covariates) {
    auto [own, covered] = meansOf(valuesOf(covariate.values));
    means.covariates.push_back(std::move(own));
    summary_.covered.push_back(covered);
  }
  LocalSlopes slopes = learnLocalSlopes(means, options_.covariates,
                                        zoning_->bounds().grown(cells_.side, cells_.side), monitor.quiet());
  summary_.effects = std::move(slopes.effects);
  if (!slopes.trend) return;
  const std::vector<double> trends = meansOf(valuesOf(slopes.trend)).first;
  for (std::size_t k = 0; k < zones_.size(); ++k) zones_[k].trend = std::isnan(trends[k]) ? 0 : trends[k];
  trend_ = slopes.trend;
}

void ZoneSurface::makeUpValues(const Monitor& monitor) {
  const std::vector<double> masses = massesInZones(monitor);
  for (std::size_t k = 0; k < zones_.size(); ++k) {
    Zone& zone = zones_[k];
    if (summary_.nonNegative) zone.scale = masses[k] > 0 ? std::min(massOf(k) / masses[k], kMostScaling) : 0;
    const bool scaled = summary_.nonNegative && masses[k] > 0 && zone.scale < kMostScaling;
    zone.shift = scaled ? 0 : (massOf(k) - zone.scale * masses[k]) / zone.weight;
  }
}

void ZoneSurface::measureMiss(const Monitor& monitor) {
  const std::vector<double> masses = massesInZones(monitor);
  for (std::size_t k = 0; k < zones_.size(); ++k) {
    const double miss = std::abs(masses[k] - massOf(k)) / (options_.totals ? 1 : zones_[k].area);
    if (miss > summary_.miss) summary_.miss = miss, summary_.worst = k;
  }
}

std::vector<double> ZoneSurface::massesInZones(const Monitor& monitor) const {
  const Terms terms = [&](const Places& grid, std::span<const Piece> pieces, std::span<double> out) {
    const Fields fields = fieldsAt(grid, Want::Value, monitor.quiet());
    for (std::size_t i = 0; i < pieces.size(); ++i) out[i] = densityOf(fields, pieces[i])[kValue];
  };
  return integrals(1, terms, monitor);
}

}  // namespace loft
