#include "lines/strand.hpp"

namespace loft {
namespace {

/// sqrt((r + x) / (2 hypot(r, width))), which is 1 along the line and 0 straight ahead of its tip. Near the
/// tip it is sqrt(r) cos(angle / 2), as the field round the tip of a crack is.
Jet tipJet(double x, double y, double width) {
  const auto power = [](const Jet& base, double exponent) {
    const double value = std::pow(base[kValue], exponent);
    return chained(
        {value, exponent * value / base[kValue], exponent * (exponent - 1) * value / square(base[kValue])},
        base);
  };
  Jet squared{square(x) + square(y), 2 * x, 2 * y, 2, 0, 2};
  Jet sum = power(squared, 0.5);
  sum[kValue] += x;
  sum[kDx] += 1;
  if (!(sum[kValue] > 0)) return {};
  squared[kValue] += square(width);
  return power(product(product(sum, power(squared, -0.5)), {0.5}), 0.5);
}

}  // namespace

Strand::Strand(const Path& path, const Shape& shape) : shape_(shape), origin_(path.front()) {
  Path turned;
  for (const Point p : path) {
    turned.push_back(local(p));
    bounds_.add(p);
  }
  segments_ = SegmentIndex({&turned, 1});
  ends_ = {turned.front(), turned.back()};
}

double Strand::sign(Point at) const {
  if (at.x <= ends_[0].x || at.x >= ends_[1].x) return at.y < ends_[at.x <= ends_[0].x ? 0 : 1].y ? -1 : 1;
  const Box box = segments_.tree().bounds();
  return at.y < box.south || (at.y <= box.north && segments_.isOddAbove(at)) ? -1 : 1;
}

// A taper widens with the distance from the line, so it leaves no band behind, and a short strand counts for
// little from afar.
double Strand::envelope(Point at) const {
  double result = 1;
  for (const std::size_t k : {0, 1}) {
    if (shape_.tapers[k] == 0) continue;
    const double inside = k == 0 ? at.x - ends_[k].x : ends_[k].x - at.x;
    if (shape_.compartment) {
      const double r = std::sqrt(square(inside) + square(at.y - ends_[k].y));
      result *= std::sqrt(std::max(r + inside, 0.0) / 2 / std::sqrt(square(r) + square(shape_.tapers[k])));
      continue;
    }
    if (inside <= 0) return 0;
    const double squaredWidth = square(shape_.tapers[k]) + square(at.y - ends_[k].y);
    if (square(inside) < squaredWidth) result *= rise(inside / std::sqrt(squaredWidth), 1)[0];
  }
  return result;
}

Jet Strand::envelopeJet(Point at) const {
  Jet result{1};
  for (const std::size_t k : {0, 1}) {
    if (shape_.tapers[k] == 0) continue;
    const double way = k == 0 ? 1 : -1;
    const double across = at.y - ends_[k].y;
    if (shape_.compartment) {
      result = product(
          result, inPlane(tipJet(way * (at.x - ends_[k].x), across, shape_.tapers[k]), {way, 0}, {0, 1}));
      continue;
    }
    const double squared = square(shape_.tapers[k]) + square(across);
    const double inverse = 1 / std::sqrt(squared);
    const Jet narrowness = chained({inverse, -0.5 * inverse / squared, 0.75 * inverse / square(squared)},
                                   {squared, 0, 2 * across, 0, 0, 2});
    const Jet share = product({way * (at.x - ends_[k].x), way}, narrowness);
    result = product(result, chained(rise(share[kValue], 1), share));
  }
  return result;
}

double Strand::side(Point p) const {
  const Point at = local(p);
  const double size = envelope(at);
  return size == 0 ? 0 : size * sign(at);
}

double Strand::valueAt(Point p) const {
  if (!shape_.barrier) {
    const Point at = local(p);
    const double size = envelope(at);
    return size == 0 ? 0 : size * segments_.nearest(at).distance;
  }
  double value = side(p);
  for (const auto& [host, ownSide] : hosts_) value *= (1 + ownSide * host->side(p)) / 2;
  return value;
}

Jet Strand::ownJet(Point p) const {
  const Point at = local(p);
  Jet own{};
  if (shape_.barrier) {
    own[kValue] = sign(at);
  } else if (const auto [distance, foot, atVertex] = segments_.nearest(at); distance > 0) {
    const Point away{(at.x - foot.x) / distance, (at.y - foot.y) / distance};
    const double bend = atVertex ? 1 / distance : 0;
    own = {distance, away.x, away.y, bend * square(away.y), -bend * away.x * away.y, bend * square(away.x)};
  }
  const Point along = shape_.along;
  return inPlane(product(own, envelopeJet(at)), {along.x, -along.y}, {along.y, along.x});
}

Jet Strand::jetAt(Point p) const {
  Jet jet = ownJet(p);
  for (const auto& [host, ownSide] : hosts_) {
    const Jet side = host->ownJet(p);
    jet = product(jet, chained({(1 + ownSide * side[kValue]) / 2, ownSide / 2, 0}, side));
  }
  return jet;
}

}  // namespace loft
