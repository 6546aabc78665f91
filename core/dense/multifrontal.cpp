#include "dense/multifrontal.hpp"

#include <Eigen/OrderingMethods>
#include <numeric>

#include "base/memory.hpp"
#include "base/parallel.hpp"
#include "dense/cholesky.hpp"

namespace loft {
namespace {

using SparseMatrix = Eigen::SparseMatrix<double>;
using Permutation = Eigen::PermutationMatrix<Eigen::Dynamic>;
using Supernodes = std::vector<MultifrontalLdlt::Supernode>;

/// So many columns of a front are eliminated before the others are updated, in strips of so many.
constexpr std::size_t kFrontPanel = 32;
constexpr std::size_t kFrontStrip = 64;
/// A column joins the supernode before it if that adds no more than one zero in so many rows.
constexpr int kRowsPerZero = 8;
/// Subtrees with between these shares of all columns are factorised side by side.
constexpr double kSmallestBranch = 1.0 / 256;
constexpr double kLargestBranch = 1.0 / 8;
/// From so many rows on, the strips of a front are worth a thread's turn.
constexpr std::size_t kRowsForThreads = 512;

/// For each column of L, the first row below its diagonal, or -1, and the number of such rows.
struct EliminationTree {
  EliminationTree(const SparseMatrix& lower, const Permutation& order)
      : parents(lower.rows(), -1), counts(lower.rows()) {
    SparseMatrix upper(lower.rows(), lower.rows());
    upper.selfadjointView<Eigen::Upper>() = lower.selfadjointView<Eigen::Lower>().twistedBy(order);
    std::vector<int> visited(parents.size());
    for (int row = 0; row < upper.outerSize(); ++row) {
      visited[row] = row;
      for (SparseMatrix::InnerIterator entry(upper, row); entry; ++entry) {
        for (int k = entry.index(); visited[k] != row; k = parents[k]) {
          if (parents[k] < 0) parents[k] = row;
          ++counts[k];
          visited[k] = row;
        }
      }
    }
  }

  /// For each column, the number of columns in its subtree.
  [[nodiscard]] std::vector<int> subtreeSizes() const {
    std::vector<int> sizes(parents.size(), 1);
    for (std::size_t k = 0; k < parents.size(); ++k) {
      if (parents[k] >= 0) sizes[parents[k]] += sizes[k];
    }
    return sizes;
  }

  /// Renumbers the columns so that each subtree's are together, with its root last, and returns that order.
  [[nodiscard]] Permutation sortInPostorder() {
    const auto size = static_cast<int>(parents.size());
    const std::vector<int> room = subtreeSizes();
    Permutation order(size);
    // For each column, the end of the places that are still free below it.
    std::vector<int> ends(parents.size());
    for (int k = size - 1, ofRoots = size; k >= 0; --k) {
      int& end = parents[k] >= 0 ? ends[parents[k]] : ofRoots;
      order.indices()(k) = ends[k] = end - 1;
      end -= room[k];
    }
    const EliminationTree before = *this;
    for (int k = 0; k < size; ++k) {
      parents[order.indices()(k)] = before.parents[k] < 0 ? -1 : order.indices()(before.parents[k]);
      counts[order.indices()(k)] = before.counts[k];
    }
    return order;
  }

  /// In postorder: the first column and the end of each subtree that a thread takes on its own.
  [[nodiscard]] std::vector<std::pair<int, int>> branches() const {
    const std::vector<int> sizes = subtreeSizes();
    const auto shareOf = [&](int root) { return root < 0 ? 1 : real(sizes[root]) / real(sizes.size()); };
    std::vector<std::pair<int, int>> result;
    for (int k = 0; k < std::ssize(parents); ++k) {
      if (shareOf(k) >= kSmallestBranch && shareOf(k) <= kLargestBranch &&
          shareOf(parents[k]) > kLargestBranch)
        result.emplace_back(k + 1 - sizes[k], k + 1);
    }
    return result;
  }

  /// The end of the supernode that starts at a column, but no later than `end`.
  [[nodiscard]] int endOfSupernode(int first, int end) const {
    int last = first;
    while (last + 1 < end && parents[last] == last + 1 &&
           counts[last + 1] + last + 1 - first - counts[first] <= counts[first] / kRowsPerZero)
      ++last;
    return last + 1;
  }

