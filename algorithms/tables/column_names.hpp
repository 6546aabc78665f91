#pragma once

#include <QStringList>
#include <vector>

/// Which of a table's columns a name means.
namespace loft {

/// What a column is usually called for. A height above the ellipsoid is the value only if there is no other.
enum class Usual { MapX, MapY, Longitude, Latitude, Height, EllipsoidalHeight, Code };

bool isUsual(const QString& name, Usual kind);

/// The indices of the names that are usual for this.
std::vector<std::size_t> columnsUsualFor(const QStringList& names, Usual kind);

/// The indices of the exact name; else those of the name in any case and spacing.
std::vector<std::size_t> columnsCalled(const QStringList& names, const QString& wanted);

}  // namespace loft
