#pragma once

#include <map>

#include "automatic/model.hpp"
#include "patches/cross_validation.hpp"

namespace loft {

/// Compares models in the folds of a cross-validation. No model is fitted twice to one fold, nor is a pilot,
/// and those that are hopelessly behind in a few folds are not tried in the rest. The models must differ only
/// in their kernels, smoothing and adaptation.
class Race {
 public:
  Race(const CrossValidation& folds, const Monitor& monitor)
      : folds_(folds.folds()), monitor_(monitor.quiet()) {}

  [[nodiscard]] std::size_t folds() const { return folds_.size(); }

  /// The logarithm of the typical error in about `count` of the folds; infinite if the model cannot be
  /// solved.
  double logError(const Model& model, std::size_t count);

  struct Entrant {
    Model model;
    /// Added to its logError().
    double handicap = 0;
  };
  /// The indices of the best in `count` folds, the best first. Of equal ones the earlier wins.
  std::vector<std::size_t> best(std::span<const Entrant> entrants, std::size_t count, std::size_t places = 1);

 private:
  /// For each of about `count` folds, a power of the error's size. Empty if the model cannot be solved.
  std::vector<double> losses(const Model& model, std::size_t count);

  using Key = std::vector<double>;
  const std::vector<CrossValidation::Fold>& folds_;
  Monitor monitor_;
  std::map<Key, std::vector<std::optional<double>>> losses_;
  std::map<Key, std::vector<std::optional<Model::Pilot>>> pilots_;
};

}  // namespace loft
