// The format of method files. A released field is never renamed or removed; tests/formats/ has a file of each
// format version.
#include "loft/model.hpp"
#include "model/json_archive.hpp"
#include "model/surface_model.hpp"
#include "observations/transform.hpp"

namespace loft::json {
namespace {

constexpr const char* kFormatName = "Loft method";
constexpr std::size_t kFormatVersion = 2;
/// The format nests six deep. Far deeper text would overflow the stack when it is copied.
constexpr int kDeepestNesting = 32;
/// The choice makes three levels at most.
constexpr std::size_t kMostLevels = 8;

/// No survey has a length or a weight beyond these, and their squares and cubes stay finite.
constexpr double kHuge = 1e30;
constexpr Range kAnyNumber{-kHuge, kHuge};
constexpr Range kNotNegative{0, kHuge};
constexpr Range kPositive{1 / kHuge, kHuge};
constexpr Range kShare{0, 1};
/// For figures that only the log shows.
constexpr Range kReported{.orUnknown = true};

constexpr std::array kTransformNames{"none", "square root", "logarithm", "direction"};
constexpr std::array kTermNames{"slope", "curve", "wide slopes", "narrow slopes"};

}  // namespace

template <class Archive>
void listFields(Archive& field, LineModel& lines) {
  field("jump", lines.jump, kNotNegative);
  field("crease", lines.crease, kNotNegative);
  field("persistence", lines.persistence, kPositive);
  field("shared", lines.shared, kShare);
}

template <class Archive>
void listFields(Archive& field, SplineModel& spline) {
  std::array<const char*, kKernelFamilies.size()> kernelNames{};
  std::ranges::transform(kKernelFamilies, kernelNames.begin(), &KernelFamily::key);
  // KernelChoice::Automatic is no kernel of a model, so the names start at the next.
  auto kernel = static_cast<KernelChoice::Kernel>(spline.kernel - KernelChoice::Linear);
  field("kernel", kernel, Names(kernelNames));
  spline.kernel = kKernelFamilies.at(kernel).id;
  field("range", spline.range, spline.family().rounded ? kPositive : kNotNegative);
  field("smoothing", spline.smoothing, kNotNegative);
  field("spacing", spline.lengths.spacing, kPositive);
  field("gap", spline.lengths.gap, kPositive);
  field("local_anisotropy", spline.localAnisotropy, kShare);
  field("azimuth", spline.azimuth, kAnyNumber);
  field("ratio", spline.ratio, Range{1, SplineModel::kLargestRatio});
  field("taper", spline.taper, kNotNegative);
  field("linear_drift", spline.linearDrift);
  field("lines", spline.lines);
}

template <class Archive>
void listFields(Archive& field, LevelModel& level) {
  field("block_side", level.blockSide, kNotNegative);
  field("wide_patches", level.widePatches);
  field("spline", level.spline);
}

template <class Archive>
void listFields(Archive& field, CovariateEffect& effect) {
  field("name", effect.name);
  field("used", effect.used);
  field("curved", effect.curved);
  field("varying", effect.varying);
  field("slope", effect.slope, kReported);
  field("low_slope", effect.lowSlope, kReported);
  field("high_slope", effect.highSlope, kReported);
  field("relative_error_with", effect.errorWith, kReported);
  field("relative_error_without", effect.errorWithout, kReported);
  field("lowest", effect.lowest, kReported);
  field("highest", effect.highest, kReported);
}

template <class Archive>
void listFields(Archive& field, Box& box) {
  field("west", box.west, kAnyNumber);
  field("south", box.south, kAnyNumber);
  field("east", box.east, Range{box.west, kHuge});
  field("north", box.north, Range{box.south, kHuge});
}

template <class Archive>
void listFields(Archive& field, ResponseBasis& basis) {
  field("lowest", basis.lowest);
  field("highest", basis.highest, Range{.least = basis.lowest});
  field("mean", basis.mean);
  field("spread", basis.spread, Range{.least = 0});
  field("knots", basis.knots);
  field("box", basis.body);
  field("support", basis.support, kShare);
}

template <class Archive>
void listFields(Archive& field, Response::Part& part) {
  field("covariate", part.covariate);
  field("term", part.term, Names(kTermNames));
}

template <class Archive>
void listFields(Archive& field, Response& response) {
  field("bases", response.bases);
  field("parts", response.parts);
  field("coefficients", response.coefficients);
  Eigen::VectorXd covariance = response.covariance.reshaped();
  field("covariance", covariance);
  const Eigen::Index count = response.startOf(std::nullopt);
  require(response.coefficients.size() == count && covariance.size() == count * count,
          "a response has the wrong number of coefficients");
  response.covariance = covariance.reshaped(count, count);
  field("leverage_factor", response.leverageFactor, kPositive);
}

template <class Archive>
void listFields(Archive& field, SurfaceModel& model) {
  field("transform", model.transform, Names(kTransformNames));
  field("non_negative", model.nonNegative);
  field("leave_out_outliers", model.leaveOutOutliers);
  field("group_offsets", model.offsetsGroups);
  field("channel_stretch", model.channels.stretch, Range{1, SplineModel::kLargestRatio});
  field("channel_half_width", model.channels.halfWidth,
        model.channels.stretch > 1 ? kPositive : kNotNegative);
  field("planar_trend", model.planarTrend);
  field("levels", model.levels);
  field("tin_share", model.triangles.linear, kShare);
  field("natural_neighbour_share", model.triangles.natural, Range{0, 1 - model.triangles.linear});
  field("cautious", model.cautious);
  field("error_spline", model.errors);
  field("anomaly_splines", model.anomalies);
  field("covariates", model.effects);
  field("responses", model.responses);
}

namespace {

/// The rules that join several fields.
void requireConsistent(const SurfaceModel& model) {
  require(model.levels.size() <= kMostLevels, "it has too many levels");
  for (std::size_t k = 0; k + 1 < model.levels.size(); ++k)
    require(model.levels[k].blockSide > 0, "levels[", k, "].block_side is 0");
  require(model.responses.size() == (model.effects.empty() ? 0 : columnCount(model.transform)),
          "the responses do not match the covariates");
  for (const Response& response : model.responses) {
    require(response.bases.size() == model.effects.size(), "the bases do not match the covariates");
    for (const Response::Part& part : response.parts) {
      require(part.covariate < model.effects.size() && model.effects[part.covariate].used &&
                  response.bases[part.covariate].varies() && std::ranges::count(response.parts, part) == 1,
              "the parts of a response do not match the covariates");
    }
  }
}

SavedModel read(Json document, std::size_t version) {
  if (version < 2) document["cautious"] = false;
  auto model = std::make_shared<SurfaceModel>();
  SavedModel saved{model};
  const Reader field(document, "");
  field("crs_unit", saved.unit);
  listFields(field, *model);
  requireConsistent(*model);
  return saved;
}

Json parse(std::string_view json) {
  const auto limitNesting = [](int depth, Json::parse_event_t /*event*/, Json& /*value*/) {
    require(depth <= kDeepestNesting, "it is nested too deeply");
    return true;
  };
  try {
    return Json::parse(json, limitNesting);
  } catch (const Json::parse_error& error) {
    throw Error(text("it is not valid JSON from byte ", error.byte, " on"));
  } catch (const Json::exception&) {
    throw Error("it holds a number that is too large");
  }
}

}  // namespace
}  // namespace loft::json

