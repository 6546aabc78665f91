#include "observations/observations.hpp"

#include <set>

#include "base/jet.hpp"
#include "base/parallel.hpp"
#include "observations/outliers.hpp"
#include "patches/cross_validation.hpp"

namespace loft {
namespace {

/// The patches that a line cuts take so long that each of its segments counts as this many points.
constexpr std::size_t kPointsPerSegment = 5;
/// Segments count by the thousand, so that a short line changes nothing away from it.
constexpr std::size_t kSegmentsAtOnce = 1000;
/// So many values give a variance to 5%.
constexpr std::size_t kVarianceSample = 1000;
constexpr std::size_t kResidualsAtOnce = 8192;

void subtractResponse(Samples& samples, const Response& response, const CovariateTable& table,
                      const Monitor& monitor) {
  samples.lower = samples.upper = {};
  parallelRanges(samples.size(), kResidualsAtOnce, monitor.quiet(), [&](std::size_t first, std::size_t last) {
    for (std::size_t i = first; i < last; ++i) samples.z[i] -= response.at(table.row(i), samples.position(i));
  });
}

/// Duplicates are merged again, since points at a pole become one in a chart.
CloudPtr cloudIn(const Domain::Part& part, Samples samples, const Monitor& monitor) {
  if (samples.size() == 0) return nullptr;
  const Separation apart = [&](Point a, Point b) {
    return part.lines != nullptr && distanceBetween(a, b) > 0 && part.lines->barriers().separates(a, b);
  };
  return std::make_shared<const Cloud>(std::move(samples), Duplicates::Mean, monitor.quiet(), apart);
}

double meanOf(const Subset& subset) {
  const Cloud& cloud = *subset.fitted;
  std::array<double, 2> sums{};
  std::array<double, 2> weights{};
  for (std::size_t i = 0; i < cloud.size(); ++i) {
    const std::size_t kind = subset.isLineSample(i) ? 1 : 0;
    sums.at(kind) += cloud.weight(i) * (cloud.samples().z[i] - cloud.lowest());
    weights.at(kind) += cloud.weight(i);
  }
  return cloud.lowest() + (weights[0] > 0 ? sums[0] / weights[0] : sums[1] / weights[1]);
}

}  // namespace

void Subset::addPlane(std::span<double> planes, const Places& places) const {
  for (std::size_t i = 0, count = plane ? places.size() : 0; i < count; ++i)
    addJet(planes, count, i, {plane->at(places[i]), plane->slope.x, plane->slope.y});
}

Neighbourhood Subset::nearest(const Holdout& holdout, const NeighbourSearch& search, std::size_t inner,
                              bool measuredOnly) const {
  const double stretch = part->stretch();
  if (!hasLineSamples && stretch == 1) return neighbourhoodWithout(holdout, search, inner);
  const Samples& samples = search.cloud().samples();
  return search.around(holdout.at, inner, std::min(holdout.radius, 0.0), [&](std::uint32_t id) {
    if (hasLineSamples && search.cloud().noise(id) == 0) return !measuredOnly;
    return distanceBetween({stretch * (samples.x[id] - holdout.at.x), samples.y[id] - holdout.at.y}, {}) >
               holdout.radius &&
           (samples.group.empty() || samples.group[id] != holdout.group);
  });
}

Observations::Observations(CloudPtr points, DomainPtr domain, Transform transform,
                           std::vector<Covariate> covariates, std::span<const Response> responses,
                           const Monitor& monitor)
    : points_(std::move(points)),
      domain_(std::move(domain)),
      transform_(transform),
      covariates_(std::make_shared<const CovariateValues>(points_, std::move(covariates), monitor.quiet())),
      lone_(lonePositions(*points_)) {
  for (std::size_t column = 0; column < columnCount(transform); ++column) {
    columns_.push_back(transform == Transform::None
                           ? points_
                           : std::make_shared<const Cloud>(transformed(transform, column, points_->samples()),
                                                           *points_, monitor.quiet()));
  }
  prepare(responses, monitor);
}

Observations Observations::withResponses(std::span<const Response> responses, const Monitor& monitor) const {
  Observations other = *this;
  other.prepare(responses, monitor);
  return other;
}

void Observations::prepare(std::span<const Response> responses, const Monitor& monitor) {
  const auto responseOf = [&](std::size_t column) {
    return usesCovariates(responses) ? &responses[column] : nullptr;
  };
  subsets_.clear();
  for (std::size_t column = 0; column < columns_.size(); ++column)
    addSubsets(column, responseOf(column), monitor);
  findSuspects(monitor);
  trusted_ = withoutPoints(points_, suspects_, monitor.quiet());
  for (std::size_t column = 0; column < columns_.size(); ++column) {
    const std::vector<Samples> onLines = lineSamplesOf(column, responseOf(column), monitor);
    for (std::size_t part = 0; part < onLines.size(); ++part)
      setFitted(subsets_[subsetOf(column, part)], onLines[part], monitor.quiet());
  }
}

void Observations::addSubsets(std::size_t column, const Response* response, const Monitor& monitor) {
  CloudPtr cloud = columns_[column];
  if (response != nullptr) {
    Samples residuals = cloud->samples();
    subtractResponse(residuals, *response, covariates_->atPoints(), monitor);
    cloud = std::make_shared<const Cloud>(std::move(residuals), *cloud, monitor.quiet());
  }
  const std::vector<Domain::Part>& parts = domain_->parts();
  if (domain_->isWhole()) return subsets_.push_back({column, parts.data(), cloud});
  std::vector<Samples> divided = domain_->divide(cloud->samples());
  for (std::size_t k = 0; k < parts.size(); ++k)
    subsets_.push_back({column, &parts[k], cloudIn(parts[k], std::move(divided[k]), monitor)});
}

std::size_t Observations::pointOf(const Subset& subset, std::size_t id) const {
  return domain_->isWhole() ? id : static_cast<std::size_t>(subset.measured->samples().id[id]);
}

// A point is a suspect if any of its columns is contradicted in the part that cross-validates it.
void Observations::findSuspects(const Monitor& monitor) {
  std::set<std::size_t> found(lone_.begin(), lone_.end());
  for (Subset& subset : subsets_) {
    if (!subset.measured) continue;
    const Contradicted contradicted = contradictedValues(*subset.measured, subset.part->lines,
                                                         subsets_.size() == 1 ? monitor : monitor.quiet());
    subset.leastError = contradicted.leastError;
    for (const std::size_t id : contradicted.ids) {
      const std::size_t point = pointOf(subset, id);
      if (&domain_->parts()[domain_->locate(points_->samples().position(point)).part] == subset.part)
        found.insert(point);
    }
  }
  suspects_.assign(found.begin(), found.end());
  if (suspects_.empty()) return;
  std::vector<bool> isSuspect(points_->size());
  for (const std::size_t point : suspects_) isSuspect[point] = true;
  for (Subset& subset : subsets_) {
    for (std::size_t id = 0; subset.measured && id < subset.measured->size(); ++id) {
      if (isSuspect[pointOf(subset, id)]) subset.suspects.push_back({id, pointOf(subset, id)});
    }
  }
}

// A sample at which a covariate has no value is left out.
std::vector<Samples> Observations::lineSamplesOf(std::size_t column, const Response* response,
                                                 const Monitor& monitor) const {
  Samples all = transformed(transform_, column, domain_->lineSamples().samples);
  if (response != nullptr)
    subtractResponse(all, *response, covariates_->at(Places{all.x, all.y}, monitor.quiet()), monitor);
  Samples known;
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (std::isfinite(all.z[i])) append(known, all.position(i), all.z[i]);
  }
  if (domain_->isWhole()) return {std::move(known)};
  return domain_->divide(known, true);
}

