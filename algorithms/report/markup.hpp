#pragma once

#include <QStringList>

#include "processing/words.hpp"

/// Pieces of HTML and SVG. Only `content` is taken as markup; all other words are escaped.
namespace loft {

inline QString element(const char* name, const QString& content, const char* kind = nullptr) {
  return phrase(QStringLiteral("<%1%2>%3</%1>\n"), name,
                kind != nullptr ? phrase(QStringLiteral(" class=\"%1\""), kind) : QString(), content);
}

inline QString textElement(const char* name, const QString& words) {
  return element(name, words.toHtmlEscaped());
}

/// A whole web page, which needs no other file.
QByteArray pageOf(const QString& title, const QString& content);

/// The section that names the version of Loft, and says how to cite it.
QString citation();

inline QString captioned(const QString& content, const QString& caption) {
  return element("figure", content + textElement("figcaption", caption));
}

/// Empty for NaN.
inline QString rounded(double value, int digits = 3) {
  return std::isnan(value) ? QString() : QString::fromStdString(roundedText(value, digits));
}

inline QString numberCell(double value, int digits = 3) {
  return element("td", rounded(value, digits), "number");
}

inline QString headings(const QStringList& names) {
  QString cells;
  for (const QString& name : names) cells += textElement("th", name);
  return element("tr", cells);
}

inline QString svgLabel(Point at, const QString& words, const char* anchor = "middle") {
  return phrase(QStringLiteral(R"(<text x="%1" y="%2" text-anchor="%3">%4</text>)"), rounded(at.x, 4),
                rounded(at.y, 4), anchor, words.toHtmlEscaped());
}

/// Positions values along a length, and marks it at round ones.
struct Scale {
  /// An empty range is widened.
  Scale(double from, double to, double size) : low(from), high(to > from ? to : from + 1), length(size) {}

  [[nodiscard]] double operator()(double value) const { return length * (value - low) / (high - low); }

  /// 1, 2 or 5 times a power of ten, which gives up to about `most` steps.
  [[nodiscard]] double step(double most) const {
    const double least = (high - low) / most;
    const double power = std::pow(10.0, std::floor(std::log10(least)));
    return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
  }

  [[nodiscard]] std::vector<double> ticks() const {
    constexpr int kMostSteps = 6;
    const double size = step(kMostSteps);
    std::vector<double> result;
    for (int k = 0; k <= kMostSteps; ++k) {
      if (const double tick = (std::ceil(low / size) + k) * size; tick <= high) result.push_back(tick);
    }
    return result;
  }

  /// Tick marks with their values, below a line at this y.
  [[nodiscard]] QString axisBelow(double y) const {
    QString content;
    for (const double tick : ticks())
      content +=
          phrase(QStringLiteral(R"(<path d="M%1 %2v5" class="frame"/>)"), rounded((*this)(tick), 4), y) +
          svgLabel({(*this)(tick), y + 19}, rounded(tick, 10));
    return content;
  }

  double low, high, length;
};

}  // namespace loft
