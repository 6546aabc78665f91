#include "facade/series.hpp"
#include "tables/dates.hpp"
#include "tables/levels.hpp"
#include "tools/catalogue.hpp"
#include "tools/scattered_tool.hpp"

namespace loft {
namespace {

/// What the splines in two and in three variables share.
class NaturalFamilyTool : public ScatteredTool {
 protected:
  static QString orderHelp() {
    return QObject::tr("1 is piecewise linear, 2 cubic and 3 quintic along this axis.");
  }

  static void defineNatural(const Form& form) {
    const Form advanced = form.advanced();
    advanced.integer({"ORDER_X", QObject::tr("Order along x"), orderHelp()}, 2, 1, 3);
    advanced.integer({"ORDER_Y", QObject::tr("Order along y"), orderHelp()}, 2, 1, 3);
    advanced.choice({"ANCHOR", QObject::tr("Anchor"),
                     QObject::tr("Where bending along a single axis is measured: on the two edges at a "
                                 "corner of the domain, or on lines across it.")},
                    {QObject::tr("Lower left corner"), QObject::tr("Upper right corner"),
                     QObject::tr("Lines across the domain")});
    advanced.length({"LENGTH_SCALE", QObject::tr("Length scale"),
                     QObject::tr("Divides both coordinates, in map units; 1 gives the published formula. Not "
                                 "set: cross-validated.")});
    defineDomain(form);
  }

  static NaturalOptions naturalOptions(const Run& run, const Space& space) {
    return {smoothingOf(run),           run.integer("ORDER_X"),
            run.integer("ORDER_Y"),     static_cast<Anchor>(run.choice("ANCHOR")),
            run.number("LENGTH_SCALE"), domainOf(run, space)};
  }
};

class NaturalSplineTool : public NaturalFamilyTool {
  [[nodiscard]] Identity identity() const override {
    return {
        "naturalspline",
        Group::Scattered,
        QObject::tr("Natural spline with slopes"),
        QObject::tr("Fits a natural spline of order (m, n) to up to 16,000 values, dips and slopes."),
        QObject::tr("Hermite,Birkhoff,dip,strike,geology,gradient,global,Li,Guan"),
        QObject::tr("Any point may carry any of a value, a dip, and slopes along x and y. After "
                    "Li and Guan, Bivariate polynomial natural "
                    "spline interpolation to scattered data, and Arthur, Multivariate spline functions I."),
        "INPUT FIELD DIP_FIELD DIP_DIRECTION_FIELD DX_FIELD DY_FIELD PIXEL_SIZE EXTENT"};
  }

  void defineMethod(const Form& form) const override {
    form.field({"DIP_FIELD", QObject::tr("Dip"),
                QObject::tr("In degrees below the horizontal, from 0 to under 90; NULL means not measured. "
                            "If the values are depths, set the Z factor to -1.")});
    form.field({"DIP_DIRECTION_FIELD", QObject::tr("Dip direction"),
                QObject::tr("The azimuth of the way down, in degrees clockwise from the north of the "
                            "result's grid. By the right-hand rule it is the strike plus 90.")});
    defineDerivativeFields(form, QObject::tr("NULL means not measured."));
    defineNatural(form);
  }

  [[nodiscard]] std::vector<FitPtr> fit(const Run& run, const Points& points,
                                        const Monitor& monitor) const override {
    return {fitNaturalSpline(points.cloud, naturalOptions(run, points.space), monitor)};
  }
};

class LayeredSplineTool : public NaturalFamilyTool {
  [[nodiscard]] Identity identity() const override {
    return {
        "layeredspline",
        Group::Series,
        QObject::tr("Layered spline (depth or time)"),
        QObject::tr("Fits one natural spline in x, y and depth or time, and writes a band for each level."),
        QObject::tr("3D,depth,time,borehole,drillhole,assay,slices,trivariate"),
        QObject::tr("For boreholes, or soundings at several depths. Each level learns from those around it, "
                    "so they need not be measured at the same places. For boreholes, choose the radial "
                    "spline as the method. For stations that report on many dates, use loft:series."),
        "INPUT FIELD LEVEL_FIELD LEVELS METHOD PIXEL_SIZE EXTENT"};
  }

  void defineMethod(const Form& form) const override {
    form.field({"LEVEL_FIELD", QObject::tr("Depth or time"),
                QObject::tr("The third coordinate: a number, or a date, which counts in days since 1970.")},
               false);
    form.words({"LEVELS", QObject::tr("Levels"),
                QObject::tr("One band each, as in \"0, 5, 20\" or \"0:100:10\". Empty: those of the data if "
                            "they are 24 or fewer, else 11 even steps.")});
    form.optionalChoice(
        {"METHOD", QObject::tr("Method"),
         QObject::tr(
             "The radial spline finds the scale of depth, the dip of the beds and, unless a weight is given, "
             "the smoothing, by leaving out whole holes. It reads no orders, anchor, scales or domain.")},
        {QObject::tr("The papers' spline, for up to 16,000 values"),
         QObject::tr("Radial spline, of any size (best for boreholes)")});
    defineNatural(form);
    form.advanced().integer({"ORDER_LEVEL", QObject::tr("Order along depth or time"), orderHelp()}, 2, 1, 3);
    form.advanced().number(
        {"LEVEL_SCALE", QObject::tr("Scale of depth or time"),
         QObject::tr("Divides the third coordinate, in its units. Not set: cross-validated.")},
        {}, 0);
  }

  static bool isRadial(const Run& run) { return run.choice("METHOD") == 1; }
  [[nodiscard]] PointUse pointUse(const Run& run) const override {
    return isRadial(run) ? PointUse::Patches : PointUse::OneSolve;
  }

  static std::vector<double> levelsOf(const Run& run, const Points& points) {
    return run.given("LEVELS") ? parseLevels(run.words("LEVELS"))
                               : usualLevels(samplesOf(*points.cloud).level);
  }

  [[nodiscard]] QStringList bandNames(const Run& run, const Points& points) const override {
    QStringList names;
    for (const double level : levelsOf(run, points))
      names << phrase(QStringLiteral("%1 = %2"), run.words("LEVEL_FIELD"),
                      points.levelsAreDates ? dateOf(level) : wordFor(level));
    return names;
  }

  [[nodiscard]] std::vector<FitPtr> fit(const Run& run, const Points& points,
                                        const Monitor& monitor) const override {
    const LayeredOptions options{naturalOptions(run, points.space), run.integer("ORDER_LEVEL"),
                                 run.number("LEVEL_SCALE"), levelsOf(run, points)};
    if (isRadial(run)) {
      for (const char* key : {"LENGTH_SCALE", "LEVEL_SCALE", "DOMAIN"}) {
        if (run.given(key)) run.warn(QObject::tr("%1 has no effect on the radial spline (METHOD)."), key);
      }
      return fitRadialLayers(points.cloud, options.plane.smoothing, options.levels, monitor);
    }
    std::vector<FitPtr> fits = fitLayeredSpline(points.cloud, options, monitor);
    // The ratio comes from a hundred values, and chance alone seldom makes it so large.
    constexpr double kFarBetter = 1.5;
    if (const double ratio = layeredOverRadial(points.cloud, options, monitor); ratio > kFarBetter)
      run.warn(QObject::tr("In holes that were left out, this spline errs %1 times as much as the radial "
                           "one. Choose that one (METHOD=1)."),
               text<2>(ratio));
    return fits;
  }
};

}  // namespace

std::vector<Tool*> naturalTools() { return {makeTool<NaturalSplineTool>(), makeTool<LayeredSplineTool>()}; }

}  // namespace loft
