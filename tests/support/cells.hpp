#pragma once

#include "grids/cells.hpp"
#include "support/samples.hpp"

namespace loft::test {

inline std::vector<double> evenEdges(std::size_t cells, double size) {
  std::vector<double> edges(cells + 1);
  for (std::size_t i = 0; i <= cells; ++i) edges[i] = real(i) * size;
  return edges;
}

inline Cells cellsFrom(const std::vector<double>& xs, const std::vector<double>& ys,
                       const std::function<double(const Box&)>& value) {
  std::vector<double> values;
  for (std::size_t j = 1; j < ys.size(); ++j) {
    for (std::size_t i = 1; i < xs.size(); ++i) values.push_back(value({xs[i - 1], ys[j - 1], xs[i], ys[j]}));
  }
  return Cells::of(xs, ys, values);
}

inline void forEachCell(const Cells& cells, const std::function<void(const Box&, double)>& visit) {
  for (std::size_t j = 0; j < cells.rows(); ++j) {
    for (std::size_t i = 0; i < cells.columns(); ++i) {
      double value = 0;
      cells.read({i, i + 1}, {j, j + 1}, &value);
      visit({cells.xEdges[i], cells.yEdges[j], cells.xEdges[i + 1], cells.yEdges[j + 1]}, value);
    }
  }
}

inline Samples latticeOf(const std::vector<double>& xs, const std::vector<double>& ys, const Function& f) {
  Samples samples;
  for (const double x : xs) {
    for (const double y : ys) append(samples, {x, y}, f({x, y}));
  }
  return samples;
}

}  // namespace loft::test
