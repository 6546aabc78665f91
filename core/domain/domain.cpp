#include "domain/domain.hpp"

#include "analysis/warp.hpp"
#include "base/function_surface.hpp"
#include "base/text.hpp"
#include "domain/sphere.hpp"
#include "lines/strokes.hpp"

namespace loft {
namespace {

/// A part with fewer points within its chart, as over an empty ocean, takes so many of the nearest.
constexpr std::size_t kFewestInChart = 40;
/// In spacings: how far from a barrier a sample on it is put, on each side.
constexpr double kOffBarrier = 1e-4;
/// A grid is so much faster than a list that a compartment with this share of one is asked for all of it.
constexpr double kShareAskedAsGrid = 0.85;

/// In the plane of a chart, which may be null, and without repeated vertices.
void addPath(std::vector<Path>& paths, const Path& map, const Chart* chart) {
  if (map.empty()) return;
  for (const Path& part : chart != nullptr ? chart->project(map) : std::vector<Path>{map}) {
    if (Path path = withoutRepeats(part); path.size() > 1) paths.push_back(std::move(path));
  }
}

void requireValid(const Linework& lines) {
  const auto requireFinite = [](const Path& path) {
    for (const Point p : path)
      require(std::isfinite(p.x + p.y), "A line has the impossible vertex ", p, ". Correct it.");
  };
  for (const auto* paths : {&lines.barriers, &lines.channels, &lines.streams})
    std::ranges::for_each(*paths, requireFinite);
  for (const auto& [path, values] : lines.breaklines) {
    requireFinite(path);
    require(values.empty() || values.size() == path.size(), "A breakline has ", path.size(), " vertices but ",
            values.size(), " values. Give one for each, or none.");
  }
}

/// Where a sample lies for each compartment that it belongs to: on a barrier, `offset` to each side.
std::map<std::size_t, Point> placesByCompartment(const LineNetwork* lines, Point p, double offset) {
  if (lines == nullptr || lines->compartments() == 1) return {{0, p}};
  if (offset == 0 || std::min(lines->barriers().nearest(p, offset).distance,
                              lines->outlines().nearest(p, offset).distance) > offset / 2)
    return {{lines->compartmentOf(p), p}};
  std::map<std::size_t, Point> places;
  // Six directions, none of them along an axis or a diagonal.
  for (int radians = 1; radians <= 6; ++radians) {
    const Point beside{p.x + offset * std::cos(radians), p.y + offset * std::sin(radians)};
    places.emplace(lines->compartmentOf(beside), beside);
  }
  return places;
}

}  // namespace

CloudPtr makeCloudAmong(const Linework& lines, Samples samples, Duplicates duplicates,
                        const Monitor& monitor) {
  requireValid(lines);
  const SegmentIndex barriers(lines.barriers, monitor);
  return std::make_shared<const Cloud>(std::move(samples), duplicates, monitor, [&](Point a, Point b) {
    return distanceBetween(a, b) > 0 && barriers.separates(a, b);
  });
}

Domain::Domain(const Cloud& points, const SurfaceOptions& options, const Monitor& monitor,
               const ChannelModel& channels)
    : sampledLines_(options.sampledLines),
      spacing_(points.spacing()),
      sphere_(options.sphere.has_value()),
      wraps_(options.sphere && points.bounds().width() > options.sphere->xPerDegree * kFullCircle / 2) {
  if (options.linework) requireValid(*options.linework);
  for (ChartPtr& chart : options.sphere ? chartsOfSphere(*options.sphere, points) : std::vector<ChartPtr>(1))
    addSheet(std::move(chart), points, options, monitor);
  if (!options.linework) return;
  const Linework& lines = *options.linework;
  require(!sphere_ || lines.channels.empty(),
          "Centrelines (CHANNELS) need a plane, and these points span too much of the globe. Give a "
          "projected CRS (TARGET_CRS).");
  require(options.transform != Transform::Direction || lines.streams.empty(),
          "Directions (TRANSFORM) do not rise or fall. Leave out the streams (STREAMS).");
  for (ChartPtr& chart : chartsOfChannels(lines, channels))
    addSheet(std::move(chart), points, options, monitor);
  lineSamples_ = samplesAlong(lines.breaklines, points, monitor);
  std::vector<Path> others = lines.barriers;
  for (const Breakline& line : lines.breaklines) {
    if (!hasValues(line)) others.push_back(line.path);
    if (hasValues(line) && boundsOf(line.path).touches(surroundingsOf(points))) strings_.push_back(line);
  }
  linesWithoutValues_ = SegmentIndex(others, monitor);
  streams_ = nodedPaths(lines.streams, lines.noder);
  depths_ = lines.depths;
}

void Domain::addSheet(ChartPtr chart, const Cloud& points, const SurfaceOptions& options,
                      const Monitor& monitor) {
  monitor.check();
  Sheet& sheet = sheets_.emplace_back(Sheet{std::move(chart), nullptr, parts_.size()});
  if (const Linework* lines = options.linework.get()) {
    std::vector<Path> barriers;
    std::vector<Path> breaklines;
    for (const Path& path : lines->barriers) addPath(barriers, path, sheet.chart.get());
    std::vector<Path> valuedRings;
    for (const Breakline& line : lines->breaklines) {
      addPath(breaklines, line.path, sheet.chart.get());
      if (hasValues(line)) addPath(valuedRings, line.path, sheet.chart.get());
    }
    std::erase_if(valuedRings,
                  [](const Path& path) { return distanceBetween(path.front(), path.back()) > 0; });
    Samples near;
    for (std::size_t i = 0; i < points.size(); ++i) {
      const Point at = sheet.project(points.samples().position(i));
      if (sheet.remoteness(at) <= 1) append(near, at, 0);
    }
    sheet.lines = std::make_unique<const LineNetwork>(std::move(barriers), std::move(breaklines), valuedRings,
                                                      lines->noder, near, monitor);
  }
  Part part{sheet.chart.get(), sheet.lines.get(), options.fixed.north};
  if (part.chart != nullptr) part.north = [own = part.chart](Point at) { return own->north(at); };
  parts_.insert(parts_.end(), sheet.lines ? sheet.lines->compartments() : 1, part);
}

Domain::Location Domain::locate(Point map) const {
  const Sheet& sheet =
      *std::ranges::min_element(sheets_, {}, [&](const Sheet& s) { return s.remoteness(s.project(map)); });
  const Point at = sheet.project(map);
  return {sheet.partOf(at), at};
}

bool Domain::hasChannels() const {
  return std::ranges::any_of(parts_, [](const Part& part) { return part.stretch() > 1; });
}

std::vector<Samples> Domain::divide(const Samples& samples, bool toBothSides) const {
  const double offset = toBothSides ? kOffBarrier * spacing_ : 0;
  struct Member {
    double remoteness;
    std::size_t id;
    Point at;
  };
  std::vector<Samples> result(parts_.size());
  for (const Sheet& sheet : sheets_) {
    std::map<std::size_t, std::vector<Member>> members;
    for (std::size_t i = 0; i < samples.size(); ++i) {
      for (const auto& [compartment, at] :
           placesByCompartment(sheet.lines.get(), sheet.project(samples.position(i)), offset))
        members[sheet.firstPart + compartment].push_back({sheet.remoteness(at), i, at});
    }
    for (const auto& [part, all] : members) {
      std::vector<double> remoteness(all.size());
      std::ranges::transform(all, remoteness.begin(), &Member::remoteness);
      const double limit =
          std::max(1.0, quantile(std::move(remoteness), real(kFewestInChart) / real(all.size())));
      for (const Member& member : all) {
        if (member.remoteness <= limit) appendCopy(result[part], samples, member.id, member.at);
      }
    }
  }
  return result;
}

std::vector<double> Domain::evaluateIn(const Sheet& sheet, const Places& places, Want want, const Ask& ask) {
  if (!sheet.lines || sheet.lines->compartments() == 1) return ask(sheet.firstPart, places, want);
  const std::vector<std::uint32_t> owners = sheet.lines->compartmentsOf(places);
  std::map<std::size_t, std::vector<std::size_t>> members;
  for (std::size_t first = 0, last = 0; first < owners.size(); first = last) {
    std::vector<std::size_t>& ids = members[sheet.firstPart + owners[first]];
    for (; last < owners.size() && owners[last] == owners[first]; ++last) ids.push_back(last);
  }
  std::vector<double> result(planeCount(want) * places.size());
  for (const auto& [part, ids] : members) {
    const bool whole = places.grid && real(ids.size()) > kShareAskedAsGrid * real(places.size());
    const std::vector<double> answer = ask(part, whole ? places : placesAt(places, ids), want);
    const std::size_t asked = whole ? places.size() : ids.size();
    for (std::size_t p = 0; p < planeCount(want); ++p) {
      for (std::size_t j = 0; j < ids.size(); ++j)
        result[p * places.size() + ids[j]] = answer[p * asked + (whole ? ids[j] : j)];
    }
  }
  return result;
}

std::vector<double> Domain::evaluate(const Places& places, Want want, const Ask& ask) const {
  const Sheet& first = sheets_.front();
  if (sheets_.size() == 1 && !first.chart) return evaluateIn(first, places, want, ask);
  const auto onMap = [&](const Sheet& sheet, const Places& where, FunctionSurface::Function inChart) {
    return warped(std::make_shared<FunctionSurface>(std::move(inChart)),
                  mappingOf([&](Point map) { return sheet.project(map); }), spacing_)
        ->evaluate(where, want, {});
  };
  const auto valuesOf = [&](const Sheet& sheet, const Places& where) {
    return onMap(sheet, where,
                 [&](const Places& at, Want wanted) { return evaluateIn(sheet, at, wanted, ask); });
  };
  if (sheets_.size() == 1) return valuesOf(sheets_.front(), places);

  const std::size_t count = places.size();
  std::vector<double> sums(planeCount(want) * count);
  std::vector<double> totals(sums.size());
  // The plain map's weight is the product of what each chart leaves.
  std::vector<double> plainWeights(sums.size());
  std::fill_n(plainWeights.begin(), count, 1);
  for (const Sheet& sheet : std::span(sheets_).subspan(first.chart ? 0 : 1)) {
    const std::vector<double> weights =
        onMap(sheet, places, planesOf([&](Point at) { return sheet.chart->weight(at); }));
    std::vector<std::size_t> ids;
    for (std::size_t i = 0; i < count; ++i) {
      if (weights[i] > 0) ids.push_back(i);
    }
    const std::vector<double> values = valuesOf(sheet, placesAt(places, ids));
    for (std::size_t k = 0; k < ids.size(); ++k) {
      const Jet weight = jetOf(weights, count, ids[k]);
      addJet(sums, count, ids[k], product(weight, jetOf(values, ids.size(), k)));
      addJet(totals, count, ids[k], weight);
      setJet(plainWeights, count, ids[k],
             product(jetOf(plainWeights, count, ids[k]), chained({1 - weight[kValue], -1, 0}, weight)));
    }
  }
  const std::vector<double> plain =
      first.chart ? std::vector<double>() : evaluateIn(first, places, want, ask);
  for (std::size_t i = 0; i < count && !first.chart; ++i) {
    addJet(sums, count, i, product(jetOf(plainWeights, count, i), jetOf(plain, count, i)));
    addJet(totals, count, i, jetOf(plainWeights, count, i));
  }
  for (std::size_t i = 0; i < count; ++i)
    setJet(sums, count, i, product(jetOf(sums, count, i), reciprocal(jetOf(totals, count, i))));
  return sums;
}

// Each layer asks a part for the same places, so the part's answer is kept.
std::vector<double> Domain::evaluateLayers(const Places& places, std::size_t layers,
                                           const AskLayers& ask) const {
  if (isWhole()) return ask(0, places);
  std::map<std::size_t, std::vector<double>> answers;
  std::vector<double> result;
  for (std::size_t layer = 0; layer < layers; ++layer) {
    const std::vector<double> values =
        evaluate(places, Want::Value, [&](std::size_t part, const Places& at, Want) {
          if (!answers.contains(part)) answers[part] = ask(part, at);
          const double* first = answers[part].data() + layer * at.size();
          return std::vector(first, first + at.size());
        });
    result.insert(result.end(), values.begin(), values.end());
  }
  return result;
}

// Every chart holds all compartments, so one tells.
std::vector<std::optional<Point>> Domain::emptyCompartments(const Cloud& points) const {
  const Sheet& sheet = sheets_.front();
  if (!sheet.lines || sheet.lines->compartments() == 1) return {};
  const std::vector<Samples> measured = divide(points.samples());
  const std::vector<Samples> onLines = divide(lineSamples_.samples, true);
  Box data;
  for (std::size_t i = 0; i < points.size(); ++i) data.add(sheet.project(points.samples().position(i)));
  std::vector<std::optional<Point>> places;
  for (std::size_t k = 0; k < sheet.lines->compartments(); ++k) {
    if (measured[k].size() + onLines[k].size() > 0) continue;
    if (k == 0) {
      places.emplace_back();
    } else if (const Box& box = sheet.lines->boundsOf(k); box.touches(data)) {
      places.emplace_back(sheet.chart ? sheet.chart->unproject(box.centre()) : box.centre());
    }
  }
  return places;
}

}  // namespace loft
