#pragma once

#include "domain/domain.hpp"
#include "model/budget.hpp"
#include "observations/covariate_values.hpp"
#include "observations/transform.hpp"
#include "patches/neighbourhood.hpp"
#include "points/plane.hpp"

namespace loft {

/// One column of the observations in one part of the domain, in that part's plane, less the covariates'
/// response.
struct Subset {
  std::size_t column = 0;
  const Domain::Part* part = nullptr;
  /// All its measured points; null if it has none.
  CloudPtr measured{};
  /// The suspects among those, each with its index among the observations' points.
  struct Suspect {
    std::size_t id, point;
  };
  std::vector<Suspect> suspects{};
  /// A suspect's error must reach this to count; see Contradicted.
  double leastError = 0;

  /// What the levels are fitted to: the other points and the samples along breaklines, less the plane. Null
  /// if there are none.
  CloudPtr fitted{};
  /// If so, those are the points without noise. They are known wherever the map is, so no hold-out withholds
  /// them.
  bool hasLineSamples = false;
  std::optional<LeastSquaresPlane> plane{};
  /// Of the measured values in `fitted`, or of all if it has none.
  double mean = kNaN;

  /// One or two points give no more than their mean.
  [[nodiscard]] bool takesSpline() const { return fitted && fitted->size() > 2; }
  [[nodiscard]] bool isLineSample(std::size_t id) const { return hasLineSamples && fitted->noise(id) == 0; }

  [[nodiscard]] double planeAt(Point at) const { return plane ? plane->at(at) : 0; }
  /// Adds the plane to the planes of a surface.
  void addPlane(std::span<double> planes, const Places& places) const;

  /// neighbourhoodWithout(), for a search among the fitted points or their means. The hold-out's radius is
  /// one of the map. With `measuredOnly`, it leaves out the samples along breaklines.
  [[nodiscard]] Neighbourhood nearest(const Holdout& holdout, const NeighbourSearch& search,
                                      std::size_t inner, bool measuredOnly = false) const;
};

/// A survey as the engine fits it. The points, with their standard deviations and groups, are joined by the
/// samples along breaklines, transformed into columns, freed of the trend, screened for outliers, and divided
/// among the parts of the domain. Each option acts here once, so all that follows is the same with or without
/// it.
class Observations {
 public:
  /// `responses` has one for each column, or none.
  Observations(CloudPtr points, DomainPtr domain, Transform transform, std::vector<Covariate> covariates,
               std::span<const Response> responses, const Monitor& monitor);

  /// The same survey with other responses. A station on a summit is no outlier once the response is known.
  [[nodiscard]] Observations withResponses(std::span<const Response> responses, const Monitor& monitor) const;
  /// The same survey, less the least-squares plane of each subset.
  [[nodiscard]] Observations lessPlanes(const Monitor& monitor) const;

  [[nodiscard]] const Domain& domain() const { return *domain_; }
  [[nodiscard]] Transform transform() const { return transform_; }
  [[nodiscard]] const CovariateValues& covariates() const { return *covariates_; }

  /// These are in the map. The first two have the values as they were given.
  [[nodiscard]] const CloudPtr& points() const { return points_; }
  /// The points that are no suspects.
  [[nodiscard]] const Cloud& trusted() const { return *trusted_; }
  /// The points with each column's values.
  [[nodiscard]] const std::vector<CloudPtr>& columns() const { return columns_; }
  /// The indices of the points that may be outliers, and steer nothing; and of those that lie alone. Both
  /// ascend.
  [[nodiscard]] const std::vector<std::size_t>& suspects() const { return suspects_; }
  [[nodiscard]] const std::vector<std::size_t>& lone() const { return lone_; }

  [[nodiscard]] const std::vector<Subset>& subsets() const { return subsets_; }
  [[nodiscard]] std::size_t subsetOf(std::size_t column, std::size_t part) const {
    return column * domain_->parts().size() + part;
  }
  /// The subset in which a hold-out of the map is predicted, and the hold-out in that one's plane.
  [[nodiscard]] std::pair<std::size_t, Holdout> locate(std::size_t column, Holdout holdout) const;

  /// The mean square of the fitted values about their subsets' means, from a sample.
  [[nodiscard]] double variance() const;
  [[nodiscard]] Budget budget() const;
  /// Whether neither a trusted point nor a breakline has a negative value.
  [[nodiscard]] bool isNonNegative() const;

 private:
  void prepare(std::span<const Response> responses, const Monitor& monitor);
  void addSubsets(std::size_t column, const Response* response, const Monitor& monitor);
  [[nodiscard]] std::size_t pointOf(const Subset& subset, std::size_t id) const;
  void findSuspects(const Monitor& monitor);
  [[nodiscard]] std::vector<Samples> lineSamplesOf(std::size_t column, const Response* response,
                                                   const Monitor& monitor) const;
  void setFitted(Subset& subset, const Samples& onLines, const Monitor& monitor) const;

  CloudPtr points_, trusted_;
  DomainPtr domain_;
  Transform transform_;
  std::shared_ptr<const CovariateValues> covariates_;
  std::vector<CloudPtr> columns_;
  std::vector<std::size_t> lone_, suspects_;
  std::vector<Subset> subsets_;
};

}  // namespace loft
