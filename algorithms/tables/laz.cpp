#include "tables/laz.hpp"

#include "processing/words.hpp"

#ifdef LOFT_HAS_LASZIP
#include <laszip/laszip_api.h>

namespace loft {

bool unpacksLaz() { return true; }

void forEachPackedPoint(const QString& path, bool wideFormat, quint64 count, const LasFile::Visit& visit,
                        const Monitor& monitor) {
  // About a twentieth of a second.
  constexpr quint64 kPointsBetweenChecks = 100000;
  laszip_POINTER handle = nullptr;
  if (laszip_create(&handle) != 0) throw std::bad_alloc();
  const auto close = [](laszip_POINTER reader) {
    laszip_close_reader(reader);
    laszip_destroy(reader);
  };
  const std::unique_ptr<void, decltype(close)> reader(handle, close);
  const auto check = [&](laszip_I32 status) {
    if (status == 0) return;
    laszip_CHAR* message = nullptr;
    laszip_get_error(handle, &message);
    fail(QObject::tr("The LAZ file is damaged: %1. Copy or export it again."), QString::fromUtf8(message));
  };
  laszip_BOOL compressed = 0;
  laszip_point* point = nullptr;
  check(laszip_open_reader(handle, qUtf8Printable(path), &compressed));
  check(laszip_get_point_pointer(handle, &point));
  for (quint64 i = 0; i < count; ++i) {
    if (i % kPointsBetweenChecks == 0) {
      monitor.check();
      monitor.report(real(i) / real(count));
    }
    check(laszip_read_point(handle));
    const auto either = [&](unsigned wide, unsigned narrow) { return wideFormat ? wide : narrow; };
    visit({.steps = {point->X, point->Y, point->Z},
           .intensity = point->intensity,
           .kind = either(point->extended_classification, point->classification),
           .withheld = point->withheld_flag != 0,
           .number = either(point->extended_return_number, point->return_number),
           .returns = either(point->extended_number_of_returns, point->number_of_returns)});
  }
}

}  // namespace loft

#else

namespace loft {

bool unpacksLaz() { return false; }

void forEachPackedPoint(const QString& /*path*/, bool /*wideFormat*/, quint64 /*count*/,
                        const LasFile::Visit& /*visit*/, const Monitor& /*monitor*/) {
  fail(QObject::tr(
      "INPUT is compressed (LAZ), but Loft was built without LASzip, and this QGIS has no point cloud tools. "
      "Convert it "
      "to LAS first, as with \"laszip -i in.laz -o out.las\" or \"pdal translate in.laz out.las\"."));
}

}  // namespace loft

#endif
