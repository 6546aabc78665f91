#include "points/cloud.hpp"

#include <numbers>
#include <set>

#include "base/memory.hpp"
#include "base/numbers.hpp"
#include "base/text.hpp"
#include "points/contours.hpp"
#include "points/hull.hpp"

namespace loft {
namespace {

constexpr double kLargestCoordinate = 1e15;
constexpr double kLargestValue = 1e100;
/// In sides of the box that holds all but the outermost points. Normally distributed positions never get so
/// far.
constexpr double kStrayDistance = 2;

/// The median of so many points' spacings is known to about 1%.
constexpr std::size_t kSpacingSample = 512;

/// The median over some points of one over the root of the density around each; 1 for a single point.
double spacingAround(const Cloud& cloud, std::span<const std::size_t> ids) {
  constexpr std::size_t kNeighbours = 8;
  std::vector<double> spacings;
  for (const std::size_t i : ids) {
    const auto near = cloud.index().nearest(cloud.samples().position(i), kNeighbours, 0);
    if (!near.empty())
      spacings.push_back(near.back().distance * std::sqrt(std::numbers::pi / real(near.size())));
  }
  return spacings.empty() ? 1 : quantile(spacings, 0.5);
}

/// Returns the samples' box.
Box validate(const Samples& samples) {
  require(samples.size() > 0, "There are no points with a value to make a surface from.");
  require(samples.size() < (std::size_t{1} << 32U),
          "There are more than 4 billion points. Split them into tiles.");
  require(samples.y.size() == samples.size() && samples.z.size() == samples.size(),
          "x, y and z differ in length.");
  const bool derivatives = !samples.dx.empty() || !samples.dy.empty() || !samples.dxy.empty();
  for (const auto member : kSampleColumns) {
    const std::vector<double>& column = samples.*member;
    require(column.empty() || column.size() == samples.size(), "The samples' columns differ in length.");
    if (member == &Samples::lower || member == &Samples::upper) continue;
    const bool position = member == &Samples::x || member == &Samples::y;
    const bool optional =
        member == &Samples::group ||
        (derivatives && !position && member != &Samples::level && member != &Samples::sigma);
    const double largest = position ? kLargestCoordinate : kLargestValue;
    for (std::size_t i = 0; i < column.size(); ++i) {
      if (std::abs(column[i]) <= largest || (optional && std::isnan(column[i]))) continue;
      throw Error(text("The point at ", samples.position(i), " holds the impossible number ", column[i],
                       ". Correct or remove it."));
    }
  }
  for (std::size_t i = 0; i < samples.sigma.size(); ++i) {
    require(samples.sigma[i] >= 0, "The point at ", samples.position(i), " has the standard deviation ",
            samples.sigma[i], ". It must be 0 or more.");
  }
  require(samples.lower.size() == samples.upper.size(), "The samples have only one of their two bounds.");
  for (std::size_t i = 0; i < samples.lower.size(); ++i) {
    require(samples.lower[i] <= samples.z[i] && samples.z[i] <= samples.upper[i], "The value at ",
            samples.position(i), " lies outside its bounds.");
  }
  Box bounds;
  for (std::size_t i = 0; i < samples.size(); ++i) bounds.add(samples.position(i));
  return bounds;
}

}  // namespace

Cloud::Cloud(Samples samples, Duplicates duplicates, const Monitor& monitor, const Separation& apart)
    : samples_(std::move(samples)) {
  const MortonCurve curve(validate(samples_));
  sortSamples(samples_, curve, monitor.quiet());
  monitor.report(0.6);
  merged_ = mergeDuplicates(samples_, duplicates, monitor, apart);
  survey(curve, monitor);
  if (samples_.group.empty()) samples_.group = contourGroups(*this);
}

Cloud::Cloud(Samples samples, const Cloud& source, const Monitor& monitor) : samples_(std::move(samples)) {
  // The source's curve spares the sorting, unless strays have gone: it is then too coarse for the rest.
  const bool strayGone = size() < source.size() && !source.strays().empty();
  const MortonCurve curve = strayGone ? MortonCurve(validate(samples_)) : source.index().curve();
  if (strayGone) sortSamples(samples_, curve, monitor.quiet());
  survey(curve, monitor);
}

void Cloud::survey(const MortonCurve& curve, const Monitor& monitor) {
  index_ = PointIndex(samples_.x, samples_.y, curve, monitor);
  for (const double z : samples_.z) {
    lowest_ = std::min(lowest_, z);
    highest_ = std::max(highest_, z);
  }
  std::vector<double> sigmas;
  std::copy_if(samples_.sigma.begin(), samples_.sigma.end(), std::back_inserter(sigmas),
               [](double sigma) { return sigma > 0; });
  if (!sigmas.empty()) usualSigma_ = quantile(std::move(sigmas), 0.5);
  findStrays();
  measureSpacing();
}

void Cloud::measureSpacing() { spacing_ = spacingAround(*this, evenSample(size(), kSpacingSample)); }

CloudPtr cloudOfPositions(Samples samples, const Monitor& monitor) {
  return std::make_shared<const Cloud>(std::move(samples), Duplicates::Mean, monitor.quiet(),
                                       [](Point a, Point b) { return a.x != b.x || a.y != b.y; });
}

double spacingOfMap(const Cloud& cloud) {
  // A spot is two of the finest default pixels wide. Crowds count only if they halve the spacing.
  constexpr double kSpotsAlong = 1000;
  constexpr double kCrowding = 2;
  const double side = cloud.body().longerSide() / kSpotsAlong;
  std::set<std::pair<double, double>> spots;
  std::vector<std::size_t> ids = evenSample(cloud.size(), kSpacingSample);
  std::erase_if(ids, [&](std::size_t i) {
    return side > 0 &&
           !spots.emplace(std::floor(cloud.samples().x[i] / side), std::floor(cloud.samples().y[i] / side))
                .second;
  });
  const double amongSpots = spacingAround(cloud, ids);
  return amongSpots > kCrowding * cloud.spacing() ? amongSpots : cloud.spacing();
}

void Cloud::findStrays() {
  body_ = bounds();
  constexpr std::size_t kFewestPoints = 10;
  if (size() < kFewestPoints) return;
  std::vector<double> xs;
  std::vector<double> ys;
  for (const std::size_t i : evenSample(size(), 2048)) {
    xs.push_back(samples_.x[i]);
    ys.push_back(samples_.y[i]);
  }
  const double tail = std::max(0.02, 1.5 / real(size()));
  const Box middle{quantile(xs, tail), quantile(ys, tail), quantile(xs, 1 - tail), quantile(ys, 1 - tail)};
  const Box plausible =
      middle.grown(kStrayDistance * middle.longerSide(), kStrayDistance * middle.longerSide());
  if (plausible.contains(bounds()) || middle.longerSide() == 0) return;
  body_ = {};
  for (std::size_t i = 0; i < size(); ++i) {
    if (plausible.contains(samples_.position(i))) {
      body_.add(samples_.position(i));
    } else {
      strays_.push_back(samples_.position(i));
    }
  }
}

double Cloud::noise(std::size_t i) const {
  return samples_.sigma.empty() ? 1 : std::min(square(samples_.sigma[i] / usualSigma_), 1e12);
}

bool Cloud::spansArea() const {
  // Of the length. A thinner survey leaves the slope across it to the rounding of its coordinates.
  constexpr double kLeastThickness = 2e-5;
  return thickness(index_) > kLeastThickness * body_.longerSide();
}

void Cloud::requireArea(std::size_t count) const {
  require(size() >= count, "Too few points: this method needs at least ", count,
          " at different positions, and there ", size() == 1 ? "is " : "are ", size(),
          ". Add points, or check the field, the filter and the selection.");
  require(spansArea(),
          "The points are collinear: they lie on one straight line, so they say nothing about the slope "
          "across it. Add points off the line.");
}

double Cloud::shareOfRange(double error) const {
  const double range = std::max(highest_ - lowest_, 1e-6 * std::abs(highest_));
  return error == 0 ? 0 : error / (range > 0 ? range : 1);
}

CloudPtr withoutPoints(const CloudPtr& cloud, std::span<const std::size_t> ids, const Monitor& monitor) {
  if (ids.empty()) return cloud;
  requireMemory(real(cloud->size()) * Cloud::kBytesPerPoint,
                text("a copy of ", cloud->size(), " points without their outliers"),
                "Split the points into overlapping tiles, or thin them.");
  Samples rest{.directions = cloud->samples().directions};
  for (const auto member : kSampleColumns) {
    const std::vector<double>& all = cloud->samples().*member;
    std::vector<double>& column = rest.*member;
    column.reserve(all.size());
    for (std::size_t i = 0, next = 0; i < all.size(); ++i) {
      if (next < ids.size() && ids[next] == i) {
        ++next;
      } else {
        column.push_back(all[i]);
      }
    }
  }
  return std::make_shared<const Cloud>(std::move(rest), *cloud, monitor);
}

std::vector<std::size_t> evenSample(std::size_t size, std::size_t count) {
  return clusteredSample(size, count, count);
}

std::vector<std::size_t> clusteredSample(std::size_t size, std::size_t count, std::size_t runs) {
  if (size <= count) runs = count = size;
  std::vector<std::size_t> sample;
  for (std::size_t run = 0; run < runs; ++run) {
    const std::size_t length = count / runs;
    const std::size_t first = run * size / runs;
    const std::size_t room = (run + 1) * size / runs - first - length + 1;
    const std::size_t start = first + static_cast<std::size_t>(scramble(run) * real(room));
    for (std::size_t i = 0; i < length; ++i) sample.push_back(start + i);
  }
  return sample;
}

CloudPtr makeCloud(Samples samples, Duplicates duplicates, const Monitor& monitor) {
  return std::make_shared<const Cloud>(std::move(samples), duplicates, monitor);
}

const Samples& samplesOf(const Cloud& cloud) { return cloud.samples(); }

}  // namespace loft
