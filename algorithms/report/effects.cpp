#include "report/effects.hpp"

#include "processing/words.hpp"

namespace loft {

QString describeEffect(const CovariateEffect& effect) {
  const std::string& name = effect.name;
  if (std::isnan(effect.lowest))
    return phrase(QObject::tr("%1 is not used: the saved method was chosen without it"), name);
  if (!effect.used) {
    return phrase(effect.lowest == effect.highest
                      ? QObject::tr("%1 is not used: it is the same at every point")
                      : QObject::tr("%1 is not used: it adds no more than chance would"),
                  name);
  }
  // The largest power of ten within its range.
  const double step = std::pow(10.0, std::floor(std::log10(effect.highest - effect.lowest)));
  const auto per = [&](double slope) { return text<3>(slope * step); };
  QString words = phrase(QObject::tr("%1 per %2 of %3"), per(effect.slope), step, name);
  if (!effect.curved && !effect.varying) return words;
  return phrase(QObject::tr("%1 on average, from %2 to %3 (%4)"), words, per(effect.lowSlope),
                per(effect.highSlope),
                !effect.varying  ? QObject::tr("a curved response")
                : !effect.curved ? QObject::tr("a slope that varies from place to place")
                                 : QObject::tr("a curved response that varies from place to place"));
}

}  // namespace loft
