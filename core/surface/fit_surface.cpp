#include "surface/fit_surface.hpp"

#include "base/text.hpp"
#include "lines/curves.hpp"
#include "selection/candidates.hpp"
#include "selection/channel_choice.hpp"
#include "surface/automatic_fit.hpp"
#include "surface/censored_values.hpp"
#include "surface/group_offsets.hpp"

namespace loft {
namespace {

/// Chooses the model unless it is given, and gives the censored points their values by it.
Choice decide(const CloudPtr& cloud, const DomainPtr& domain, SurfaceOptions options,
              const Monitor& monitor) {
  const CensoredValues censored(cloud, monitor.quiet());
  if (censored.empty()) return (options.model ? adoptModel : chooseModel)(cloud, domain, options, monitor);
  if (!options.model)
    options.model = chooseModel(censored.exact(), domain, options, monitor.part(0, 0.5)).model;
  const CloudPtr imputed = censored.imputed(domain, options, monitor.part(0.5, 1));
  if (censored.endAtZero()) options.nonNegative = options.nonNegative.value_or(true);
  return adoptModel(imputed, domain, options, monitor.quiet());
}

}  // namespace

DomainPtr domainFor(const Cloud& cloud, SurfaceOptions options, const Monitor& monitor,
                    const ChannelModel& channels) {
  if (options.linework && (options.model ? options.model->cautious : leavesSplineOpen(options))) {
    Linework lines = *options.linework;
    lines.breaklines = curved(std::move(lines.breaklines), monitor);
    options.linework = std::make_shared<const Linework>(std::move(lines));
  }
  return std::make_shared<const Domain>(cloud, options, monitor, channels);
}

FitPtr fitSurface(const CloudPtr& cloud, const DomainPtr& domain, const SurfaceOptions& options,
                  const Monitor& monitor) {
  constexpr double kShareOfChoice = 0.8;
  GroupOffsets offsets = groupOffsets(cloud, domain, options, monitor.quiet());
  const Transform transform = options.model ? options.model->transform : options.transform;
  const CloudPtr levelled = lessOffsets(cloud, offsets, transform, monitor.quiet());
  const bool hasChannels = options.linework && !options.linework->channels.empty();
  const ChannelModel channels = options.model ? options.model->channels
                                : hasChannels ? chooseChannels(levelled, domain, options, monitor.quiet())
                                              : ChannelModel{};
  require(hasChannels || channels.stretch == 1,
          "The saved method follows channels. Give their centrelines (CHANNELS), or leave out the method "
          "(METHOD_FILE).");
  Choice choice =
      decide(levelled, channels.stretch > 1 ? domainFor(*cloud, options, monitor.quiet(), channels) : domain,
             options, monitor.part(0, kShareOfChoice));
  SurfaceModel model = *choice.model;
  model.offsetsGroups = !offsets.empty();
  model.channels = channels;
  choice.model = std::make_shared<const SurfaceModel>(std::move(model));
  return std::make_shared<AutomaticFit>(std::move(choice), std::move(offsets),
                                        monitor.part(kShareOfChoice, 1));
}

FitPtr fitSurface(const CloudPtr& cloud, const SurfaceOptions& options, const Monitor& monitor) {
  return fitSurface(cloud, domainFor(*cloud, options, monitor.quiet()), options, monitor);
}

}  // namespace loft
