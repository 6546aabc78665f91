#pragma once

#include "domain/domain.hpp"
#include "patches/partition.hpp"
#include "patches/patching.hpp"
#include "series/shared_patch.hpp"
#include "series/station_table.hpp"

namespace loft {

/// Kriges the dates of a station table with one spline. Dates that have mostly the same stations form a
/// network, and share its patches.
class StationKriging {
 public:
  /// The table must outlive this.
  StationKriging(const StationTable& table, DomainPtr domain, const Monitor& monitor);

  [[nodiscard]] const StationTable& table() const { return table_; }
  [[nodiscard]] const DomainPtr& domain() const { return domain_; }

  /// Each of the dates in turn, at places of the map. A compartment with one or two stations is level, and
  /// has no variance; one with none on a date is NaN.
  [[nodiscard]] std::vector<double> at(const SplineModel& spline, const DatedValues& values,
                                       std::span<const std::size_t> dates, const Places& places,
                                       KrigingRequest request, const Monitor& monitor) const;
  /// The same for each reading, from the other stations of its date.
  [[nodiscard]] DatedValues leftOut(const SplineModel& spline, const DatedValues& values,
                                    KrigingRequest::Quantity quantity, const Monitor& monitor) const;

  /// Each value less that prediction; NaN if there are too few stations.
  [[nodiscard]] DatedValues errorsOf(const SplineModel& spline, const DatedValues& values,
                                     const Monitor& monitor) const;

  /// The stations of one date around a hold-out of the map, and its position in their plane. The
  /// neighbourhood has no points if none is left.
  [[nodiscard]] std::pair<Neighbourhood, Point> around(const Holdout& holdout, const DatedValues& values,
                                                       std::size_t date, const Patching& patching) const;

 private:
  /// The stations of a network in one part of the domain. Their ids are their indices in the table.
  struct Part {
    const Domain::Part* domain = nullptr;
    /// Null if there are none.
    CloudPtr stations{};
    /// Null unless there are three.
    std::unique_ptr<const Partition> predictions{}, variances{};
  };
  struct Network {
    /// In ascending order.
    std::vector<std::uint32_t> stations{};
    std::vector<std::size_t> dates{};
    std::vector<Part> parts{};
  };

  void groupDates();
  void divide(Network& network, const Monitor& monitor) const;
  /// NaN for a station that does not report.
  [[nodiscard]] std::vector<double> valuesIn(const Part& part, std::span<const std::uint32_t> ids,
                                             const DatedValues& values, std::size_t date) const;
  [[nodiscard]] double meanIn(const Part& part, const DatedValues& values, std::size_t date) const;
  [[nodiscard]] std::vector<double> inPart(const Part& part, const SplineModel& spline,
                                           const DatedValues& values, std::span<const std::size_t> dates,
                                           const Places& places, KrigingRequest request,
                                           const Monitor& monitor) const;

  const StationTable& table_;
  DomainPtr domain_;
  std::vector<Network> networks_;
  std::vector<std::size_t> networkOf_;
};

/// The dates that are kriged together, which is enough to share their work.
inline constexpr std::size_t kDatesAtOnce = 32;

}  // namespace loft
