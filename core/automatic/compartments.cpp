#include "automatic/compartments.hpp"

#include <numeric>

#include "automatic/trend.hpp"

namespace loft {
namespace {

/// In spacings. A breakline overrules a point so close to it, since no surface could meet both.
constexpr double kOnBreakline = 0.01;

/// A grid is so much faster than a list that a compartment with this share of one is asked for all of it.
constexpr double kShareAskedAsGrid = 0.85;

void appendTo(Samples& samples, Point p, double z, std::optional<double> sigma) {
  append(samples, p, z);
  if (sigma) samples.sigma.push_back(*sigma);
}

}  // namespace

Compartments::Compartments(const CloudPtr& measured, const Samples& alongLines, const Linework& linework,
                           const Monitor& monitor)
    : linework_(linework), compartments_(linework.compartments()) {
  const Samples& samples = measured->samples();
  const bool exactToo = alongLines.size() > 0;
  std::vector<Samples> own(compartments_.size());
  std::vector<Samples> all(compartments_.size());
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const Point p = samples.position(i);
    const std::size_t k = linework.compartmentOf(p);
    const double sigma = std::sqrt(measured->noise(i));
    appendTo(own[k], p, samples.z[i], samples.sigma.empty() ? std::nullopt : std::optional(sigma));
    if (exactToo &&
        std::isinf(linework.valuedSegments().nearest(p, kOnBreakline * measured->spacing()).distance))
      appendTo(all[k], p, samples.z[i], sigma);
  }
  for (std::size_t i = 0; i < alongLines.size(); ++i)
    appendTo(all[linework.compartmentOf(alongLines.position(i))], alongLines.position(i), alongLines.z[i], 0);

  for (std::size_t k = 0; k < compartments_.size(); ++k) {
    const std::vector<double>& z = own[k].size() > 0 ? own[k].z : all[k].z;
    if (z.empty()) continue;
    const double mean = std::accumulate(z.begin(), z.end(), 0.0) / real(z.size());
    for (const double value : own[k].z) variance_ += square(value - mean) / real(samples.size());
    Compartment& compartment = compartments_[k];
    compartment.mean = levelSurface(mean);
    if (own[k].size() > 0)
      compartment.measured = own[k].size() == samples.size()
                                 ? measured
                                 : std::make_shared<const Cloud>(std::move(own[k]), *measured, monitor);
    compartment.all = all[k].size() > 0 ? std::make_shared<const Cloud>(std::move(all[k]), Duplicates::Mean,
                                                                        monitor, linework.separation())
                                        : compartment.measured;
  }
}

std::vector<double> Compartments::evaluate(const Places& places, std::size_t planes, const Ask& ask) const {
  const std::vector<std::uint32_t> owners = linework_.compartmentsOf(places);
  std::map<std::size_t, std::vector<std::size_t>> members;
  for (std::size_t first = 0, last = 0; first < owners.size(); first = last) {
    std::vector<std::size_t>& ids = members[owners[first]];
    for (; last < owners.size() && owners[last] == owners[first]; ++last) ids.push_back(last);
  }
  std::vector<double> result(planes * places.size(), kNaN);
  for (const auto& [k, ids] : members) {
    if (!compartments_[k].all) continue;
    if (ids.size() == places.size()) return ask(k, places);
    const bool whole = places.grid && real(ids.size()) > kShareAskedAsGrid * real(places.size());
    Places own;
    for (std::size_t j = 0; j < ids.size() && !whole; ++j) own.add(places[ids[j]]);
    const std::vector<double> answer = ask(k, whole ? places : own);
    const std::size_t asked = answer.size() / planes;
    for (std::size_t p = 0; p < planes; ++p) {
      for (std::size_t j = 0; j < ids.size(); ++j)
        result[p * places.size() + ids[j]] = answer[p * asked + (whole ? ids[j] : j)];
    }
  }
  return result;
}

}  // namespace loft
