#pragma once

#include "tools/surface_tool.hpp"

namespace loft {

/// A tool for scattered points. Each adds its identity, its own parameters and a call into the core.
class ScatteredTool : public SurfaceTool {
 protected:
  virtual void defineMethod(const Form& form) const = 0;
  [[nodiscard]] virtual Smoothing::Mode usualSmoothing() const { return Smoothing::None; }
  [[nodiscard]] virtual PointUse pointUse(const Run& /*run*/) const { return PointUse::OneSolve; }
  /// Further outputs, which come last in the dialog.
  virtual void defineMore(const Form& /*form*/) const {}

  /// On the main thread, for further inputs.
  virtual void openMore(const Run& /*run*/) {}
  /// Reads the points, and whatever else the fit needs.
  [[nodiscard]] virtual Points read(Run& run, const Monitor& monitor) {
    return readPoints(run, *source_, pointUse(run), monitor);
  }
  [[nodiscard]] virtual bool fitsOnSphere() const { return false; }
  [[nodiscard]] virtual std::optional<PixelPattern> usualPixels() const { return std::nullopt; }

  /// One name for each band; by default that of the value's field.
  [[nodiscard]] virtual QStringList bandNames(const Run& run, const Points& /*points*/) const {
    return {run.words("FIELD")};
  }
  [[nodiscard]] virtual std::vector<FitPtr> fit(const Run& run, const Points& points,
                                                const Monitor& monitor) const = 0;
  /// The points that the raster's default extent and its clip go by.
  [[nodiscard]] virtual CloudPtr mapped(const Run& /*run*/, const Points& points) const {
    return points.cloud;
  }
  /// What the log says of the fit before its method.
  virtual void tellFirst(Job& /*job*/, const Points& /*points*/, const Fit& /*fit*/) const {}
  virtual void stageMore(Job& /*job*/) {}
  virtual void writeMore(Job& /*job*/, const Points& /*points*/, const FitPtr& /*fit*/,
                         const Monitor& /*monitor*/) const {}

  [[nodiscard]] const PointSource& source() const { return *source_; }

  static void defineDomain(const Form& form);
  static std::optional<Box> domainOf(const Run& run, const Space& space);

 private:
  void define(const Form& form) const final;
  void openInput(const Run& run) final {
    source_ = std::make_unique<PointSource>(run);
    openMore(run);
  }
  void work(Job& job) final;

  std::unique_ptr<PointSource> source_;
};

/// SMOOTHING and SMOOTHING_WEIGHT. In a tool that lacks them, the smoothing is cross-validated.
void defineSmoothing(const Form& form, Smoothing::Mode usual);
Smoothing smoothingOf(const Run& run);
/// Logs the method, and sets CV_RMSE.
void tellMethod(Run& run, const Summary& summary);

void defineSigma(const Form& form);
/// DX_FIELD, DY_FIELD and DXY_FIELD. `rule` tells where they may be NULL.
void defineDerivativeFields(const Form& form, const QString& rule);

}  // namespace loft
