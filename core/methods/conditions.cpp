#include "methods/conditions.hpp"

#include "base/text.hpp"
#include "spline/null_basis.hpp"

namespace loft {
namespace {

std::string nameOf(Monomial monomial) {
  std::string name;
  for (const auto& [variable, power] :
       {std::pair{"x", monomial.x}, {"y", monomial.y}, {"level", monomial.t}}) {
    if (power > 0) name += text(name.empty() ? "" : "*", variable, power > 1 ? text("^", power) : "");
  }
  return name.empty() ? "1 (the height: no point has a value)" : name;
}

}  // namespace

CloudConditions conditionsOf(const Cloud& cloud, const std::vector<std::size_t>& ids) {
  const Samples& samples = cloud.samples();
  const bool derivatives = !samples.dx.empty() || !samples.dy.empty() || !samples.dxy.empty();
  CloudConditions result;
  const auto add = [&](std::size_t i, const std::vector<double>& column, std::uint8_t dx, std::uint8_t dy) {
    if (column.empty() || std::isnan(column[i])) return;
    result.sample.push_back(i);
    result.x.push_back(samples.x[i]);
    result.y.push_back(samples.y[i]);
    result.z.push_back(column[i]);
    // A slope is taken to be as noisy as a value is over one spacing.
    result.noise.push_back(cloud.noise(i) / std::pow(cloud.spacing(), 2 * (dx + dy)));
    if (!samples.level.empty()) result.level.push_back(samples.level[i]);
    if (!derivatives) return;
    result.dx.push_back(dx);
    result.dy.push_back(dy);
  };
  for (const std::size_t i : ids) {
    add(i, samples.z, 0, 0);
    add(i, samples.dx, 1, 0);
    add(i, samples.dy, 0, 1);
    add(i, samples.dxy, 1, 1);
  }
  require(result.size() > 0, "No point has a value or a derivative.");
  return result;
}

void requirePoised(const Design& design, const Conditions& conditions) {
  const NullSpace space = design.kernel->nullSpace();
  const NullBasis basis(space, design.sitesOf(conditions).view(), design.frame(design.focus),
                        design.localRadius());
  if (basis.missing().empty()) return;
  std::string names;
  for (const Monomial& monomial : basis.missing()) names += (names.empty() ? "" : ", ") + nameOf(monomial);
  const std::size_t needed = basis.size() + basis.missing().size();
  throw Error(text(
      "The data are not (", space.x, ", ", space.y, space.t > 1 ? text(", ", space.t) : "",
      ")-poised: they leave the trend's term in ", names, " undetermined. ",
      conditions.size() < needed
          ? text("There are too few points: ", conditions.size(), " of at least ", needed, " conditions. ")
          : "They are collinear, or lie on too few lines, levels or one curve. ",
      "Add values at other positions, or use a lower order."));
}

}  // namespace loft
