#pragma once

#include <cpl_conv.h>
#include <cpl_error.h>
#include <gdal.h>

#include <QMap>
#include <QObject>
#include <QStringList>
#include <memory>

namespace loft {

struct DatasetCloser {
  void operator()(GDALDatasetH dataset) const { GDALClose(dataset); }
};
using Dataset = std::unique_ptr<void, DatasetCloser>;

inline void setMetadata(GDALMajorObjectH object, const QMap<QString, QString>& items) {
  for (auto item = items.begin(); item != items.end(); ++item)
    GDALSetMetadataItem(object, qUtf8Printable(item.key()), qUtf8Printable(item.value()), nullptr);
}

/// While it lives, keeps the first error and the first few warnings that GDAL reports on this thread.
class GdalErrors {
 public:
  GdalErrors() { CPLPushErrorHandlerEx(keep, this); }
  ~GdalErrors() { CPLPopErrorHandler(); }
  GdalErrors(const GdalErrors&) = delete;
  GdalErrors& operator=(const GdalErrors&) = delete;

  [[nodiscard]] bool any() const { return any_; }
  [[nodiscard]] const QString& first() const { return first_; }
  [[nodiscard]] const QStringList& warnings() const { return warnings_; }

 private:
  static void CPL_STDCALL keep(CPLErr level, CPLErrorNum /*number*/, const char* message) {
    auto* self = static_cast<GdalErrors*>(CPLGetErrorHandlerUserData());
    constexpr int kMostWarnings = 5;
    if (level == CE_Warning && self->warnings_.size() < kMostWarnings &&
        !self->warnings_.contains(QString::fromUtf8(message)))
      self->warnings_ << QString::fromUtf8(message);
    if (level < CE_Failure || self->any_) return;
    self->any_ = true;
    self->first_ = QString::fromUtf8(message);
  }

  bool any_ = false;
  QString first_;
  QStringList warnings_;
};

/// Passes GDAL's warnings about an input or output on to a run's log.
template <class Log>
void passOnWarnings(const Log& run, const char* key, const GdalErrors& errors) {
  for (const QString& warning : errors.warnings())
    run.warn(QObject::tr("GDAL warns of %1: %2"), key, warning);
}

}  // namespace loft