  std::vector<int> parents, counts;
};

/// A dense lower triangle on some rows. Once its first `pivots` are eliminated, the rest updates its parent.
struct Front {
  std::vector<int> rows{};
  std::size_t pivots = 0;
  Matrix entries{};

  void eliminate(const Monitor& monitor) const {
    const std::size_t size = rows.size();
    for (std::size_t first = 0; first < pivots; first += kFrontPanel) {
      monitor.check();
      const std::size_t last = std::min(pivots, first + kFrontPanel);
      // L and L D below the panel, and zeros above, so that the products may start at any aligned row.
      const Matrix factor(size, last - first);
      const Matrix scaled(size, last - first);
      for (std::size_t j = first; j < last; ++j) {
        double* column = entries.column(j);
        std::copy(column + last, column + size, scaled.column(j - first) + last);
        for (std::size_t k = j + 1; k < last; ++k) {
          const double share = column[k] / column[j];
          double* other = entries.column(k);
          for (std::size_t i = k; i < size; ++i) other[i] -= share * column[i];
        }
        const double inverse = 1 / column[j];
        for (std::size_t i = j + 1; i < size; ++i) column[i] *= inverse;
        std::copy(column + last, column + size, factor.column(j - first) + last);
      }
      const std::size_t top = last / kRowStep * kRowStep;
      const Monitor loop{size < kRowsForThreads ? 1 : monitor.threads};
      parallelRanges(size - top, kFrontStrip, loop, [&](std::size_t from, std::size_t to) {
        const std::size_t j = top + from;
        subtractLargeProduct(entries.from(j, j), factor.from(j, 0), scaled.from(j, 0), size - j, to - from,
                             last - first);
      });
    }
  }
};

/// The front of the columns [first, last), with the updates of its children. `places` is scratch.
Front assemble(const SparseMatrix& matrix, int first, int last, std::span<const Front> children,
               std::vector<int>& places) {
  Front front{std::vector<int>(last - first), static_cast<std::size_t>(last - first)};
  std::iota(front.rows.begin(), front.rows.end(), first);
  for (int j = first; j < last; ++j) {
    for (SparseMatrix::InnerIterator entry(matrix, j); entry; ++entry) front.rows.push_back(entry.index());
  }
  for (const Front& child : children)
    std::ranges::copy(std::span(child.rows).subspan(child.pivots), std::back_inserter(front.rows));
  std::ranges::sort(front.rows);
  front.rows.erase(std::unique(front.rows.begin(), front.rows.end()), front.rows.end());
  const std::size_t size = front.rows.size();
  for (std::size_t i = 0; i < size; ++i) places[front.rows[i]] = static_cast<int>(i);

  front.entries = Matrix(size, size);
  // A fresh page that is read before it is written faults twice, and the second fault interrupts every
  // thread.
  for (std::size_t j = 0; j < size; ++j) std::fill_n(&front.entries(j, j), size - j, 0.0);
  for (int j = first; j < last; ++j) {
    for (SparseMatrix::InnerIterator entry(matrix, j); entry; ++entry)
      front.entries(places[entry.index()], j - first) += entry.value();
  }
  for (const Front& child : children) {
    for (std::size_t j = child.pivots; j < child.rows.size(); ++j) {
      double* column = front.entries.column(places[child.rows[j]]);
      for (std::size_t i = j; i < child.rows.size(); ++i)
        column[places[child.rows[i]]] += child.entries(i, j);
    }
  }
  return front;
}

/// The work on consecutive columns: their supernodes, and the fronts that wait for a later parent.
struct Elimination {
  Supernodes supernodes{};
  std::vector<Front> waiting{};
  std::vector<int> places{};

