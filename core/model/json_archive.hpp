#pragma once

#include <nlohmann/json.hpp>
#include <span>

#include "base/numbers.hpp"
#include "base/text.hpp"

/// A writer and a reader of JSON with one interface, as in Boost.Serialization. A struct lists its fields
/// once, in an overload of listFields(archive, value), and can then be both saved and loaded.
namespace loft::json {

using Json = nlohmann::ordered_json;

/// The numbers that a field may hold.
struct Range {
  double least = std::numeric_limits<double>::lowest();
  double most = std::numeric_limits<double>::max();
  /// Whether it may be NaN, which is written as null.
  bool orUnknown = false;
};

/// The words for the values of an enum, in their order.
using Names = std::span<const char* const>;

template <class T>
concept Sequence = requires(T& value) {
  std::span(value.data(), value.size());
};

class Writer {
 public:
  /// `rule` is a Range or Names. For a list, it holds for each element.
  template <class T, class Rule = Range>
  void operator()(const char* key, T& value, const Rule& rule = {}) {
    object[key] = encode(value, rule);
  }

  Json object = Json::object();

 private:
  template <class T, class Rule>
  static Json encode(T& value, const Rule& rule) {
    if constexpr (std::is_enum_v<T>) {
      return rule[static_cast<std::size_t>(value)];
    } else if constexpr (std::is_arithmetic_v<T> || std::is_same_v<T, std::string>) {
      return value;
    } else if constexpr (Sequence<T>) {
      Json list = Json::array();
      for (auto& element : std::span(value.data(), value.size())) list.push_back(encode(element, rule));
      return list;
    } else {
      Writer inner;
      listFields(inner, value);
      return inner.object;
    }
  }
};

/// Throws Error, with the path of the field, if one is missing or breaks its rule. Other keys are ignored.
class Reader {
 public:
  /// `path` says where the object is, such as "levels[0].".
  Reader(const Json& object, std::string path) : object_(object), path_(std::move(path)) {}

  template <class T, class Rule = Range>
  void operator()(const char* key, T& value, const Rule& rule = {}) const {
    require(object_.contains(key), path_, key, " is missing");
    decode(object_[key], value, rule, path_ + key);
  }

 private:
  template <class T, class Rule>
  static void decode(const Json& json, T& value, const Rule& rule, const std::string& path) {
    if constexpr (std::is_enum_v<T>) {
      const auto name = std::ranges::find_if(rule, [&](const char* word) { return json == word; });
      require(name != rule.end(), path, " has an unknown value");
      value = static_cast<T>(name - rule.begin());
    } else if constexpr (std::is_same_v<T, bool>) {
      require(json.is_boolean(), path, " is neither true nor false");
      json.get_to(value);
    } else if constexpr (std::is_same_v<T, std::string>) {
      require(json.is_string(), path, " is not text");
      json.get_to(value);
    } else if constexpr (std::is_integral_v<T>) {
      require(json.is_number_unsigned(), path, " is not a whole number");
      json.get_to(value);
    } else if constexpr (std::is_floating_point_v<T>) {
      require(json.is_number() || (json.is_null() && rule.orUnknown), path, " is not a number");
      value = json.is_null() ? kNaN : json.get<double>();
      require(!(value < rule.least || value > rule.most), path, " is ", value, ", which is out of range");
    } else if constexpr (Sequence<T>) {
      require(json.is_array(), path, " is not a list");
      if constexpr (requires { value.resize(0); })
        value.resize(static_cast<decltype(value.size())>(json.size()));
      const std::span elements(value.data(), value.size());
      require(elements.size() == json.size(), path, " has the wrong length");
      for (std::size_t i = 0; i < elements.size(); ++i)
        decode(json[i], elements[i], rule, text(path, '[', i, ']'));
    } else {
      Reader inner(json, path + '.');
      listFields(inner, value);
    }
  }

  const Json& object_;
  std::string path_;
};

}  // namespace loft::json
