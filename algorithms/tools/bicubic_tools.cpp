#include "tools/catalogue.hpp"
#include "tools/scattered_tool.hpp"

namespace loft {
namespace {

QStringList boundaryTypeNames() {
  return {QObject::tr("Type I: anchored at the lower left"),
          QObject::tr("Type II: anchored at the upper left"),
          QObject::tr("Type III: anchored at the lower right"),
          QObject::tr("Type IV: anchored at the upper right")};
}

class PuSplineTool : public ScatteredTool {
  [[nodiscard]] Identity identity() const override {
    return {"puspline",
            Group::Scattered,
            QObject::tr("Partition of unity spline"),
            QObject::tr(
                "Blends small bicubic natural splines into one smooth surface through any number of points."),
            QObject::tr("bicubic,patches,Xu,PUIEM"),
            QObject::tr("Very fast, and very accurate on smooth surfaces. On rough ground or noisy values it "
                        "overshoots, in streaks along the axes; "
                        "use \"Best surface from points\" there. After W. Xu, Elements of bi-cubic "
                        "polynomial natural spline interpolation for scattered data.")};
  }

  [[nodiscard]] PointUse pointUse(const Run& run) const override {
    return run.choice("LAYOUT") == 1 ? PointUse::OneSolve : PointUse::Patches;
  }

  void defineMethod(const Form& form) const override {
    const PuSplineOptions usual;
    const Form advanced = form.advanced();
    advanced.choice({"ELEMENT", QObject::tr("Element"),
                     QObject::tr("The boundary type of each patch's spline. Adaptive blends the four by "
                                 "where the patch lies among its points.")},
                    QStringList{QObject::tr("Adaptive")} + boundaryTypeNames());
    advanced.choice({"LAYOUT", QObject::tr("Layout"),
                     QObject::tr("Adaptive patches are small where points are dense. The paper's regular "
                                 "ones divide the domain equally.")},
                    {QObject::tr("Adaptive"), QObject::tr("Regular")});
    advanced.integer({"PATCH_POINTS", QObject::tr("Points per adaptive patch"),
                      QObject::tr("The most points under a patch. It is fitted to these and to about 24 "
                                  "around it. More is slower.")},
                     usual.patchPoints, 4, 1000);
    advanced.integer({"PATCHES_X", QObject::tr("Regular patches along x"),
                      QObject::tr("The columns of the regular layout.")},
                     usual.patchesX, 1, 10000);
    advanced.integer(
        {"PATCHES_Y", QObject::tr("Regular patches along y"), QObject::tr("The rows of the regular layout.")},
        usual.patchesY, 1, 10000);
    advanced.number(
        {"OVERLAP", QObject::tr("Overlap"),
         QObject::tr("How far a patch reaches beyond its cell on each side, as a share of the cell.")},
        usual.overlap, 0.01, 1);
    defineDomain(form);
  }

  [[nodiscard]] std::vector<FitPtr> fit(const Run& run, const Points& points,
                                        const Monitor& monitor) const override {
    PuSplineOptions options{smoothingOf(run)};
    if (const int element = run.choice("ELEMENT"); element > 0)
      options.element = static_cast<BoundaryType>(element - 1);
    options.regular = run.choice("LAYOUT") == 1;
    options.patchPoints = run.integer("PATCH_POINTS");
    options.patchesX = run.integer("PATCHES_X");
    options.patchesY = run.integer("PATCHES_Y");
    options.overlap = run.number("OVERLAP").value_or(options.overlap);
    options.domain = domainOf(run, points.space);
    return {fitPuSpline(points.cloud, options, monitor)};
  }
};

class BicubicSplineTool : public ScatteredTool {
  [[nodiscard]] Identity identity() const override {
    return {"bicubicspline",
            Group::Scattered,
            QObject::tr("Bicubic natural spline"),
            QObject::tr("Fits one bicubic natural spline through up to 16,000 points."),
            QObject::tr("bicubic,global,Xu"),
            QObject::tr("For smooth surfaces that are measured exactly. It overshoots on rough or noisy "
                        "data. After W. Xu, Elements of bi-cubic polynomial "
                        "natural spline interpolation for scattered data.")};
  }

  static constexpr int kBest = 4;

  void defineMethod(const Form& form) const override {
    form.advanced().choice(
        {"BOUNDARY", QObject::tr("Boundary type"),
         QObject::tr("The corner of the domain whose two edges carry the natural boundary conditions.")},
        boundaryTypeNames() << QObject::tr("Best by cross-validation"), kBest);
    defineDomain(form);
  }

  [[nodiscard]] std::vector<FitPtr> fit(const Run& run, const Points& points,
                                        const Monitor& monitor) const override {
    BicubicOptions options{smoothingOf(run), {}, domainOf(run, points.space)};
    if (const int type = run.choice("BOUNDARY"); type != kBest)
      options.boundary = static_cast<BoundaryType>(type);
    return {fitBicubicSpline(points.cloud, options, monitor)};
  }
};

}  // namespace

std::vector<Tool*> bicubicTools() { return {makeTool<PuSplineTool>(), makeTool<BicubicSplineTool>()}; }

}  // namespace loft