  /// Goes on with the columns [first, end).
  void advance(const SparseMatrix& matrix, const EliminationTree& tree, int first, int end,
               const Monitor& monitor) {
    places.resize(tree.parents.size());
    for (int last = 0; first < end; first = last) {
      last = tree.endOfSupernode(first, end);
      auto children = waiting.end();
      while (children != waiting.begin() && children[-1].rows[children[-1].pivots] < last) --children;
      Front front = assemble(matrix, first, last, {children, waiting.end()}, places);
      waiting.erase(children, waiting.end());
      front.eliminate(monitor);
      const Eigen::Map<const Eigen::MatrixXd, 0, Eigen::OuterStride<>> done(
          front.entries.data, static_cast<Eigen::Index>(front.rows.size()), last - first,
          Eigen::OuterStride<>(static_cast<Eigen::Index>(front.entries.stride)));
      supernodes.push_back({front.rows, done});
      if (front.rows.size() > front.pivots) waiting.push_back(std::move(front));
    }
  }
};

bool hasPivots(const Supernodes& supernodes) {
  return std::ranges::all_of(
      supernodes, [](const auto& node) { return node.columns.diagonal().cwiseInverse().allFinite(); });
}

/// Solves with L D. Most supernodes have nothing to do if the right side is mostly zeros.
void substituteForward(const Supernodes& supernodes, Eigen::VectorXd& x) {
  for (const auto& [rows, columns] : supernodes) {
    if (x.segment(rows.front(), columns.cols()).isZero(0)) continue;
    // Eigen copies a list of indices, so it is given a span.
    Eigen::VectorXd own = x(std::span(rows));
    for (Eigen::Index j = 0, below = own.size() - 1; j < columns.cols(); ++j, --below) {
      own.tail(below) -= own(j) * columns.col(j).tail(below);
      own(j) /= columns(j, j);
    }
    x(std::span(rows)) = own;
  }
}

/// Solves with L'. It writes only the rows of the supernodes' own columns.
void substituteBackward(const Supernodes& supernodes, Eigen::VectorXd& x) {
  for (std::size_t k = supernodes.size(); k-- > 0;) {
    const auto& [rows, columns] = supernodes[k];
    Eigen::VectorXd own = x(std::span(rows));
    for (Eigen::Index j = columns.cols() - 1, below = own.size() - 1 - j; j >= 0; --j, ++below)
      own(j) -= columns.col(j).tail(below).dot(own.tail(below));
    x.segment(rows.front(), columns.cols()) = own.head(columns.cols());
  }
}

}  // namespace

MultifrontalLdlt::MultifrontalLdlt(const SparseMatrix& lower, const Monitor& monitor) {
  monitor.check();
  Eigen::AMDOrdering<int>()(lower.selfadjointView<Eigen::Lower>(), order_);
  order_ = Permutation(order_.inverse());
  monitor.check();
  EliminationTree tree(lower, order_);
  order_ = tree.sortInPostorder() * order_;
  monitor.check();
  SparseMatrix matrix(lower.rows(), lower.rows());
  matrix.selfadjointView<Eigen::Lower>() = lower.selfadjointView<Eigen::Lower>().twistedBy(order_);

  keepScratchMemory();
  const std::vector<std::pair<int, int>> branches = tree.branches();
  std::vector<Elimination> ofBranches(branches.size());
  parallelFor(branches.size(), monitor.quiet(), [&](std::size_t k) {
    ofBranches[k].advance(matrix, tree, branches[k].first, branches[k].second, monitor);
    ofBranches[k].places = std::vector<int>();
  });
  Elimination all;
  int reached = 0;
  for (std::size_t k = 0; k < branches.size(); reached = branches[k++].second) {
    all.advance(matrix, tree, reached, branches[k].first, monitor);
    branches_.push_back(std::move(ofBranches[k].supernodes));
    std::ranges::move(ofBranches[k].waiting, std::back_inserter(all.waiting));
  }
  all.advance(matrix, tree, reached, static_cast<int>(matrix.cols()), monitor);
  rest_ = std::move(all.supernodes);
}

bool MultifrontalLdlt::succeeded() const {
  return hasPivots(rest_) && std::ranges::all_of(branches_, hasPivots);
}

Eigen::VectorXd MultifrontalLdlt::solve(const Eigen::VectorXd& rightSide, const Monitor& monitor) const {
  Eigen::VectorXd x = order_ * rightSide;
  for (const Supernodes& branch : branches_) substituteForward(branch, x);
  substituteForward(rest_, x);
  substituteBackward(rest_, x);
  parallelFor(branches_.size(), monitor.quiet(), [&](std::size_t k) { substituteBackward(branches_[k], x); });
  return order_.inverse() * x;
}

}  // namespace loft
