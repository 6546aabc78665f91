#pragma once

#include "input/raster_source.hpp"
#include "tools/surface_tool.hpp"

namespace loft {

/// The default pixels are a quarter of a cell, or those of another raster if they are `finer` than a cell.
void planForCells(const Run& run, Outputs& outputs, const RasterSource::Opened& raster, const Space& space,
                  const std::optional<PixelPattern>& finer);

/// With the name and unit of one of the raster's bands.
Band bandFrom(const RasterSource::Opened& raster, std::size_t band, SurfacePtr surface);

/// Plans the grid for cells, fits each band, and writes the outputs. `fit` gets the cells in the plane.
void writeFromCells(Run& run, Outputs& outputs, const RasterSource::Opened& raster, const Space& space,
                    const QString& method,
                    const std::function<SurfacePtr(const Cells&, std::size_t band)>& fit);

/// A tool whose INPUT is a raster.
class RasterTool : public SurfaceTool {
 protected:
  virtual void defineMethod(const Form& form) const = 0;
  virtual void refine(Job& job, const RasterSource::Opened& raster, const Space& space) const = 0;
  void openInput(const Run& run) override { source_.emplace(run, "INPUT"); }

 private:
  void define(const Form& form) const final;
  void work(Job& job) final;

  std::optional<RasterSource> source_;
};

}  // namespace loft
