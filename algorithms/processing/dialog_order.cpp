#include "processing/dialog_order.hpp"

#include <algorithm>

namespace loft {
namespace {

/// The advanced keys that several tools have, in the order of the work. Those of one tool alone come before
/// them.
constexpr const char* kAdvancedOrder =
    // Lines, and what else guides the surface.
    "BREAKLINES BREAKLINE_FIELD BREAKLINE_VALUE BARRIERS CHANNELS STREAMS COVARIATES COVARIATE_FIELDS "
    // Reading and screening the points.
    "X_FIELD Y_FIELD SOURCE_CRS TARGET_CRS CLASSES RETURNS VALID_MIN VALID_MAX DUPLICATES OUTLIERS "
    "QUALIFIER_FIELD SIGMA_FIELD GROUP_FIELD "
    // The method.
    "TRANSFORM SMOOTHING SMOOTHING_WEIGHT KERNEL KERNEL_RANGE ANISOTROPY_ANGLE ANISOTROPY_RATIO "
    "LOCAL_ANISOTROPY "
    "METHOD_FILE "
    // The limits of the result, what is measured on it, and its files.
    "MINIMUM MAXIMUM MINIMUM_RASTER MAXIMUM_RASTER MASK CLIP MAX_DISTANCE SAMPLE_POINTS ZONES BASE_LEVEL "
    "Z_FACTOR "
    "PIXEL_SIZE EXTENT ALIGN DATA_TYPE CREATION_OPTIONS";

}  // namespace

bool isAdvanced(const QgsProcessingParameterDefinition& parameter) {
  return parameter.flags().testFlag(compat::kAdvanced);
}

void arrangeForDialog(std::vector<QgsProcessingParameterDefinition*>& parameters, const char* shown) {
  const QStringList first = QString::fromLatin1(shown).split(QLatin1Char(' '), Qt::SkipEmptyParts);
  for (QgsProcessingParameterDefinition* parameter : parameters) {
    if (first.isEmpty() || parameter->isDestination()) continue;
    auto flags = parameter->flags();
    parameter->setFlags(flags.setFlag(compat::kAdvanced, !first.contains(parameter->name())));
  }
  const QStringList rest = QString::fromLatin1(kAdvancedOrder).split(QLatin1Char(' '));
  std::ranges::stable_sort(parameters, {}, [&](const QgsProcessingParameterDefinition* parameter) {
    const bool input = !parameter->isDestination();
    const bool advanced = input && isAdvanced(*parameter);
    return std::tuple{!input, advanced, (advanced ? rest : first).indexOf(parameter->name())};
  });
}

}  // namespace loft
