#include "tables/las.hpp"

#include <QRegularExpression>
#include <bitset>

#include "processing/words.hpp"

namespace loft {
namespace {

/// The ASPRS's standard classes. Withheld points count as the class kClasses.
enum LasClass : std::size_t { kGround = 2, kLowNoise = 7, kWater = 9, kHighNoise = 18, kClasses = 256 };
/// Open ground has a few later returns, from wires and the edges of roofs. Vegetation has more than this
/// share.
constexpr double kLaterReturnsOfVegetation = 0.02;

using ClassCounts = std::array<std::size_t, kClasses + 1>;
using ClassSet = std::bitset<kClasses + 1>;

ClassSet classesFor(const LasRequest& request, const ClassCounts& counts) {
  ClassSet classes;
  for (const QString& item :
       request.classes.split(QRegularExpression(QStringLiteral("[,;\\s]+")), Qt::SkipEmptyParts)) {
    bool readable = false;
    const std::size_t number = item.toUInt(&readable);
    if (!readable || number >= kClasses)
      fail(QObject::tr(R"("%1" in CLASSES is no LAS class. Give numbers from 0 to 255, as in "2,9".)"), item);
    classes.set(number);
  }
  if (classes.any()) return classes;
  return counts[kGround] > 0 && request.returns != Returns::First
             ? classes.set(kGround).set(kWater, !request.intensity)
             : classes.set().reset(kLowNoise).reset(kHighNoise).reset(kClasses);
}

QString listOf(const ClassCounts& counts, const ClassSet& classes) {
  QStringList items;
  for (std::size_t k = 0; k < counts.size(); ++k) {
    if (counts[k] == 0 || !classes[k]) continue;
    items << (k == kClasses ? phrase(QObject::tr("%1 withheld"), counts[k])
                            : phrase(QObject::tr("%1 of class %2"), counts[k], k));
  }
  return items.isEmpty() ? QObject::tr("none") : items.join(QLatin1String(", "));
}

std::size_t classOf(const LasPoint& point) { return point.withheld ? std::size_t{kClasses} : point.kind; }

bool isAmong(Returns returns, const LasPoint& point) {
  return returns == Returns::All ||
         (returns == Returns::First ? point.number <= 1 : point.number >= point.returns);
}

/// Calls `visit` with each point of the wanted returns, its file and its id. Returns each tile's first id.
template <class Visit>
std::vector<double> forEachReturn(std::size_t count, const LasTiles& tiles, const LasRequest& request,
                                  const Monitor& monitor, const Visit& visit) {
  std::vector<double> firstIds;
  std::size_t id = 0;
  for (std::size_t tile = 0; tile < count; ++tile) {
    firstIds.push_back(real(id + 1));
    tiles(tile, [&](const LasFile& file) {
      const auto offer = [&](const LasPoint& point) {
        ++id;
        if (isAmong(request.returns, point)) visit(point, file, id);
      };
      file.forEachPoint(std::min<quint64>(file.size(), request.limit - id), offer,
                        monitor.part(real(tile) / real(count), real(tile + 1) / real(count)));
    });
  }
  return firstIds;
}

}  // namespace

// The classes are counted in a first pass over all tiles, so that a tile without ground adds no treetops.
RawSamples readLas(std::size_t count, const LasTiles& tiles, const LasRequest& request,
                   const Monitor& monitor) {
  constexpr double kShareOfCounting = 0.4;
  ClassCounts counts{};
  std::size_t later = 0;
  forEachReturn(count, tiles, request, monitor.part(0, kShareOfCounting),
                [&](const LasPoint& point, const LasFile&, std::size_t) {
                  ++counts[classOf(point)];
                  later += point.number > 1 ? 1 : 0;
                });
  const ClassSet classes = classesFor(request, counts);
  std::size_t wanted = 0;
  for (std::size_t k = 0; k < counts.size(); ++k) wanted += classes[k] ? counts[k] : 0;
  if (wanted == 0) {
    fail(QObject::tr("The LAS file has no points of the classes to use (CLASSES). Its points are: %1."),
         listOf(counts, ~classes));
  }
  if (request.expect) request.expect(wanted);

  RawSamples raw;
  Samples& samples = raw.samples;
  for (auto* column : {&samples.x, &samples.y, &samples.z, &samples.id}) reserveLarge(*column, wanted);
  raw.naming.firstIds =
      forEachReturn(count, tiles, request, monitor.part(kShareOfCounting, 1),
                    [&](const LasPoint& point, const LasFile& file, std::size_t id) {
                      if (!classes[classOf(point)]) return;
                      samples.x.push_back(file.coordinateOf(point, 0));
                      samples.y.push_back(file.coordinateOf(point, 1));
                      samples.z.push_back(request.intensity ? point.intensity : file.coordinateOf(point, 2));
                      samples.id.push_back(real(id));
                    });
  raw.notes << phrase(QObject::tr("LAS points read: %1. Left out (CLASSES): %2."), listOf(counts, classes),
                      listOf(counts, ~classes));
  if (request.classes.isEmpty() && request.returns == Returns::All && counts[kGround] == 0 &&
      real(later) > kLaterReturnsOfVegetation * real(wanted)) {
    raw.warnings << QObject::tr(
        "No point is classed as ground, and many pulses have several returns, so the surface "
        "runs between the ground and the vegetation. Use the first returns for the top, or the last for a "
        "surface "
        "near the ground (RETURNS), or classify the points first.");
  }
  return raw;
}

}  // namespace loft
