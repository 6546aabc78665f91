#pragma once

#include "output/text_file.hpp"
#include "report/contest.hpp"

namespace loft {

/// REPORT: one HTML page that needs no other file.
class ReportFile {
 public:
  static void define(const Form& form, bool wanted);

  ReportFile(const Run& run, Staging& staging) : file_(run, "REPORT", staging) {}

  /// `shown` is the one among the contenders whose map it is about. `volumes` is a section of the page, or
  /// empty.
  void write(Run& run, const Points& points, const Contender& shown, const std::vector<Contender>& contenders,
             const Monitor& monitor, const QString& volumes = {}) const;

 private:
  TextFile file_;
};

}  // namespace loft
