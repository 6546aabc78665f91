#pragma once

#include <QElapsedTimer>

#include "output/outputs.hpp"
#include "processing/tool.hpp"

namespace loft {

/// A tool that writes the shared outputs. Its work is to read, plan, fit and write, in that order.
class SurfaceTool : public Tool {
 protected:
  /// What one run has at hand.
  struct Job {
    Run& run;
    Outputs& outputs;
    Staging& staging;

    /// Ends the step of that name, for the line of times in the log.
    void lap(const QString& step) {
      times << phrase(QStringLiteral("%1 %2 s"), step, QString::number(real(clock.restart()) / 1000, 'f', 2));
    }
    QElapsedTimer clock{};
    QStringList times{};
  };

  virtual void openInput(const Run& run) = 0;
  virtual void work(Job& job) = 0;

 private:
  void open(const Run& run) final {
    openInput(run);
    outputs_ = std::make_unique<Outputs>(run);
  }

  void execute(Run& run) final {
    Staging staging(run);
    Job job{run, *outputs_, staging};
    job.clock.start();
    outputs_->stage(run, staging);
    work(job);
    run.monitor(1, 1).check();
    staging.commit();
    job.lap(QObject::tr("evaluating and writing"));
    run.log(QObject::tr("Time: %1."), job.times.join(QLatin1String(", ")));
    outputs_.reset();
  }

  std::unique_ptr<Outputs> outputs_;
};

}  // namespace loft
