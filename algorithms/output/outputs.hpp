#pragma once

#include "loft/scattered.hpp"
#include "output/band.hpp"
#include "output/grid_outputs.hpp"
#include "output/layer_file.hpp"

namespace loft {

/// The outputs of the tools that make a surface: its rasters, residuals, samples and volumes.
class Outputs : public GridOutputs {
 public:
  static void define(const Form& form, Kind kind);

  /// On the main thread: opens SAMPLE_POINTS and ZONES too.
  explicit Outputs(const Run& run);

  /// As in GridOutputs, with the vector outputs.
  void stage(const Run& run, Staging& staging);
  void plan(const Run& run, Setup setup);

  /// `fit` is null unless the tool is one for scattered points.
  void write(Run& run, const std::vector<Band>& bands, const MethodRecord& method, const Fit* fit,
             const Monitor& monitor);
  /// The rows of VOLUMES, once that is written.
  [[nodiscard]] const std::vector<QgsAttributes>& volumes() const { return volumes_; }

 private:
  void writeRasters(Run& run, const std::vector<Band>& bands, const std::vector<SurfacePtr>& surfaces,
                    const MethodRecord& method, bool valuesAtCentres, const Monitor& monitor) const;

  std::unique_ptr<QgsProcessingFeatureSource> samplePoints_, zones_;
  std::map<std::string, LayerFile> layers_;
  GroundScalePtr scale_;
  std::vector<QgsAttributes> volumes_;
};

}  // namespace loft
