#include "lines/strand.hpp"

namespace loft {
namespace {

/// The square root, or its reciprocal.
Jet rootJet(const Jet& base, bool inverse) {
  const double exponent = inverse ? -0.5 : 0.5;
  const double inverted = 1 / base[kValue];
  const double value = std::sqrt(inverse ? inverted : base[kValue]);
  const double slope = exponent * value * inverted;
  return chained({value, slope, (exponent - 1) * slope * inverted}, base);
}

/// x^2 + y^2 + width^2.
Jet squaredJet(Point p, double width) {
  return {square(p.x) + square(p.y) + square(width), 2 * p.x, 2 * p.y, 2, 0, 2};
}

/// The jet of simd::multiplyByTaper()'s factor.
Jet taperJet(const simd::EndTaper& taper, Point at) {
  const auto [end, way, width] = taper;
  const Point offset{at.x - end.x, at.y - end.y};
  Jet sum = rootJet(squaredJet(offset, 0), false);
  sum[kValue] += way * offset.x;
  sum[kDx] += way;
  if (!(sum[kValue] > 0)) return {};
  for (double& plane : sum) plane /= 2;
  return rootJet(product(sum, rootJet(squaredJet(offset, width), true)), false);
}

}  // namespace

Strand::Strand(const Path& path, const Shape& shape) : shape_(shape), origin_(path.front()) {
  Path turned;
  for (const Point p : path) {
    turned.push_back(local(p));
    bounds_.add(p);
  }
  line_ = simd::Polyline(turned);
  ends_ = {turned.front(), turned.back()};
  for (const std::size_t k : {0, 1}) {
    if (shape.tapers.at(k) > 0) tapers_.push_back({ends_.at(k), k == 0 ? 1.0 : -1.0, shape.tapers.at(k)});
  }
}

double Strand::distanceFrom(Point p) const {
  std::array<double, kRowStep> distance{};
  line_.nearest(PlaceColumns(local(p)).view(), distance.data());
  return distance[0];
}

double Strand::side(Point p) const {
  std::array<double, kRowStep> side{};
  sides(PlaceColumns(p), side.data());
  return side[0];
}

void Strand::signs(const PlaceColumns& at, double* out) const {
  line_.parities(at.view(), out);
  for (std::size_t i = 0; i < at.size(); ++i) {
    const Point p = at[i];
    if (p.x <= ends_[0].x || p.x >= ends_[1].x) out[i] = p.y < ends_[p.x <= ends_[0].x ? 0 : 1].y ? -1 : 1;
  }
}

void Strand::multiplyByTapers(const PlaceColumns& at, double* values) const {
  for (const simd::EndTaper& taper : tapers_) simd::multiplyByTaper(taper, at.view(), values);
}

void Strand::sides(const PlaceColumns& places, double* out) const {
  const PlaceColumns at = local(places);
  signs(at, out);
  multiplyByTapers(at, out);
}

void Strand::values(const PlaceColumns& places, double* out) const {
  if (!shape_.barrier) {
    const PlaceColumns at = local(places);
    line_.nearest(at.view(), out);
    return multiplyByTapers(at, out);
  }
  sides(places, out);
  for (const auto& [host, ownSide] : hosts_) {
    std::vector<double> ofHost(roundUp(places.size(), kRowStep));
    host->sides(places, ofHost.data());
    for (std::size_t i = 0; i < places.size(); ++i) out[i] *= (1 + ownSide * ofHost[i]) / 2;
  }
}

Jet Strand::distanceJet(Point at, std::size_t nearestEdge) const {
  const simd::Polyline::Edge& edge = line_.edges()[nearestEdge];
  const double share =
      std::clamp((at.x - edge.from.x) * edge.perLength.x + (at.y - edge.from.y) * edge.perLength.y, 0.0, 1.0);
  const Point foot = between(edge.from, edge.to, share);
  const double distance = distanceBetween(at, foot);
  if (distance == 0) return {};
  const Point away{(at.x - foot.x) / distance, (at.y - foot.y) / distance};
  const double bend = share == 0 || share == 1 ? 1 / distance : 0;
  return {distance, away.x, away.y, bend * square(away.y), -bend * away.x * away.y, bend * square(away.x)};
}

std::vector<Jet> Strand::ownJets(const PlaceColumns& places) const {
  const PlaceColumns at = local(places);
  const Matrix found(at.size(), 2);
  if (shape_.barrier) {
    signs(at, found.column(0));
  } else {
    line_.nearest(at.view(), found.column(0), found.column(1));
  }
  const Point along = shape_.along;
  std::vector<Jet> result(at.size());
  for (std::size_t i = 0; i < result.size(); ++i) {
    Jet jet = shape_.barrier ? Jet{found(i, 0)} : distanceJet(at[i], static_cast<std::size_t>(found(i, 1)));
    for (const simd::EndTaper& taper : tapers_) jet = product(jet, taperJet(taper, at[i]));
    result[i] = inPlane(jet, {along.x, -along.y}, {along.y, along.x});
  }
  return result;
}

std::vector<Jet> Strand::jets(const PlaceColumns& places) const {
  std::vector<Jet> result = ownJets(places);
  for (const auto& [host, ownSide] : hosts_) {
    const std::vector<Jet> sides = host->ownJets(places);
    for (std::size_t i = 0; i < result.size(); ++i)
      result[i] =
          product(result[i], chained({(1 + ownSide * sides[i][kValue]) / 2, ownSide / 2, 0}, sides[i]));
  }
  return result;
}

}  // namespace loft
