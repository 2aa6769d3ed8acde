#include "api/switches.hpp"

#include <array>

#include "api/commands.hpp"

namespace racetrack {
namespace {

std::vector<std::string_view> raceRules() { return {"inactive", "stable"}; }

// clang-format off
constexpr std::array kSwitches{
    Switch{{"races", &Request::races, "--races", "", "Rule In's condition on races", "RULE", raceRules},
           "Stable races", "A dead branch may wake once its reader has moved on. Types more.",
           [](Switches& on) { on.races = Races::Stable; }, "", true},
    Switch{{"noOrphans", &Request::noOrphans, "--no-orphans", "", "Require that every message is read"},
           "No orphans", "Every message must be read, also in a session that never ends. Types less.",
           [](Switches& on) { on.noOrphans = true; }, "run compare", false},
    Switch{{"fair", &Request::fair, "--fair", "", "Accept a loop that can keep somebody waiting, if it need not"},
           "Fair types", "A loop may keep somebody waiting, as long as there is a way on for it. Types more.",
           [](Switches& on) { on.fair = true; }, "step graph compare", true},
};
// clang-format on

}  // namespace

bool Switch::isOn(const Request& request) const {
  if (option.choices == nullptr) return request.*std::get<bool Request::*>(option.field);
  return request.*std::get<std::string Request::*>(option.field) == option.choices().back();
}

bool Switch::isHeededBy(std::string_view command) const {
  const Command* found = commandNamed(command);
  return (found != nullptr && (found->traits & kTypes) != 0) || namesCommand(alsoFor, command);
}

std::string Switch::flag() const {
  return std::string(option.flag) +
         (option.choices == nullptr ? "" : " " + std::string(option.choices().back()));
}

std::span<const Switch> switches() { return kSwitches; }

Switches switchesOf(const Request& request) {
  Switches on;
  for (const Switch& each : kSwitches) {
    if (each.isOn(request) && each.isHeededBy(request.command)) each.turnOn(on);
  }
  return on;
}

std::vector<std::string> flagsInForce(const Request& request, std::string_view command) {
  std::vector<std::string> flags;
  for (const Switch& each : kSwitches) {
    if (each.isOn(request) && each.isHeededBy(command)) flags.push_back(each.flag());
  }
  return flags;
}

std::vector<std::string_view> switchNames() {
  std::vector<std::string_view> names;
  for (const Switch& each : kSwitches) names.push_back(each.option.name);
  return names;
}

}  // namespace racetrack
