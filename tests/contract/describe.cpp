// Prints the core's tables, and the schema of each answer, as JSON.
#include <cxxabi.h>

#include <cstdio>
#include <cstdlib>
#include <memory>
#include <nlohmann/json.hpp>

#include "api/commands.hpp"
#include "api/formats.hpp"
#include "api/lexemes.hpp"
#include "api/switches.hpp"
#include "kernel/projection/implementation.hpp"

namespace racetrack {
namespace {

using Json = nlohmann::ordered_json;

template <class T>
std::string nameOfType() {
  const std::unique_ptr<char, void (*)(void*)> name(
      abi::__cxa_demangle(typeid(T).name(), nullptr, nullptr, nullptr), std::free);
  return name.get();
}

// A schema lists what a value can be: a TypeScript type by its name, a literal as `{"is": …}`, `{"array":
// …}`,
// `{"map": …}`, `{"name": …, "enum": …}`, or `{"name": …, "base": …, "fields": …}`, where an optional field's
// name ends in `?`.
class Schema {
 public:
  template <class T>
  static Json of() {
    return describe(T{});
  }

  template <class Base>
  void fieldsOf(const Base& /*base*/) {
    base_ = of<Base>().front();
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
      return Json::array({"boolean"});
    } else if constexpr (std::is_arithmetic_v<T>) {
      return Json::array({"number"});
    } else if constexpr (std::is_enum_v<T>) {
      return Json::array({Json{{"name", nameOfType<T>()}, {"enum", anyOf(namesOf(value))}}});
    } else if constexpr (requires { T::kValue; }) {
      return only("is", T::kValue);
    } else if constexpr (requires { typename T::value_type; }) {
      return only("is", T::value);
    } else {
      Schema schema;
      value.eachField(schema);
      return Json::array(
          {Json{{"name", nameOfType<T>()}, {"base", schema.base_}, {"fields", schema.fields_}}});
    }
  }
  static Json describe(Status /*value*/) {
    return anyOf(std::array{Status::Holds, Status::Fails, Status::BadInput, Status::Unknown, Status::Bug});
  }
  static Json describe(const answers::SwitchValues& /*value*/) { return Json::array({"Partial<Rules>"}); }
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

  Json base_;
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
          {"required", option.required},
          {"general", option.commands.empty()},
          {"help", (isFlag && Request{}.*std::get<bool Request::*>(option.field) ? "If false: " : "") +
                       std::string(option.help)}};
}

Json describeCommand(std::string_view name, std::string_view result, const Json& gives) {
  Json takes = Json::array();
  for (const Option& option : options()) {
    if (option.isFor(name)) takes.push_back(describeOption(option));
  }
  return {{"takes", takes},
          {"result", result},
          {"gives", gives},
          {"projects", (commandNamed(name)->traits & kProjects) != 0}};
}

Json describeSwitch(const Switch& each) {
  Json heededBy = Json::array();
  for (const Command& command : commands()) {
    if (each.isHeededBy(command.name)) heededBy.push_back(command.name);
  }
  Switches withIt = kRulesOfProjection;
  each.turnOn(withIt);
  const auto value = [&](bool on) {
    return each.option.choices == nullptr ? Json(on) : Json(each.option.choices().at(on ? 1 : 0));
  };
  return {{"name", each.option.name}, {"off", value(false)},
          {"on", value(true)},        {"flag", each.flag()},
          {"title", each.title},      {"about", each.about},
          {"heededBy", heededBy},     {"inProjection", value(withIt == kRulesOfProjection)}};
}

Json describeAll() {
  Json all;
#define RACETRACK_ROW(Name, name, ...) \
  all["commands"][name] = describeCommand(name, #Name "Result", Schema::of<answers::Name##Result>());
  RACETRACK_COMMANDS(RACETRACK_ROW)
#undef RACETRACK_ROW
  all["others"] = Schema::of<std::variant<answers::Common, answers::Unknown, answers::Lexeme>>();
  for (const Switch& each : switches()) all["switches"].push_back(describeSwitch(each));
  for (const FileFormat& format : formats()) {
    all["formats"].push_back({{"name", format.name},
                              {"title", format.title},
                              {"extension", format.extension},
                              {"reads", format.reader != nullptr},
                              {"writes", format.write != nullptr}});
    if (format.reader != nullptr) all["formats"].back()["comment"] = format.comment;
  }
  return all;
}

}  // namespace
}  // namespace racetrack

int main() { std::puts(racetrack::describeAll().dump().c_str()); }
