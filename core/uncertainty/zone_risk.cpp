#include "uncertainty/zone_risk.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "base/evaluation.hpp"
#include "base/parallel.hpp"
#include "surface/automatic_fit.hpp"
#include "uncertainty/error_field.hpp"

namespace loft {
namespace {

/// In gaps. The error rises and falls from point to point, and a coarser lattice would take that for more.
constexpr double kSampleStep = 1.0 / 3;
/// So many places give the share of a region above a threshold to better than 1%.
constexpr std::size_t kFewestForRisk = 4096;
constexpr std::size_t kMostForRisk = 65536;
/// So many places and realisations give the error of a volume to about 10%.
constexpr std::size_t kFewestForError = 36;
constexpr std::size_t kMostForError = 20000;
constexpr Realisations kRealisationsForError{.count = 64};
/// Places that one thread takes at a time, which share their patches.
constexpr std::size_t kSampledAtOnce = 2048;

}  // namespace

ZoneRisk riskIn(const Forecast& forecast, const Region& region, const MapGeometry& map,
                std::span<const double> thresholds, std::uint64_t seed, std::size_t count,
                const Monitor& monitor) {
  // Blocks that are left out would add their chance to the range, so a large region gets a wider step.
  const double step = std::max(kSampleStep * forecast.gap(),
                               std::sqrt(std::abs(region.area()) / (kMostForRisk / 2.0)) / map.unitOfPlane);
  const ZoneSample sample = sampleOf(region, {step, kFewestForRisk, kMostForRisk}, map);
  const ZoneRisk none{
      0, std::vector(thresholds.size(), Excess{std::vector<double>(count), std::vector<double>(count)})};
  std::vector<ZoneRisk> parts(divideUp(sample.areas.size(), kSampledAtOnce), none);
  parallelRanges(sample.areas.size(), kSampledAtOnce, monitor, [&](std::size_t first, std::size_t last) {
    ZoneRisk& part = parts[first / kSampledAtOnce];
    const Places places = someOf(sample.places, first, last);
    for (std::size_t from = 0; from < count; from += Forecast::kSimulationsAtOnce) {
      const std::vector<double> values = forecast.simulations(
          places, seed, from, std::min(Forecast::kSimulationsAtOnce, count - from), monitor.quiet());
      for (std::size_t at = 0; at < values.size(); ++at) {
        const std::size_t k = from + at / places.size();
        const double area = sample.areas[first + at % places.size()];
        if (k == 0 && !std::isnan(values[at])) part.area += area;
        for (std::size_t t = 0; t < thresholds.size(); ++t) {
          const double excess = heightAbove(values[at], thresholds[t]);
          if (!(excess > 0)) continue;
          part.excesses[t].areas[k] += area;
          part.excesses[t].volumes[k] += area * excess;
        }
      }
    }
  });
  ZoneRisk risk = none;
  for (const ZoneRisk& part : parts) {
    risk.area += part.area;
    for (std::size_t t = 0; t < thresholds.size(); ++t) {
      for (const auto sums : {&Excess::areas, &Excess::volumes})
        std::ranges::transform(risk.excesses[t].*sums, part.excesses[t].*sums,
                               (risk.excesses[t].*sums).begin(), std::plus());
    }
  }
  return risk;
}

double interpolatedQuantile(std::vector<double> values, double probability) {
  if (values.empty()) return kNaN;
  std::ranges::sort(values);
  // Weibull's plotting positions, as for the residuals.
  const double position = std::clamp(probability * real(values.size() + 1) - 1, 0.0, real(values.size() - 1));
  const auto below = static_cast<std::size_t>(position);
  return std::lerp(values[below], values[std::min(below + 1, values.size() - 1)], position - real(below));
}

std::vector<double> volumeErrors(const Fit& fit, std::span<const Region> regions, const MapGeometry& map,
                                 const SurfacePtr& extent, const Monitor& monitor) {
  std::vector<double> result(regions.size(), fit.summary().mapRmse == 0 ? 0 : kNaN);
  const auto* automatic = dynamic_cast<const AutomaticFit*>(&fit);
  if (automatic == nullptr || std::isnan(fit.summary().cvRmse)) return result;

  // All regions' places go into one list, so that small neighbours share their patches.
  const ZoneSampling sampling{kSampleStep * automatic->surface().model().errors.lengths.gap, kFewestForError,
                              kMostForError};
  Places all;
  Places onMap;
  std::vector<std::tuple<std::size_t, double, double>> weights;
  for (std::size_t zone = 0; zone < regions.size(); ++zone) {
    monitor.check();
    const ZoneSample sample = sampleOf(regions[zone], sampling, map);
    for (std::size_t i = 0; i < sample.areas.size(); ++i) {
      all.add(sample.places[i]);
      onMap.add(sample.onMap[i]);
      weights.emplace_back(zone, sample.areas[i], sample.share);
    }
  }

  // For each zone: the error of its volume in each realisation, and last the bulge of its ruled ground.
  using Sums = std::map<std::size_t, std::array<double, kRealisationsForError.count + 1>>;
  const ErrorField field(automatic->surface(), kRealisationsForError, ErrorField::Of::Ground);
  const Monitor quiet = monitor.quiet();
  std::vector<Sums> parts(divideUp(weights.size(), kSampledAtOnce));
  parallelRanges(weights.size(), kSampledAtOnce, quiet, [&](std::size_t first, std::size_t last) {
    const Places places = someOf(all, first, last);
    const std::vector<double> errors = automatic->usualErrors(places, quiet);
    const std::vector<double> within =
        extent ? extent->evaluate(someOf(onMap, first, last), Want::Value, quiet) : errors;
    const std::vector<double> scores = field.at(places, quiet);
    const std::vector<double> bulges = automatic->surface().untestedErrors(places, quiet);
    for (std::size_t i = 0; i < errors.size(); ++i) {
      if (std::isnan(errors[i] + within[i])) continue;
      const auto [zone, area, share] = weights[first + i];
      auto& sums = parts[first / kSampledAtOnce][zone];
      // The blocks err nearly independently, so the variance grows with the area.
      const double factor =
          area / std::sqrt(share) * std::sqrt(std::max(0.0, square(errors[i]) - square(bulges[i])));
      for (std::size_t k = 0; k < kRealisationsForError.count; ++k)
        sums.at(k) += factor * scores[k * errors.size() + i];
      sums.back() += area / share * bulges[i];
    }
  });
  Sums totals;
  for (const Sums& part : parts) {
    for (const auto& [zone, sums] : part)
      std::ranges::transform(totals[zone], sums, totals[zone].begin(), std::plus());
  }
  for (const auto& [zone, sums] : totals)
    result[zone] =
        std::hypot(rootMeanSquare(std::span(sums).first(kRealisationsForError.count)), sums.back());
  return result;
}

}  // namespace loft
