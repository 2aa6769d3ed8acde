// Prints the core's tables, and the schema of each answer, as JSON.
#include <cstdio>
#include <nlohmann/json.hpp>

#include "api/commands.hpp"
#include "api/formats.hpp"
#include "api/switches.hpp"

namespace racetrack {
namespace {

using Json = nlohmann::ordered_json;

// A schema lists what a value can be: "string", "number", "null", a literal as `{"is": …}`, `{"array": …}`,
// `{"map": …}`, or `{"fields": …}`, where an optional field's name ends in `?`.
class Schema {
 public:
  template <class T>
  static Json of() {
    return describe(T{});
  }

  template <class T>
  void field(std::string_view name, const T& value) {
    fields_[std::string(name)] = describe(value);
  }
  template <class T>
  void field(std::string_view name, const std::optional<T>& /*value*/) {
    fields_[std::string(name) + "?"] = of<T>();
  }

 private:
  static Json only(const char* kind, const Json& content) { return Json::array({Json{{kind, content}}}); }

  template <class Values>
  static Json anyOf(const Values& values) {
    Json all = Json::array();
    for (const auto& value : values) all.push_back({{"is", value}});
    return all;
  }

  template <class T>
  static Json describe(const T& value) {
    if constexpr (std::is_same_v<T, std::string>) {
      return Json::array({"string"});
    } else if constexpr (std::is_same_v<T, bool>) {
      return anyOf(std::array{false, true});
    } else if constexpr (std::is_arithmetic_v<T>) {
      return Json::array({"number"});
    } else if constexpr (std::is_enum_v<T>) {
      return anyOf(namesOf(value));
    } else if constexpr (requires { T::kValue; }) {
      return only("is", T::kValue);
    } else if constexpr (requires { typename T::value_type; }) {
      return only("is", T::value);
    } else {
      Schema schema;
      value.eachField(schema);
      return only("fields", schema.fields_);
    }
  }
  template <auto kChoices>
  static Json describe(const answers::OneOf<kChoices>& /*value*/) {
    return anyOf(kChoices());
  }
  template <class T>
  static Json describe(const std::vector<T>& /*value*/) {
    return only("array", of<T>());
  }
  template <class T>
  static Json describe(const answers::Map<T>& /*value*/) {
    return only("map", of<T>());
  }
  template <class T>
  static Json describe(const answers::Nullable<T>& /*value*/) {
    Json all = of<T>();
    all.push_back("null");
    return all;
  }
  template <class... T>
  static Json describe(const std::variant<T...>& /*value*/) {
    Json all = Json::array();
    for (const Json& each : std::vector<Json>{of<T>()...}) all.insert(all.end(), each.begin(), each.end());
    return all;
  }

  Json fields_ = Json::object();
};

Json describeOption(const Option& option) {
  Json choices = Json::array();
  for (const std::string_view choice :
       option.choices != nullptr ? option.choices() : std::vector<std::string_view>{})
    choices.push_back(choice);
  const bool isFlag = std::holds_alternative<bool Request::*>(option.field);
  const bool isText = std::holds_alternative<std::string Request::*>(option.field);
  const bool isList = std::holds_alternative<std::vector<std::string> Request::*>(option.field);
  const char* other = isList                                                      ? "strings"
                      : std::holds_alternative<Settings Request::*>(option.field) ? "numbers"
                                                                                  : "number";
  return {{"name", option.name},
          {"kind", isFlag   ? "boolean"
                   : isText ? "string"
                            : other},
          {"choices", choices},
          {"required", option.required}};
}

Json describeCommand(std::string_view name, const Json& gives) {
  Json takes = Json::array();
  for (const Option& option : options()) {
    if (option.isFor(name)) takes.push_back(describeOption(option));
  }
  return {{"takes", takes}, {"gives", gives}};
}

Json describeSwitch(const Switch& each) {
  Json heededBy = Json::array();
  for (const Command& command : commands()) {
    if (each.isHeededBy(command.name)) heededBy.push_back(command.name);
  }
  const auto value = [&](bool on) {
    return each.option.choices == nullptr ? Json(on) : Json(each.option.choices().at(on ? 1 : 0));
  };
  return {{"name", each.option.name}, {"off", value(false)}, {"on", value(true)},   {"flag", each.flag()},
          {"title", each.title},      {"about", each.about}, {"heededBy", heededBy}};
}

Json describeAll() {
  Json all;
#define RACETRACK_ROW(Name, name, ...) \
  all["commands"][name] = describeCommand(name, Schema::of<answers::Name##Result>());
  RACETRACK_COMMANDS(RACETRACK_ROW)
#undef RACETRACK_ROW
  all["common"] = Schema::of<answers::Common>();
  all["unknown"] = Schema::of<answers::Unknown>();
  all["error"] = Schema::of<answers::Error>();
  for (const Switch& each : switches()) all["switches"].push_back(describeSwitch(each));
  for (const FileFormat& format : formats()) {
    all["formats"].push_back({{"name", format.name},
                              {"title", format.title},
                              {"extension", format.extension},
                              {"reads", format.reader != nullptr},
                              {"writes", format.write != nullptr}});
  }
  return all;
}

}  // namespace
}  // namespace racetrack

int main() { std::puts(racetrack::describeAll().dump().c_str()); }
