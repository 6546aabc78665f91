#include "domain/channel.hpp"

#include <algorithm>
#include <cmath>

#include "domain/centreline.hpp"

namespace loft {
namespace {

/// The chart's weight is 1 up to the banks, and 0 from its limit on, which is this many half widths out.
constexpr double kLimitOverWidth = 1.5;
/// The remoteness at that limit. The chart is fitted to the points somewhat beyond it.
constexpr double kRemotenessOfLimit = 0.75;
/// A place belongs to its own stretch of the line while no other is nearer than this share of its distance.
constexpr double kOwnShare = 0.97;
/// The limit keeps to this share of the distance at which that ends. It is found in steps of this factor, and
/// changes along the line with no more than this slope.
constexpr double kSafeShare = 0.9;
constexpr double kLimitStep = 0.85;
constexpr double kLimitSlope = 0.5;
constexpr double kLeastLimit = 0.05;
/// The limits, and lines in the chart, have so many vertices to a half width, within these bounds for the
/// whole line.
constexpr double kStepsPerWidth = 8;
constexpr double kFewestStepsAlong = 200;
constexpr double kMostStepsAlong = 20000;

/// Whether a place lies in a channel, and well away from its ends.
bool isMidstream(Point map, const Centreline& line, double halfWidth) {
  const auto [along, across] = line.toChannel(map);
  return std::abs(across) < halfWidth && std::min(along, line.length() - along) > kLimitOverWidth * halfWidth;
}

class ChannelChart final : public Chart {
 public:
  ChannelChart(Centreline line, const ChannelModel& model, std::span<const Centreline> all)
      : line_(std::move(line)),
        model_(model),
        start_(-overrunAt(0, all)),
        end_(line_.length() + overrunAt(line_.length(), all)),
        step_(std::clamp(model.halfWidth / kStepsPerWidth, line_.length() / kMostStepsAlong,
                         line_.length() / kFewestStepsAlong)),
        limits_{limitsOn(1), limitsOn(-1)} {}

  [[nodiscard]] Point project(Point map) const override {
    const Point channel = line_.toChannel(map);
    return {channel.x / model_.stretch, channel.y};
  }
  [[nodiscard]] Point unproject(Point chart) const override {
    return line_.toMap({chart.x * model_.stretch, chart.y});
  }

  [[nodiscard]] std::vector<Path> project(const Path& map) const override {
    std::vector<Path> parts(1);
    for (const Point vertex : withSteps(map, std::max(step_, boundsOf(map).longerSide() / kMostStepsAlong))) {
      const Point at = project(vertex);
      // Between two reaches the coordinates jump to the other side, or far along the line.
      const bool jumps =
          !parts.back().empty() && distanceBetween(at, parts.back().back()) > kStepsPerWidth * step_;
      if (!parts.back().empty() && (jumps || remoteness(at) > 1)) parts.emplace_back();
      if (remoteness(at) <= 1) parts.back().push_back(at);
    }
    return parts;
  }

  [[nodiscard]] double remoteness(Point chart) const override {
    return kRemotenessOfLimit * std::max(across(chart)[kValue], beyondEnds(chart)[kValue]);
  }

  [[nodiscard]] Jet weight(Point chart) const override {
    const auto fade = [](const Jet& share) {
      const auto [value, slope, bend] = rise(1 - share[kValue], 1 - 1 / kLimitOverWidth);
      return chained({value, -slope, bend}, share);
    };
    return product(fade(across(chart)), fade(beyondEnds(chart)));
  }

  [[nodiscard]] double north(Point chart) const override {
    const Point heading = line_.headingAt(chart.x * model_.stretch);
    return std::atan2(heading.y, heading.x) / kDegree;
  }
  [[nodiscard]] double stretch() const override { return model_.stretch; }

 private:
  /// How far the chart reaches beyond an end of its line. A tributary's stops there, or it would draw its
  /// banks across the channel that it joins.
  [[nodiscard]] double overrunAt(double along, std::span<const Centreline> all) const {
    const auto joins = [&](const Centreline& other) {
      return isMidstream(line_.toMap({along, 0}), other, model_.halfWidth);
    };
    return std::ranges::any_of(all, joins) ? 0 : kLimitOverWidth * model_.halfWidth;
  }

  /// At each step along the line; `side` is 1 for the left.
  [[nodiscard]] std::vector<double> limitsOn(double side) const {
    const double widest = kLimitOverWidth * model_.halfWidth;
    std::vector<double> limits(static_cast<std::size_t>(line_.length() / step_) + 2, widest);
    for (std::size_t k = 0; k < limits.size(); ++k) {
      const auto isOwn = [&](double offset) {
        return line_.distanceFrom(line_.toMap({real(k) * step_, side * offset})) >= kOwnShare * offset;
      };
      while (limits[k] > kLeastLimit * widest && !isOwn(limits[k] / kSafeShare)) limits[k] *= kLimitStep;
      if (k > 0) limits[k] = std::min(limits[k], limits[k - 1] + kLimitSlope * step_);
    }
    for (std::size_t k = limits.size() - 1; k > 0; --k)
      limits[k - 1] = std::min(limits[k - 1], limits[k] + kLimitSlope * step_);
    return limits;
  }

  /// These are shares of the limit.
  [[nodiscard]] Jet across(Point chart) const {
    const std::vector<double>& limits = limits_.at(chart.y > 0 ? 0 : 1);
    const double position =
        std::fmin(std::fmax(chart.x * model_.stretch / step_, 0), real(limits.size() - 1));
    const std::size_t k = std::min(static_cast<std::size_t>(position), limits.size() - 2);
    const Jet limit{std::lerp(limits[k], limits[k + 1], position - real(k)),
                    (limits[k + 1] - limits[k]) * model_.stretch / step_};
    return product({std::abs(chart.y), 0, std::copysign(1.0, chart.y)}, reciprocal(limit));
  }
  [[nodiscard]] Jet beyondEnds(Point chart) const {
    const double fromMiddle = chart.x * model_.stretch - (start_ + end_) / 2;
    const double unit = 1 / (kLimitOverWidth * model_.halfWidth);
    return {1 + unit * (std::abs(fromMiddle) - (end_ - start_) / 2),
            std::copysign(unit * model_.stretch, fromMiddle)};
  }

  Centreline line_;
  ChannelModel model_;
  /// The distances along the line between which the chart has weight.
  double start_, end_;
  double step_;
  std::array<std::vector<double>, 2> limits_;
};

}  // namespace

std::vector<ChartPtr> chartsOfChannels(const Linework& lines, const ChannelModel& model) {
  std::vector<ChartPtr> charts;
  if (model.stretch == 1) return charts;
  const std::vector<Centreline> all = centrelinesOf(lines);
  for (const Centreline& line : all) charts.push_back(std::make_shared<ChannelChart>(line, model, all));
  return charts;
}

}  // namespace loft
