#pragma once

#include <functional>

#include "processing/compat.hpp"

namespace loft {

/// Declares a tool's parameters. Each has a key, a label and help.
class Form {
 public:
  struct Entry {
    const char* key;
    QString label, help;
  };

  Form(std::function<void(QgsProcessingParameterDefinition*)> addParameter,
       std::function<void(QgsProcessingOutputDefinition*)> addOutput)
      : addParameter_(std::move(addParameter)), addOutput_(std::move(addOutput)) {}

  /// The same form, but what is declared through it goes under "Advanced".
  [[nodiscard]] Form advanced() const;

  void layer(const Entry& entry, const QList<compat::SourceType>& types, bool optional) const;
  void raster(const Entry& entry, bool optional) const;
  /// Any number, or none.
  void rasters(const Entry& entry) const;
  /// Optional. `filter` is that of a file dialog.
  void file(const Entry& entry, const QString& filter) const;
  void field(const Entry& entry, bool optional = true, const char* layer = "INPUT") const;
  /// Any number of those of INPUT, or none.
  void fields(const Entry& entry) const;
  void choice(const Entry& entry, const QStringList& options, int preset = 0) const;
  /// For a key that is new to a released tool: a model that was saved without it must stay valid.
  void optionalChoice(const Entry& entry, const QStringList& options) const;
  void integer(const Entry& entry, int preset, int least, int most) const;
  /// Without a preset, it may be left empty.
  void number(const Entry& entry, const QVariant& preset = {},
              double least = std::numeric_limits<double>::lowest() + 1,
              double most = std::numeric_limits<double>::max()) const;
  /// Optional, not negative, and with enough decimals for degrees.
  void length(const Entry& entry) const;
  void flag(const Entry& entry, bool optional = false, bool preset = false) const;
  void words(const Entry& entry, const QVariant& preset = {}) const;
  void extent(const Entry& entry) const;
  void crs(const Entry& entry) const;

  /// The dialog makes an optional one only if it is `offered`.
  void rasterOutput(const Entry& entry, bool optional, bool offered = false) const;
  void layerOutput(const Entry& entry, compat::SourceType type, bool optional = true) const;
  /// Skipped by default.
  void fileOutput(const Entry& entry, const QString& filter) const;
  void htmlOutput(const Entry& entry, bool wanted) const;
  void numberResult(const char* key, const QString& label) const;
  void textResult(const char* key, const QString& label) const;

 private:
  template <class Parameter, class... Arguments>
  Parameter* add(const Entry& entry, const Arguments&... arguments) const;

  std::function<void(QgsProcessingParameterDefinition*)> addParameter_;
  std::function<void(QgsProcessingOutputDefinition*)> addOutput_;
  bool advanced_ = false;
};

/// The dialog announces an HTML output after every run of a tool that has one, written or not. So after a run
/// that wrote none, the desktop is told that the report is a plain file.
void setReportWritten(bool written);

}  // namespace loft
