#include "patches/element.hpp"

namespace loft {
namespace {

void addMultiple(std::vector<double>& sums, double factor, const std::vector<double>& values) {
  sums.resize(values.size());
  for (std::size_t i = 0; i < values.size(); ++i) sums[i] += factor * values[i];
}

}  // namespace

Element Element::average(std::vector<System> systems, std::vector<double> penalties) {
  const double least = *std::min_element(penalties.begin(), penalties.end());
  double total = 0;
  for (double& penalty : penalties) total += penalty = std::exp(least - penalty);
  Element element;
  for (std::size_t i = 0; i < systems.size(); ++i) element.add(penalties[i] / total, std::move(systems[i]));
  return element;
}

std::vector<double> sumOf(std::span<const Spline> splines, const Places& places, std::size_t planes,
                          const Monitor& monitor) {
  std::vector<double> result(planes * places.size());
  for (const Spline& spline : splines) spline.addTo(result, places, planes, monitor);
  return result;
}

std::vector<double> Element::evaluate(const Places& places, std::size_t planes,
                                      const Monitor& monitor) const {
  if (drawing_) return drawing_(places, planes, monitor);
  if (parts_.size() == 1) return sumOf({&parts_[0].system.spline(), 1}, places, planes, monitor);
  return sumOf(splines(), places, planes, monitor);
}

std::vector<Spline> Element::splines() const {
  std::vector<Spline> result;
  for (const auto& [share, system] : parts_) {
    const Spline& spline = system.spline();
    if (result.empty() || result.back().design.kernel != spline.design.kernel) {
      result.push_back({spline.design, spline.sites, std::vector<double>(spline.weights.size())});
    }
    result.back().add(share, spline);
  }
  return result;
}

std::vector<double> Element::variances(const Places& places, const Monitor& monitor) const {
  std::vector<double> result;
  for (const auto& [share, system] : parts_)
    addMultiple(result, share * system.scale(), system.variances(places, monitor));
  return result;
}

System::LeftOut Element::leaveOneOut(const Monitor& monitor) const {
  System::LeftOut result;
  for (const auto& [share, system] : parts_) {
    const System::LeftOut own = system.leaveOneOut(monitor);
    addMultiple(result.errors, share, own.errors);
    addMultiple(result.variances, share * system.scale(), own.variances);
  }
  return result;
}

}  // namespace loft
