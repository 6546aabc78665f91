#pragma once

#include "domain/channel.hpp"
#include "domain/chart.hpp"
#include "lines/line_samples.hpp"
#include "lines/network.hpp"
#include "loft/scattered.hpp"

namespace loft {

/// Says where two places are neighbours, and in what plane. It divides the map into parts, each of which is
/// fitted on its own: one for each compartment in each chart. The plain map is one part. The charts of
/// channels lie on top of it, and those of the sphere take its place.
class Domain {
 public:
  /// From the options' lines, sphere and north.
  Domain(const Cloud& points, const SurfaceOptions& options, const Monitor& monitor,
         const ChannelModel& channels = {});

  struct Part {
    /// Null for the map's own plane.
    const Chart* chart;
    /// In that plane; null without lines.
    const LineNetwork* lines;
    /// The azimuth of north at a place of that plane; empty if it is along the y axis.
    std::function<double(Point)> north;

    [[nodiscard]] double stretch() const { return chart != nullptr ? chart->stretch() : 1; }
  };
  [[nodiscard]] const std::vector<Part>& parts() const { return parts_; }
  /// Whether the one part is the map itself.
  [[nodiscard]] bool isWhole() const { return parts_.size() == 1 && parts_[0].chart == nullptr; }
  [[nodiscard]] bool isSphere() const { return sphere_; }
  /// Whether the map's two sides meet among the points, as they do round a pole.
  [[nodiscard]] bool wraps() const { return wraps_; }
  /// In the map.
  [[nodiscard]] const LineSamples& lineSamples() const { return lineSamples_; }
  /// The breaklines that have values, as far as they are near the points.
  [[nodiscard]] const std::vector<Breakline>& strings() const { return strings_; }
  /// The barriers, and the other breaklines.
  [[nodiscard]] const SegmentIndex& linesWithoutValues() const { return linesWithoutValues_; }
  /// See SurfaceOptions.
  [[nodiscard]] const std::vector<Path>& sampledLines() const { return sampledLines_; }

  [[nodiscard]] const std::vector<Path>& streams() const { return streams_; }
  /// See Linework::depths.
  [[nodiscard]] bool hasDepths() const { return depths_; }

  /// A place, in the plane of one part.
  struct Location {
    std::size_t part = 0;
    Point at{};
  };
  /// In the part that cross-validates it.
  [[nodiscard]] Location locate(Point map) const;
  [[nodiscard]] bool hasChannels() const;
  [[nodiscard]] bool isInChannel(Point map) const { return parts_[locate(map).part].stretch() > 1; }

  /// For each part, the samples that it is fitted to, in its plane. Their ids are their indices in `samples`.
  /// With `toBothSides`, a sample on a barrier goes to the compartment on each side of it.
  [[nodiscard]] std::vector<Samples> divide(const Samples& samples, bool toBothSides = false) const;

  /// The planes of one part's surface at places of its plane.
  using Ask = std::function<std::vector<double>(std::size_t part, const Places&, Want)>;
  /// Puts the parts' surfaces together at places of the map. `want` is Value or Derivatives.
  [[nodiscard]] std::vector<double> evaluate(const Places& places, Want want, const Ask& ask) const;

  /// The same for several surfaces, whose values `ask` gives one after another.
  using AskLayers = std::function<std::vector<double>(std::size_t part, const Places&)>;
  [[nodiscard]] std::vector<double> evaluateLayers(const Places& places, std::size_t layers,
                                                   const AskLayers& ask) const;

  /// A place of the map in each compartment that lies among the points and has none of them. For the
  /// compartment outside all barriers, it is empty.
  [[nodiscard]] std::vector<std::optional<Point>> emptyCompartments(const Cloud& points) const;

 private:
  /// One plane, and the index of its first part. Its compartments follow in their order.
  struct Sheet {
    ChartPtr chart;
    std::unique_ptr<const LineNetwork> lines;
    std::size_t firstPart;

    [[nodiscard]] Point project(Point map) const { return chart ? chart->project(map) : map; }
    [[nodiscard]] double remoteness(Point at) const {
      return chart ? chart->remoteness(at) : kRemotenessOfBanks;
    }
    [[nodiscard]] std::size_t partOf(Point at) const {
      return firstPart + (lines ? lines->compartmentOf(at) : 0);
    }
  };

  void addSheet(ChartPtr chart, const Cloud& points, const SurfaceOptions& options, const Monitor& monitor);
  [[nodiscard]] static std::vector<double> evaluateIn(const Sheet& sheet, const Places& places, Want want,
                                                      const Ask& ask);

  std::vector<Sheet> sheets_;
  std::vector<Part> parts_;
  LineSamples lineSamples_;
  std::vector<Breakline> strings_;
  SegmentIndex linesWithoutValues_;
  std::vector<Path> sampledLines_;
  /// In the map, and noded.
  std::vector<Path> streams_;
  double spacing_;
  bool sphere_, wraps_, depths_ = false;
};
using DomainPtr = std::shared_ptr<const Domain>;

}  // namespace loft
