#include "patches/element.hpp"

#include "base/jet.hpp"

namespace loft {
namespace {

void addMultiple(std::vector<double>& sums, double factor, const std::vector<double>& values) {
  sums.resize(values.size());
  for (std::size_t i = 0; i < values.size(); ++i) sums[i] += factor * values[i];
}

std::vector<double> sumOf(const Base& base, std::span<const Spline> splines, const Places& places, Want want,
                          const Monitor& monitor) {
  const std::size_t planes = planeCount(want);
  std::vector<double> below;
  std::vector<double> taper;
  if (base.surface) below = base.surface->evaluate(places, want, monitor);
  if (base.taper) {
    taper = base.taper->evaluate(places, planes, monitor);
    if (std::ranges::all_of(taper, [](double weight) { return weight == 0; })) return below;
  }
  const std::size_t count = places.size();
  std::vector<double> result(planes * count);
  for (const Spline& spline : splines) spline.addTo(result, places, planes, monitor);
  if (!base.surface) return result;
  if (!base.splinesAreDetail) addMultiple(result, -1, below);
  for (std::size_t i = 0; i < count && base.taper; ++i) {
    if (planes == 1) {
      result[i] *= taper[i];
    } else {
      setJet(result, count, i, product(jetOf(taper, count, i), jetOf(result, count, i)));
    }
  }
  addMultiple(result, 1, below);
  return result;
}

class SplineSum final : public Surface {
 public:
  SplineSum(Base base, std::vector<Spline> splines) : base_(std::move(base)), splines_(std::move(splines)) {}

  [[nodiscard]] std::vector<double> evaluate(const Places& places, Want want,
                                             const Monitor& monitor) const override {
    return sumOf(base_, splines_, places, want, monitor);
  }
  [[nodiscard]] double spacing() const override { return splines_.front().design.radius; }

 private:
  Base base_;
  std::vector<Spline> splines_;
};

}  // namespace

Element Element::average(std::vector<System> systems, std::vector<double> penalties) {
  const double least = *std::min_element(penalties.begin(), penalties.end());
  double total = 0;
  for (double& penalty : penalties) total += penalty = std::exp(least - penalty);
  Element element;
  for (std::size_t i = 0; i < systems.size(); ++i) element.add(penalties[i] / total, std::move(systems[i]));
  return element;
}

std::vector<double> Element::evaluate(const Places& places, std::size_t planes,
                                      const Monitor& monitor) const {
  const Want want = planes > 1 ? Want::Derivatives : Want::Value;
  if (parts_.size() == 1) return sumOf(base_, {&parts_[0].system.spline(), 1}, places, want, monitor);
  return sumOf(base_, splines(), places, want, monitor);
}

SurfacePtr Element::surface() const { return std::make_shared<SplineSum>(base_, splines()); }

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
  if (base_.surface && !base_.onlyInGaps) std::ranges::fill(result.errors, kNaN);
  return result;
}

}  // namespace loft
