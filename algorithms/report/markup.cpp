#include "report/markup.hpp"

namespace loft {
namespace {

constexpr const char* kStyle = R"(
body{font:15px/1.5 system-ui,sans-serif;color:#222;background:#fff;max-width:62em;margin:2em auto;padding:0 1em}
table{border-collapse:collapse}th,td{padding:.3em .7em;border-bottom:1px solid #ddd;text-align:left;vertical-align:top}
.number{text-align:right;font-variant-numeric:tabular-nums}pre{background:#f3f3f3;padding:.8em;white-space:pre-wrap;overflow-wrap:anywhere}
.verdict{font-size:1.2em;border-left:4px solid #21918c;padding-left:.8em}.row{display:flex;flex-wrap:wrap;gap:1em;margin:1em 0}
figure{margin:0;break-inside:avoid}figcaption{font-size:13px;max-width:30em}img{display:block;max-width:100%}h2{break-after:avoid}
svg{display:block;width:440px;max-width:100%;font-size:13px}svg.chart{width:298px;font-size:18px}.charts figcaption{max-width:298px}
.frame{fill:none;stroke:#999}.under{fill:#2166ac;opacity:.55}.over{fill:#e66101;opacity:.6}.ring{fill:none;stroke:#000}
.curve{fill:none;stroke:#21918c;stroke-width:3})";

}  // namespace

QString citation() {
  return textElement("h2", QObject::tr("How to cite")) +
         textElement("p", phrase(QObject::tr("Made with Loft %1: spline surfaces for QGIS Processing, by the "
                                             "Loft developers. Give the method with it. The rasters of this "
                                             "run hold the method and the inputs in their metadata."),
                                 LOFT_VERSION));
}

QByteArray pageOf(const QString& title, const QString& content) {
  const QString head =
      QStringLiteral(R"(<meta charset="utf-8"><meta name="viewport" content="width=device-width">)") +
      textElement("title", title) + element("style", QString::fromLatin1(kStyle));
  return (QStringLiteral("<!DOCTYPE html>\n") +
          element("html", element("head", head) + element("body", content)))
      .toUtf8();
}

}  // namespace loft
