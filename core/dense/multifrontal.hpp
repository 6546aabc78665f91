#pragma once

#include <Eigen/SparseCore>
#include <vector>

#include "loft/monitor.hpp"

namespace loft {

/// L D L' of a sparse matrix that needs no pivoting, such as a quasi-definite one. It is the multifrontal
/// method of Duff and Reid, The multifrontal solution of indefinite sparse symmetric linear equations. Nearly
/// all its work is in dense products, so it is many times as fast as Eigen's, and it stops for Cancel.
class MultifrontalLdlt {
 public:
  /// From the lower triangle.
  MultifrontalLdlt(const Eigen::SparseMatrix<double>& lower, const Monitor& monitor);

  /// False if a pivot was 0, or no number.
  [[nodiscard]] bool succeeded() const;
  [[nodiscard]] Eigen::VectorXd solve(const Eigen::VectorXd& rightSide, const Monitor& monitor) const;

  /// Consecutive columns of L that have the same rows, of which their own come first. D is on the diagonal.
  struct Supernode {
    std::vector<int> rows;
    Eigen::MatrixXd columns;
  };

 private:
  Eigen::PermutationMatrix<Eigen::Dynamic> order_;
  /// The subtrees of the elimination tree that threads take on their own, and all other supernodes.
  std::vector<std::vector<Supernode>> branches_;
  std::vector<Supernode> rest_;
};

}  // namespace loft