namespace loft {

std::string saveModel(const SavedModel& saved) {
  require(saved.model != nullptr, "There is no model to save. Only fitSurface() makes one.");
  SurfaceModel model = *saved.model;
  json::Writer field{{{"format", json::kFormatName},
                      {"format_version", json::kFormatVersion},
                      {"loft_version", LOFT_VERSION},
                      {"crs_unit", saved.unit},
                      {"description", describe(model)}}};
  json::listFields(field, model);
  return field.object.dump(1, ' ', false, json::Json::error_handler_t::replace) + '\n';
}

SavedModel loadModel(std::string_view json) {
  std::size_t version = 0;
  try {
    const json::Json document = json::parse(json);
    require(document.contains("format") && document["format"] == json::kFormatName,
            "it does not say that it is a Loft method");
    json::Reader(document, "")("format_version", version);
    require(version > 0, "its format version is 0");
    if (version <= json::kFormatVersion) return json::read(document, version);
  } catch (const Error& error) {
    throw Error(text("The method file (METHOD_FILE) is damaged, or is no method file: ", error.what(),
                     ". Save the method again (SAVED_METHOD)."));
  }
  throw Error(text("The method file (METHOD_FILE) has format version ", version,
                   ", from a newer Loft. This is Loft ", LOFT_VERSION, ", which reads up to version ",
                   json::kFormatVersion, ". Update Loft, or save the method again (SAVED_METHOD)."));
}

}  // namespace loft
