#include "api/requests.hpp"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "api/options.hpp"
#include "explain/english.hpp"

namespace racetrack {
namespace {

using Json = nlohmann::ordered_json;

// Far more than any request needs. Copying a value recurses as deep as it is, and finding a key takes as long
// as there are keys.
constexpr int kDeepestRequest = 8;
constexpr std::size_t kMostParts = 256;

Json parseRequest(std::string_view json) {
  std::size_t parts = 0;
  const auto watch = [&parts](int depth, Json::parse_event_t event, Json& /*value*/) {
    if (depth > kDeepestRequest)
      throw BadRequest{"usage",
                       "a request may be nested at most " + std::to_string(kDeepestRequest) + " deep"};
    const bool counts = event == Json::parse_event_t::key || event == Json::parse_event_t::object_start ||
                        event == Json::parse_event_t::array_start;
    if (counts && ++parts > kMostParts)
      throw BadRequest{
          "usage", "a request may have at most " + std::to_string(kMostParts) + " fields, objects and lists"};
    return true;
  };
  return Json::parse(json, watch, false);
}

[[noreturn]] void expected(const std::string& field, const std::string& kind) {
  throw BadRequest{"usage", backticked(field) + " must be " + kind};
}

void take(const std::string& field, Json& value, std::string& into) {
  if (!value.is_string()) expected(field, "a string");
  into = std::move(value.get_ref<std::string&>());
}

void take(const std::string& field, Json& value, bool& into) {
  if (!value.is_boolean()) expected(field, "true or false");
  into = value.get<bool>();
}

void take(const std::string& field, Json& value, double& into) {
  if (!value.is_number()) expected(field, "a number");
  into = value.get<double>();
}

template <class Number>
requires std::is_unsigned_v<Number>
void take(const std::string& field, Json& value, Number& into) {
  constexpr std::uint64_t kLargest = sizeof(Number) == 4 ? UINT32_MAX : std::uint64_t{1} << 53U;
  const double number = value.is_number() ? value.get<double>() : -1;
  if (number < 0 || number > static_cast<double>(kLargest) || number != std::floor(number)) {
    expected(field, "a whole number from 0 to " + std::to_string(kLargest));
  }
  into = static_cast<Number>(number);
}

template <class Number>
void take(const std::string& field, Json& value, std::optional<Number>& into) {
  take(field, value, into.emplace());
}

void take(const std::string& field, Json& value, Settings& into) {
  if (!value.is_object()) expected(field, R"(an object such as {"n": 5})");
  for (const auto& [name, given] : value.get_ref<Json::object_t&>()) {
    const double number = given.is_number() ? given.get<double>() : 0.5;
    if (std::abs(number) > INT32_MAX || number != std::floor(number))
      expected(field + '.' + name, "an integer within ±2147483647");
    into.emplace_back(name, static_cast<std::int32_t>(number));
  }
}

void take(const std::string& field, Json& value, std::vector<std::string>& into) {
  if (value.is_string()) return take(field, value, into.emplace_back());
  const auto isString = [](const Json& item) { return item.is_string(); };
  if (!value.is_array() || !std::all_of(value.begin(), value.end(), isString))
    expected(field, "a string or a list of strings");
  for (Json& item : value) take(field, item, into.emplace_back());
}

void joinSteps(Json& trace) {
  std::string steps;
  for (const Json& step : trace) {
    if (!step.is_string()) expected("trace", "a string or a list of strings");
    steps += step.get_ref<const std::string&>() + " ";
  }
  trace = std::move(steps);
}

}  // namespace

Request requestFromJson(std::string_view json) {
  Json object = parseRequest(json);
  if (!object.is_object()) throw BadRequest{"usage", "a request must be a JSON object"};
  const std::vector<Option> known = options();
  Request request;
  for (auto& entry : object.get_ref<Json::object_t&>()) {
    const std::string& key = entry.first;
    Json& value = entry.second;
    if (value.is_null()) continue;
    if (key == "trace" && value.is_array()) joinSteps(value);
    if (key == "command" || key == "text") {
      take(key, value, key == "text" ? request.text : request.command);
      continue;
    }
    const auto option =
        std::find_if(known.begin(), known.end(), [&](const Option& o) { return o.name == key; });
    // A misspelt option that was passed over would give the answer to another question.
    if (option == known.end()) throw BadRequest{"usage", "a request has no field " + backticked(key)};
    std::visit([&](auto field) { take(key, value, request.*field); }, option->field);
  }
  return request;
}

}  // namespace racetrack
