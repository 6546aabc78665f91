#include "tables/repairs.hpp"

#include <array>

#include "processing/words.hpp"

namespace loft {
namespace {

/// With either sign.
constexpr std::array kCodes{99.0F,   99.9F,   99.99F,   999.0F,   999.9F,   999.25F,  999.99F,  8888.0F,
                            9999.0F, 9999.9F, 9999.99F, 32767.0F, 32768.0F, 65535.0F, 99999.0F, 999999.0F};
/// In sides of the other points' box. The origin of a site's own grid lies no farther from them.
constexpr double kFarFromSurvey = 0.5;

constexpr double kMinutesInDegree = 60;
constexpr double kTwoDigits = 100;
constexpr double kPoleLatitude = 90;

void blankValues(RawSamples& raw) {
  // A blank is one number, but may be written with more or fewer digits.
  constexpr double kSameBlank = 1e-4;
  const auto isHuge = [](double z) { return std::abs(z) >= kLeastBlank && !std::isinf(z); };
  std::vector<double>& values = raw.samples.z;
  const auto first = std::ranges::find_if(values, isHuge);
  if (first == values.end()) return;
  const double blank = *first;
  if (std::any_of(first, values.end(),
                  [&](double z) { return isHuge(z) && std::abs(std::abs(z / blank) - 1) > kSameBlank; }))
    return;
  const auto count = static_cast<std::size_t>(std::ranges::count_if(values, isHuge));
  std::ranges::replace_if(values, isHuge, kNaN);
  raw.blanked += count;
  raw.warnings << phrase(QObject::tr("Skipped %1 value(s) of %2, which stands for no data."), count,
                         text(blank));
}

void blankPositions(RawSamples& raw) {
  Samples& samples = raw.samples;
  std::vector<std::size_t> suspects;
  Box others;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const Point p = samples.position(i);
    if (p.x == p.y && (p.x == 0 || isNoDataCode(p.x))) {
      suspects.push_back(i);
    } else if (std::isfinite(p.x + p.y)) {
      others.add(p);
    }
  }
  // The origin may be a corner of a drawing, which its lines repeat.
  const double margin = suspects.size() > 2 && raw.joined.empty() ? 0 : kFarFromSurvey * others.longerSide();
  const double rim =
      std::max(margin, others.longerSide() / std::sqrt(real(samples.size() - suspects.size())));
  std::erase_if(suspects, [&](std::size_t i) {
    const bool allCodes = samples.x[i] != 0 && samples.z[i] == samples.x[i];
    return !allCodes && (!(others.longerSide() > 0) || others.grown(rim, rim).contains(samples.position(i)));
  });
  if (suspects.empty()) return;
  raw.warnings << phrase(
      QObject::tr(
          "Skipped %1 point(s) at positions such as %2, far from all others, which stand for no position."),
      suspects.size(), samples.position(suspects.front()));
  for (const std::size_t i : suspects) {
    raw.blanked += std::isnan(samples.z[i]) ? 0 : 1;
    samples.x[i] = kNaN;
  }
}

/// `parts` is 1 for ddmm.mm, and 2 for ddmmss.ss. NaN if a part is 60 or more.
double unpackedAngle(double packed, int parts) {
  double whole = std::abs(packed);
  double fraction = 0;
  for (int part = 0; part < parts; ++part) {
    const double last = std::fmod(whole, kTwoDigits);
    if (last >= kMinutesInDegree) return kNaN;
    fraction = (fraction + last) / kMinutesInDegree;
    whole = std::floor(whole / kTwoDigits);
  }
  return std::copysign(whole + fraction, packed);
}

}  // namespace

bool isNoDataCode(double value) {
  const double size = std::abs(value);
  return size >= kLeastHugeCode ||
         (size >= kCodes.front() && std::ranges::binary_search(kCodes, static_cast<float>(size)));
}

void blankPlaceholders(RawSamples& raw) {
  blankValues(raw);
  blankPositions(raw);
}

QString unpackDegrees(RawSamples& raw) {
  Samples& samples = raw.samples;
  const auto all = [&](const auto& holds) {
    for (std::size_t i = 0; i < samples.size(); ++i) {
      if (!holds(samples.x[i], samples.y[i])) return false;
    }
    return true;
  };
  if (!raw.namedAsDegrees ||
      !all([](double x, double y) { return std::max(std::abs(x), std::abs(y)) > kFullCircle; }))
    return {};
  for (const int parts : {1, 2}) {
    if (!all([&](double x, double y) {
          return std::abs(unpackedAngle(x, parts)) <= kFullCircle / 2 &&
                 std::abs(unpackedAngle(y, parts)) <= kPoleLatitude;
        }))
      continue;
    const Point packed = samples.position(0);
    for (auto* column : {&samples.x, &samples.y}) {
      for (double& angle : *column) angle = unpackedAngle(angle, parts);
    }
    return phrase(
        QObject::tr(
            "The longitudes and latitudes are too large for degrees, so they were read as %1: %2 is %3. "
            "If they are projected coordinates, give their CRS (SOURCE_CRS)."),
        parts == 1 ? QObject::tr("degrees and minutes") : QObject::tr("degrees, minutes and seconds"), packed,
        samples.position(0));
  }
  return {};
}

}  // namespace loft
