#pragma once

#include "output/staging.hpp"

namespace loft {

/// An output that is one text, such as a web page.
class TextFile {
 public:
  TextFile(const Run& run, const char* key, Staging& staging);

  /// Writes it, and sets the run's result.
  void write(Run& run, const QByteArray& content) const;

 private:
  const char* key_;
  QString destination_, staged_;
};

}  // namespace loft
