#include "covariates/regression.hpp"

#include <Eigen/Cholesky>

#include "grids/cells.hpp"
#include "model/patch_spline.hpp"

namespace loft {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

/// The prior variances then stand to within a few percent, which changes no prediction.
constexpr int kVarianceSteps = 12;
/// The least prior precision of a run, over what the data give it. It keeps equal columns solvable.
constexpr double kLeastPrecision = 1e-12;
/// Of the contrasts' squares: what is left of values that the covariates explain exactly.
constexpr double kExplainedExactly = 1e-20;

}  // namespace

Regression::Regression(std::span<const Neighbourhood> groups, const SplineModel& model,
                       const Monitor& monitor) {
  std::vector<double> contrasts;
  for (const Neighbourhood& group : groups) {
    const Factorisation system(designOf(model, group), group.points, monitor);
    const Matrix own = system.whitening(monitor);
    const Index count = indexOf(group.points.size());
    whitening_.emplace_back(Eigen::Map<const MatrixXd, 0, Eigen::OuterStride<>>(
                                own.data, count, indexOf(system.contrasts()), indexOf(own.stride))
                                .transpose());
    // Each group's kernel is in units of its radius, and all are to have one scale.
    const double unit = std::pow(group.radius(), model.family().power / 2);
    whitening_.back() /= unit;
    logDeterminant_ += system.logDeterminant() + 2 * real(system.contrasts()) * std::log(unit);
    const VectorXd values =
        Eigen::Map<const VectorXd>(group.points.z.data(), count).array() - group.points.z[0];
    for (const double contrast : VectorXd(whitening_.back() * values)) contrasts.push_back(contrast);
  }
  contrasts_ = Eigen::Map<const VectorXd>(contrasts.data(), indexOf(contrasts.size()));
}

Regression::Solution Regression::solve(const MatrixXd& columns, std::span<const std::size_t> runs) const {
  const Index width = columns.cols();
  const double count = real(contrasts_.size());
  MatrixXd x(contrasts_.size(), width);
  for (Index from = 0, to = 0; const MatrixXd& w : whitening_) {
    x.middleRows(to, w.rows()).noalias() = w * columns.middleRows(from, w.cols());
    from += w.cols(), to += w.rows();
  }
  // Only its lower triangle is read.
  MatrixXd gram = MatrixXd::Zero(width, width);
  if (width > 0) gram.selfadjointView<Eigen::Lower>().rankUpdate(x.transpose());
  const VectorXd moments = x.transpose() * contrasts_;

  // MacKay's fixed point for the precisions of the priors, from Bayesian Interpolation.
  Solution solution;
  VectorXd precisions(width);
  VectorXd residuals = contrasts_;
  MatrixXd root;
  double scale = 0;
  double logDeterminant = 0;
  for (int step = 0; step <= kVarianceSteps; ++step) {
    for (Index first = 0; const std::size_t run : runs) {
      const Index size = indexOf(run);
      const double given = gram.diagonal().segment(first, size).mean() + std::numeric_limits<float>::min();
      double precision = given / count;
      if (step > 0) {
        const double determined = real(size) - precisions(first) * root.middleRows(first, size).squaredNorm();
        precision = std::max(determined, kLeastPrecision) * scale /
                    solution.coefficients.segment(first, size).squaredNorm();
      }
      precisions.segment(first, size)
          .setConstant(std::fmax(std::fmin(precision, given / kLeastPrecision), given * kLeastPrecision));
      first += size;
    }
    const Eigen::LLT<MatrixXd> factor(gram + MatrixXd(precisions.asDiagonal()));
    root = factor.matrixU().solve(MatrixXd::Identity(width, width));
    solution.coefficients = factor.solve(moments);
    residuals = contrasts_ - x * solution.coefficients;
    scale = (residuals.squaredNorm() + precisions.dot(solution.coefficients.cwiseAbs2()) +
             kExplainedExactly * contrasts_.squaredNorm() + std::numeric_limits<double>::min()) /
            count;
    logDeterminant = 2 * factor.matrixLLT().diagonal().array().log().sum() - precisions.array().log().sum();
  }
  solution.deviance = count * std::log(scale) + logDeterminant + logDeterminant_;
  solution.covariance = scale * root * root.transpose();

  // As in System::leaveOneOut, an error is a weight over the diagonal of the inverse.
  const MatrixXd explained = width > 0 ? MatrixXd(x * root.triangularView<Eigen::Upper>()) : x;
  solution.errors.resize(columns.rows());
  solution.optimism.resize(columns.rows());
  for (Index from = 0, to = 0; const MatrixXd& w : whitening_) {
    const VectorXd kriging = w.colwise().squaredNorm();
    const VectorXd joint =
        kriging - (w.transpose() * explained.middleRows(to, w.rows())).rowwise().squaredNorm();
    solution.errors.segment(from, w.cols()) =
        (w.transpose() * residuals.segment(to, w.rows())).cwiseQuotient(joint);
    solution.optimism.segment(from, w.cols()) = kriging.cwiseQuotient(joint);
    from += w.cols(), to += w.rows();
  }
  return solution;
}

}  // namespace loft
