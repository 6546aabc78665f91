#pragma once

#include "loft/model.hpp"
#include "processing/form.hpp"
#include "processing/run.hpp"

namespace loft {

/// The item of a raster's metadata that holds its method file.
inline constexpr const char* kMethodFileItem = "LOFT_METHOD_FILE";

/// METHOD_FILE, and the output SAVED_METHOD.
void defineMethodFile(const Form& form);
void defineSavedMethod(const Form& form);

/// METHOD_FILE: a file that SAVED_METHOD wrote, or a raster that has one in its metadata. The model is null
/// if none is given. Warns of the keys that the file overrules.
SavedModel readMethodFile(const Run& run);

/// The text of the method file for a fit in a CRS; empty unless it is an automatic surface.
QString methodFileOf(const Summary& summary, const QgsCoordinateReferenceSystem& crs);

/// Throws if the method's lengths are in another unit than that of the CRS.
void requireUnitOf(const QgsCoordinateReferenceSystem& crs, const SavedModel& saved);

}  // namespace loft
