#include "tables/text_table.hpp"

#include <QRegularExpression>
#include <QStringList>
#include <deque>
#include <vector>

#include "processing/words.hpp"
#include "tables/notation.hpp"

namespace loft {
namespace {

class Splitter {
 public:
  Splitter(std::string_view text, char delimiter, bool quoted = true)
      : text_(text), delimiter_(delimiter), quoted_(quoted) {}

  [[nodiscard]] bool done() const { return at_ >= text_.size(); }
  [[nodiscard]] double share() const { return real(at_) / real(text_.size()); }

  void nextRow(std::vector<std::string_view>& cells) {
    cells.clear();
    unquoted_.clear();
    for (skipBlanks(); !atLineEnd(); skipBlanks()) {
      cells.push_back(nextCell());
      if (!atLineEnd()) ++at_;
    }
    at_ += text_.substr(at_, 2) == "\r\n" ? 2 : 1;
  }

 private:
  [[nodiscard]] bool atLineEnd() const { return done() || text_[at_] == '\n' || text_[at_] == '\r'; }
  [[nodiscard]] bool atDelimiter() const {
    return text_[at_] == delimiter_ || (delimiter_ == ' ' && text_[at_] == '\t');
  }
  void skipBlanks() {
    while (!done() && (text_[at_] == ' ' || (text_[at_] == '\t' && delimiter_ != '\t'))) ++at_;
  }

  /// Whether a cell would hold a line with the numbers of a point. Its quotes are then ditto marks or inches.
  [[nodiscard]] bool swallowsRows(std::string_view cell) const {
    const std::size_t lineEnd = cell.find_first_of("\r\n");
    if (lineEnd == std::string_view::npos) return false;
    std::vector<std::string_view> cells;
    for (Splitter inner(cell.substr(lineEnd), delimiter_, false); !inner.done();) {
      inner.nextRow(cells);
      if (holdsPoint(cells)) return true;
    }
    return false;
  }

  /// The inside of a quoted cell, with its doubled quotes made single.
  std::string_view unquoted(std::string_view inside) {
    if (inside.find('"') == std::string_view::npos) return inside;
    return unquoted_.emplace_back(
        QByteArray::fromStdString(std::string(inside)).replace("\"\"", "\"").toStdString());
  }

  /// A quote that does not close at a cell's end is a plain character.
  std::string_view nextCell() {
    const std::size_t start = at_;
    if (quoted_ && text_[start] == '"') {
      std::size_t close = text_.find('"', start + 1);
      while (close != std::string_view::npos && text_.substr(close, 2) == "\"\"")
        close = text_.find('"', close + 2);
      if (close != std::string_view::npos && !swallowsRows(text_.substr(start + 1, close - start - 1))) {
        at_ = close + 1;
        if (delimiter_ != ' ') skipBlanks();
        if (atLineEnd() || atDelimiter()) return unquoted(text_.substr(start + 1, close - start - 1));
        at_ = start;
      }
    }
    while (!atLineEnd() && !atDelimiter()) ++at_;
    return text_.substr(start, at_ - start);
  }

  std::string_view text_;
  char delimiter_;
  bool quoted_;
  std::size_t at_ = 0;
  /// The cells of this row that are no part of the text as it stands.
  std::deque<std::string> unquoted_;
};

}  // namespace

bool holdsPoint(Row row) {
  return static_cast<std::size_t>(std::ranges::count_if(row, isNumber)) >= kNumbersOfAPoint;
}

bool isAsciiGrid(std::string_view text) {
  static const QRegularExpression kStart(QStringLiteral(R"(^\s*(ncols\s+\d+\s+nrows\s|north:))"),
                                         QRegularExpression::CaseInsensitiveOption);
  return kStart.match(decoded(text)).hasMatch();
}

std::string withoutWideEncoding(std::string bytes) {
  // Digits and delimiters have zero bytes in a wide encoding, and where those fall tells which one it is.
  std::array<std::size_t, 4> zeros{};
  const std::size_t probed = std::min<std::size_t>(bytes.size(), 4096);
  for (std::size_t i = 0; i < probed; ++i) zeros[i % 4] += bytes[i] == 0 ? 1 : 0;
  const auto mostlyZero = [&](std::size_t i) { return 8 * zeros[i] > probed; };
  const bool bigEndian = mostlyZero(0);
  if (bigEndian == mostlyZero(3)) return bytes;
  if (bytes.size() > 1U << 30U)
    fail(QObject::tr("The table is too large to convert from UTF-16. Save it as UTF-8."));

  const std::size_t width = mostlyZero(1) && mostlyZero(2) ? 4 : 2;
  std::u32string units(bytes.size() / width, 0);
  for (std::size_t i = 0; i < units.size() * width; ++i) {
    units[i / width] |= char32_t{static_cast<unsigned char>(bytes[i])}
                        << (8 * (bigEndian ? width - 1 - i % width : i % width));
  }
  return (width == 4 ? QString::fromStdU32String(units)
                     : QString::fromStdU16String({units.begin(), units.end()}))
      .toStdString();
}

RowSource delimitedRows(const std::shared_ptr<const std::string>& content, char delimiter,
                        const Monitor& monitor) {
  return [content, delimiter, monitor](const std::function<bool(Row, std::size_t)>& visit) {
    std::string_view text = *content;
    if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
    Splitter splitter(text, delimiter);
    std::vector<std::string_view> cells;
    for (std::size_t row = 1; !splitter.done(); ++row) {
      if (row % 16384 == 0) {
        monitor.check();
        monitor.report(splitter.share());
      }
      splitter.nextRow(cells);
      while (!cells.empty() && trimmed(cells.back()).empty()) cells.pop_back();
      if (!cells.empty() && !visit(cells, row)) return;
    }
  };
}

}  // namespace loft
