#pragma once

#include <cpl_conv.h>
#include <cpl_error.h>
#include <gdal.h>

#include <QString>
#include <memory>

namespace loft {

struct DatasetCloser {
  void operator()(GDALDatasetH dataset) const { GDALClose(dataset); }
};
using Dataset = std::unique_ptr<void, DatasetCloser>;

/// While it lives, keeps the first error that GDAL reports on this thread.
class GdalErrors {
 public:
  GdalErrors() { CPLPushErrorHandlerEx(keep, this); }
  ~GdalErrors() { CPLPopErrorHandler(); }
  GdalErrors(const GdalErrors&) = delete;
  GdalErrors& operator=(const GdalErrors&) = delete;

  [[nodiscard]] bool any() const { return any_; }
  [[nodiscard]] const QString& first() const { return first_; }

 private:
  static void CPL_STDCALL keep(CPLErr level, CPLErrorNum /*number*/, const char* message) {
    auto* self = static_cast<GdalErrors*>(CPLGetErrorHandlerUserData());
    if (level < CE_Failure || self->any_) return;
    self->any_ = true;
    self->first_ = QString::fromUtf8(message);
  }

  bool any_ = false;
  QString first_;
};

}  // namespace loft
