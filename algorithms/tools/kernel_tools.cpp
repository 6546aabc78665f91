#include "tools/catalogue.hpp"
#include "tools/scattered_tool.hpp"

namespace loft {
namespace {

class KernelSplineTool : public ScatteredTool {
  [[nodiscard]] Identity identity() const override {
    return {"kernelspline",
            Group::Scattered,
            QObject::tr("Reproducing kernel spline"),
            QObject::tr("Interpolates up to 16,000 points with a cosh kernel, which hardly overshoots."),
            QObject::tr("cosh,kernel,global,Cui"),
            QObject::tr("The surface is continuous, but has creases along the axes through each point. After "
                        "Cui, Zhang and Deng, Two-dimensional "
                        "reproducing kernel and surface interpolation.")};
  }

  void defineMethod(const Form& form) const override {
    form.advanced().length({"LENGTH_SCALE", QObject::tr("Length scale"),
                            QObject::tr("About how far a point's influence reaches, in map units; 1 gives "
                                        "the published formula. Not set: cross-validated.")});
    form.advanced().choice(
        {"TREND", QObject::tr("Trend"), QObject::tr("What the surface returns to far from the points.")},
        {QObject::tr("A fitted constant"), QObject::tr("None: zero, as published")});
    defineDomain(form);
  }

  [[nodiscard]] std::vector<FitPtr> fit(const Run& run, const Points& points,
                                        const Monitor& monitor) const override {
    return {fitKernelSpline(
        points.cloud,
        {smoothingOf(run), run.number("LENGTH_SCALE"), domainOf(run, points.space), run.choice("TREND") == 0},
        monitor)};
  }
};

class ThinPlateTool : public ScatteredTool {
  [[nodiscard]] Identity identity() const override {
    return {"thinplatespline",
            Group::Scattered,
            QObject::tr("Thin plate spline"),
            QObject::tr("Fits the surface of least bending through any number of points."),
            QObject::tr("TPS,RBF,radial,minimum curvature"),
            QObject::tr("The classic for terrain: smooth, and the same in every direction.")};
  }

  [[nodiscard]] PointUse pointUse(const Run& run) const override {
    return run.choice("SOLVER") == ThinPlateOptions::Global ? PointUse::OneSolve : PointUse::Patches;
  }

  void defineMethod(const Form& form) const override {
    form.advanced().choice(
        {"SOLVER", QObject::tr("Solver"),
         QObject::tr("One global system takes up to 16,000 points, and the partition of unity any number. By "
                     "size is global up to 2,000.")},
        {QObject::tr("By size"), QObject::tr("Global"), QObject::tr("Partition of unity")});
  }

  [[nodiscard]] std::vector<FitPtr> fit(const Run& run, const Points& points,
                                        const Monitor& monitor) const override {
    return {fitThinPlateSpline(
        points.cloud, {smoothingOf(run), static_cast<ThinPlateOptions::Solver>(run.choice("SOLVER"))},
        monitor)};
  }
};

}  // namespace

std::vector<Tool*> kernelTools() { return {makeTool<KernelSplineTool>(), makeTool<ThinPlateTool>()}; }

}  // namespace loft