void Observations::setFitted(Subset& subset, const Samples& onLines, const Monitor& monitor) const {
  std::vector<std::size_t> ids(subset.suspects.size());
  std::ranges::transform(subset.suspects, ids.begin(), &Subset::Suspect::id);
  if (subset.measured == points_) {
    subset.fitted = trusted_;
  } else if (subset.measured && ids.size() < subset.measured->size()) {
    subset.fitted = withoutPoints(subset.measured, ids, monitor);
  }
  subset.hasLineSamples = onLines.size() > 0;
  if (subset.hasLineSamples) {
    Samples all{.x = onLines.x, .y = onLines.y, .z = onLines.z, .sigma = std::vector(onLines.size(), 0.0)};
    if (!points_->samples().group.empty()) all.group.assign(all.size(), kNaN);
    for (std::size_t i = 0; subset.fitted && i < subset.fitted->size(); ++i) {
      const Samples& measured = subset.fitted->samples();
      const Point at = measured.position(i);
      const Point map =
          domain_->isWhole() ? at : points_->samples().position(static_cast<std::size_t>(measured.id[i]));
      if (std::isfinite(
              domain_->lineSamples().segments.nearest(map, kOnBreakline * trusted_->spacing()).distance))
        continue;
      append(all, at, measured.z[i]);
      all.sigma.push_back(std::sqrt(subset.fitted->noise(i)));
      if (!all.group.empty()) all.group.push_back(measured.group[i]);
    }
    subset.fitted = cloudIn(*subset.part, std::move(all), monitor);
  }
  if (subset.fitted) subset.mean = meanOf(subset);
}

Observations Observations::lessPlanes(const Monitor& monitor) const {
  Observations other = *this;
  for (Subset& subset : other.subsets_) {
    if (!subset.takesSpline()) continue;
    Samples samples = subset.fitted->samples();
    samples.lower = samples.upper = {};
    subset.plane.emplace(samples.x, samples.y, samples.z);
    for (std::size_t i = 0; i < samples.size(); ++i) samples.z[i] -= subset.plane->at(samples.position(i));
    subset.fitted = std::make_shared<const Cloud>(std::move(samples), *subset.fitted, monitor.quiet());
    subset.mean = 0;
  }
  return other;
}

std::pair<std::size_t, Holdout> Observations::locate(std::size_t column, Holdout holdout) const {
  const auto [part, at] = domain_->locate(holdout.at);
  holdout.at = at;
  return {subsetOf(column, part), holdout};
}

double Observations::variance() const {
  double sum = 0;
  double count = 0;
  for (const Subset& subset : subsets_) {
    if (!subset.fitted) continue;
    const std::vector<std::size_t> ids = evenSample(subset.fitted->size(), kVarianceSample);
    const double share = real(subset.fitted->size()) / real(ids.size());
    for (const std::size_t id : ids) {
      if (subset.isLineSample(id)) continue;
      sum += share * square(subset.fitted->samples().z[id] - subset.mean);
      count += share;
    }
  }
  return count > 0 ? sum / count : 0;
}

Budget Observations::budget() const {
  const LineNetwork* lines = domain_->parts().front().lines;
  const std::size_t segments =
      lines != nullptr ? lines->barriers().segments().size() + lines->breaklines().segments().size() : 0;
  // However many lines there are, they cut no more than all patches.
  return Budget(trusted_->size() +
                kPointsPerSegment * std::min(segments - segments % kSegmentsAtOnce, trusted_->size()));
}

bool Observations::isNonNegative() const {
  return trusted_->lowest() >= 0 &&
         std::ranges::all_of(domain_->lineSamples().samples.z, [](double z) { return z >= 0; });
}

}  // namespace loft
