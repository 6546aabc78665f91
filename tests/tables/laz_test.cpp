#include "tables/laz.hpp"

#include <gmock/gmock.h>

#include <QTemporaryFile>

#include "support/samples.hpp"
#include "tables/las.hpp"

#ifdef LOFT_HAS_LASZIP
#include <laszip/laszip_api.h>

namespace loft::test {
namespace {

/// Point i is i / 100 high. Every other one is ground and a last return.
void writeLaz(const QString& path, int format, int count) {
  laszip_POINTER writer = nullptr;
  laszip_header* header = nullptr;
  laszip_point* point = nullptr;
  laszip_create(&writer);
  laszip_get_header_pointer(writer, &header);
  header->version_minor = 4;
  header->header_size = 375;
  header->offset_to_point_data = 375;
  header->point_data_format = format;
  header->point_data_record_length = format == 6 ? 30 : 28;
  header->extended_number_of_point_records = count;
  header->number_of_point_records = format == 6 ? 0 : count;
  ASSERT_EQ(laszip_open_writer(writer, qUtf8Printable(path), 1), 0);
  laszip_get_point_pointer(writer, &point);
  for (int i = 0; i < count; ++i) {
    point->X = point->Y = point->Z = i;
    point->extended_classification = point->classification = i % 2 == 1 ? 2 : 5;
    point->extended_return_number = point->return_number = 1 + i % 2;
    point->extended_number_of_returns = point->number_of_returns = 2;
    laszip_write_point(writer);
  }
  laszip_close_writer(writer);
  laszip_destroy(writer);
}

TEST(Laz, GivesWhatWasPackedOrSaysThatItIsCut) {
  for (const int format : {1, 6}) {
    QTemporaryFile file;
    ASSERT_TRUE(file.open());
    writeLaz(file.fileName(), format, 1000);
    const LasTiles tiles = [&](std::size_t, const std::function<void(const LasFile&)>& use) {
      use(LasFile(file));
    };
    const std::vector<double> ground = readLas(1, tiles, {}).samples.z;
    ASSERT_EQ(ground.size(), 500);
    EXPECT_DOUBLE_EQ(ground.back(), 9.99);
    EXPECT_DOUBLE_EQ(readLas(1, tiles, {.returns = Returns::First}).samples.z.back(), 9.98);
    file.resize(file.size() - 60);
    EXPECT_THAT(errorOf([&] { readLas(1, tiles, {}); }), testing::HasSubstr("damaged"));
  }
}

}  // namespace
}  // namespace loft::test

#endif
