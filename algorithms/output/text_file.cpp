#include "output/text_file.hpp"

namespace loft {

TextFile::TextFile(const Run& run, const char* key, Staging& staging)
    : key_(key),
      destination_(QgsProcessingParameters::parameterAsFileOutput(run.definition(key), run.parameters(),
                                                                  run.context())),
      staged_(staging.stage(destination_, key)) {}

void TextFile::write(Run& run, const QByteArray& content) const {
  QFile file(staged_);
  if (!file.open(QIODevice::WriteOnly) || file.write(content) != content.size() || !file.flush())
    failToWrite(destination_, file.errorString());
  run.results[QString::fromLatin1(key_)] = destination_;
}

}  // namespace loft
