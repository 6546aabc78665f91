#pragma once

#include "facade/points.hpp"
#include "input/point_source.hpp"
#include "input/space.hpp"
#include "processing/form.hpp"

namespace loft {

struct Points {
  CloudPtr cloud;
  Space space;
  /// That of the input, which they were projected from.
  QgsCoordinateReferenceSystem sourceCrs;
  RowNaming naming{};
  bool levelsAreDates = false;
  /// See RawSamples.
  std::map<double, QString> groupNames{};
  /// In the plane; empty unless the points are the corners of a TIN.
  std::vector<Face> faces{};
  /// The same for the lines that they are the vertices of.
  std::vector<Path> lines{};

  /// How a user finds sample i in the input: "feature 12", or "row 12".
  [[nodiscard]] QString nameOf(std::size_t i) const { return naming.nameOf(cloud->samples().id.at(i)); }
};

/// INPUT and FIELD.
void definePoints(const Form& form, bool optional = false);
/// The advanced keys about reading them.
void defineReading(const Form& form);

/// What the points are for, which decides how many may be added along lines.
enum class PointUse { Patches, OneSolve, Lattice };

/// What the automatic surface needs to know before duplicates are merged.
struct Merging {
  bool directions = false;
  /// Called with the samples in their plane. Points on opposite sides of its barriers stay apart. It may be
  /// empty, or give null.
  std::function<const Linework*(const Space&, const Samples&)> lines{};
  /// Called with the rows as they were read, before any is skipped. It may be empty.
  std::function<void(RawSamples&)> reshape{};
};

/// Reads, skips what is not finite or not valid, transforms, merges and tells the user of anything suspect.
/// Sets POINTS_USED and POINTS_SKIPPED.
Points readPoints(Run& run, const PointSource& source, PointUse use, const Monitor& monitor,
                  const Merging& merging = {});

}  // namespace loft
