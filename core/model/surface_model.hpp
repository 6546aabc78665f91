#pragma once

#include "covariates/response.hpp"
#include "domain/channel.hpp"
#include "model/spline_model.hpp"
#include "triangles/interpolation.hpp"

namespace loft {

/// A level is one term of the surface's sum: a spline at one resolution.
struct LevelModel {
  /// The spline is fitted to the means of square blocks of this side; with 0, to the points themselves.
  double blockSide = 0;
  SplineModel spline{};
  /// Whether its patches are wide, to average more noise.
  bool widePatches = false;
};

/// Everything that is chosen for an automatic surface. It is plain data, which model_file.cpp saves and
/// loads. With the same observations and domain, it gives the same surface.
struct SurfaceModel {
  Transform transform = Transform::None;
  bool nonNegative = false;
  bool leaveOutOutliers = false;
  /// Whether each group of points has an offset. The offsets belong to the points, and are found from them.
  bool offsetsGroups = false;

  ChannelModel channels{};
  /// One for each covariate. Their errors are relative to that of the chosen response.
  std::vector<CovariateEffect> effects{};
  /// The response to the covariates, for each column of the observations; none without covariates.
  std::vector<Response> responses{};
  /// Whether the trend is a plane. Otherwise it is the mean.
  bool planarTrend = false;

  /// Each is fitted to what the trend and those before it leave. The last is the fine level, which makes the
  /// map near the points; the others fill wide gaps. There are none if the points show no pattern in space.
  std::vector<LevelModel> levels{};
  /// The surface is a weighted mean of these interpolations, and of the levels with the share that is left.
  TriangleShares triangles{};
  /// Whether the surface is ruled where the points are no evidence for the levels, and lakes are level.
  bool cautious = false;
  /// The isotropic spline whose kriging variance gives the standard errors their shape.
  SplineModel errors{};
  /// For a series of dates whose usual values are kriged apart: the one spline of the anomalies. Else empty.
  std::vector<SplineModel> anomalies{};
};

/// In plain words.
std::string describe(const SurfaceModel& model);

/// The model, with its covariates in the order of those that are given. Each that it uses is found by its
/// name, or else, if as many are given as it was chosen with, by its position. Throws if one is missing.
SurfaceModel withCovariates(SurfaceModel model, std::span<const Covariate> given);

}  // namespace loft
