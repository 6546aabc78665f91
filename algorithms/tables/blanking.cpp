#include <QRegularExpression>

#include "processing/words.hpp"
#include "tables/drawing.hpp"

namespace loft {
namespace {

class NumberLines {
 public:
  explicit NumberLines(QIODevice& file) : file_(file) {}

  /// The numbers that the next line starts with; none at the end of the file. A name may follow them.
  std::vector<double> next() {
    static const QRegularExpression kDelimiters(QStringLiteral(R"([\s,;\x{feff}\x{1a}]+)"));
    QStringList words;
    for (; words.isEmpty() && !file_.atEnd(); ++line_)
      words = QString::fromUtf8(file_.readLine()).split(kDelimiters, Qt::SkipEmptyParts);
    std::vector<double> numbers;
    for (const QString& word : words) {
      bool readable = false;
      const double number = word.toDouble(&readable);
      if (!readable || !std::isfinite(number)) break;
      numbers.push_back(number);
    }
    if (numbers.empty() && !words.isEmpty()) failHere(QObject::tr("a number"));
    return numbers;
  }

  [[noreturn]] void failHere(const QString& expected) const {
    fail(
        QObject::tr("The BLN file is damaged: %1 is missing in line %2. Each shape is its number of vertices "
                    "and a flag, and then a line of x and y for each vertex."),
        expected, line_);
  }

 private:
  QIODevice& file_;
  std::size_t line_ = 0;
};

}  // namespace

Drawing readBlanking(QIODevice& file) {
  Drawing drawing;
  NumberLines lines(file);
  for (std::vector<double> head = lines.next(); !head.empty(); head = lines.next()) {
    if (head[0] < 1 || head[0] != std::floor(head[0])) lines.failHere(QObject::tr("the number of vertices"));
    Drawing::Shape shape;
    while (real(shape.size()) < head[0]) {
      const std::vector<double> xyz = lines.next();
      if (xyz.size() < 2) lines.failHere(QObject::tr("a vertex"));
      shape.push_back({xyz[0], xyz[1], xyz.size() > 2 ? xyz[2] : kNaN});
    }
    if (shape.size() == 1) {
      drawing.points.push_back(shape.front());
    } else if (shape.size() <= 3 || !shape.front().meets(shape.back())) {
      drawing.lines.push_back(std::move(shape));
    } else {
      // The flag is 1 to blank the inside, and 0 to blank the outside.
      (head.size() > 1 && head[1] == 1 ? drawing.blanks : drawing.areas).push_back(std::move(shape));
    }
  }
  return drawing;
}

}  // namespace loft
