#include "input/arrow_reader.hpp"

#include <cpl_string.h>
#include <ogr_api.h>
#include <ogr_recordbatch.h>

#include <QtEndian>
#include <cstring>

#include "facade/utilities.hpp"
#include "processing/gdal.hpp"

namespace loft {
namespace {

/// One of Arrow's C structures, released with its scope.
template <class Structure>
struct Released : Structure {
  Released() : Structure{} {}
  ~Released() {
    if (this->release != nullptr) this->release(this);
  }
  Released(const Released&) = delete;
  Released& operator=(const Released&) = delete;
};

bool isPresent(const ArrowArray& column, std::int64_t row) {
  const auto* bits = static_cast<const std::uint8_t*>(column.buffers[0]);
  const auto at = static_cast<std::uint64_t>(column.offset + row);
  return bits == nullptr || column.null_count == 0 || ((bits[at / 8] >> (at % 8)) & 1U) != 0;
}

template <class Number>
void appendAs(const ArrowArray& column, std::vector<double>& out) {
  const Number* values = static_cast<const Number*>(column.buffers[1]) + column.offset;
  for (std::int64_t i = 0; i < column.length; ++i)
    out.push_back(isPresent(column, i) ? real(values[i]) : kNaN);
}

bool appendNumbers(const ArrowSchema& schema, const ArrowArray& column, std::vector<double>& out) {
  const std::string_view format = schema.dictionary == nullptr ? schema.format : "";
  if (format == "g") appendAs<double>(column, out);
  if (format == "i") appendAs<std::int32_t>(column, out);
  if (format == "l") appendAs<std::int64_t>(column, out);
  return format == "g" || format == "i" || format == "l";
}

/// False on anything but little-endian points, with a Z if `heights` are wanted.
bool appendPoints(const ArrowArray& column, bool heights, Samples& out) {
  const std::int32_t* offsets = static_cast<const std::int32_t*>(column.buffers[1]) + column.offset;
  constexpr std::size_t kHead = 5;
  for (std::int64_t i = 0; i < column.length; ++i) {
    std::array<double, 3> xyz{kNaN, kNaN, kNaN};
    if (const auto size = static_cast<std::size_t>(offsets[i + 1] - offsets[i]);
        isPresent(column, i) && size > 0) {
      const std::uint8_t* wkb = static_cast<const std::uint8_t*>(column.buffers[2]) + offsets[i];
      const std::size_t count = heights ? 3 : 2;
      if (size < kHead + count * sizeof(double) || wkb[0] != 1) return false;
      const auto type = static_cast<OGRwkbGeometryType>(qFromLittleEndian<std::uint32_t>(wkb + 1));
      if (type != wkbPoint && wkbFlatten(type) != wkbPoint) return false;
      if (heights && OGR_GT_HasZ(type) == 0) return false;
      for (std::size_t k = 0; k < count; ++k)
        xyz[k] = qFromLittleEndian<double>(wkb + kHead + k * sizeof(double));
    }
    out.x.push_back(xyz[0]);
    out.y.push_back(xyz[1]);
    if (heights) out.z.push_back(xyz[2]);
  }
  return true;
}

void ignoreOtherFields(OGRLayerH layer, const std::vector<Wanted>& wanted) {
  OGRFeatureDefnH fields = OGR_L_GetLayerDefn(layer);
  CPLStringList ignored;
  for (int i = 0; i < OGR_FD_GetFieldCount(fields); ++i) {
    const char* name = OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(fields, i));
    if (std::none_of(wanted.begin(), wanted.end(),
                     [&](const Wanted& w) { return w.name == QString::fromUtf8(name); }))
      ignored.AddString(name);
  }
  OGR_L_SetIgnoredFields(layer, const_cast<const char**>(ignored.List()));
}

/// The schema's column for each wanted field, the geometry's for the coordinates; empty if one is missing.
std::vector<std::int64_t> locateColumns(const ArrowSchema& schema, const std::vector<Wanted>& wanted) {
  std::vector<std::int64_t> indices;
  for (const Wanted& column : wanted) {
    // From the end, since the features' ids come first, and a field may have the name that GDAL gives them.
    const std::span children(schema.children, schema.n_children);
    const auto found = std::find_if(children.rbegin(), children.rend(), [&](const ArrowSchema* child) {
      return column.name.isEmpty() ? std::string_view(child->format) == "z" && child->metadata != nullptr
                                   : column.name == QString::fromUtf8(child->name);
    });
    if (found == children.rend()) return {};
    indices.push_back(children.rend() - found - 1);
  }
  return indices;
}

}  // namespace

std::optional<Samples> readInColumns(const OgrLayer& source, const std::vector<Wanted>& wanted,
                                     const Monitor& monitor) {
  const GdalErrors errors;
  const CPLConfigOptionSetter threads("GDAL_NUM_THREADS", std::to_string(threadCount(monitor)).c_str(),
                                      false);
  const CPLConfigOptionSetter readers("OGR_GPKG_NUM_THREADS", std::to_string(threadCount(monitor)).c_str(),
                                      false);
  constexpr std::array<const char*, 4> kDrivers{"GPKG", "ESRI Shapefile", "FlatGeobuf", nullptr};
  const Dataset file(GDALOpenEx(source.path.toUtf8().constData(), GDAL_OF_VECTOR | GDAL_OF_READONLY,
                                kDrivers.data(), nullptr, nullptr));
  if (!file) return std::nullopt;
  OGRLayerH layer = source.name.isEmpty()
                        ? GDALDatasetGetLayer(file.get(), source.index)
                        : GDALDatasetGetLayerByName(file.get(), source.name.toUtf8().constData());
  if (layer == nullptr || OGR_FD_GetGeomFieldCount(OGR_L_GetLayerDefn(layer)) != 1) return std::nullopt;
  const GIntBig count = OGR_L_GetFeatureCount(layer, TRUE);
  ignoreOtherFields(layer, wanted);

  Released<ArrowArrayStream> stream;
  Released<ArrowSchema> schema;
  if (count < 0 || !OGR_L_GetArrowStream(layer, &stream, nullptr) || stream.get_schema(&stream, &schema) != 0)
    return std::nullopt;
  const std::vector<std::int64_t> indices = locateColumns(schema, wanted);
  if (indices.empty()) return std::nullopt;

  Samples samples;
  for (const Wanted& column : wanted) reserveLarge(samples.*column.member, count);
  reserveLarge(samples.id, count);
  for (;;) {
    monitor.check();
    Released<ArrowArray> batch;
    if (stream.get_next(&stream, &batch) != 0) return std::nullopt;
    if (batch.release == nullptr) break;
    if (!appendPoints(*batch.children[indices[0]], wanted[2].name.isEmpty(), samples)) return std::nullopt;
    // The features' ids come first.
    if (!appendNumbers(*schema.children[0], *batch.children[0], samples.id)) return std::nullopt;
    for (std::size_t k = 2; k < wanted.size(); ++k) {
      if (wanted[k].name.isEmpty()) continue;
      if (!appendNumbers(*schema.children[indices[k]], *batch.children[indices[k]],
                         samples.*wanted[k].member))
        return std::nullopt;
    }
    monitor.report(real(samples.size()) / real(count));
  }
  if (errors.any() || samples.size() != static_cast<std::size_t>(count)) return std::nullopt;
  return samples;
}

}  // namespace loft
