#pragma once

#include <span>

#include "api/options.hpp"
#include "kernel/switches.hpp"

namespace racetrack {

// An extension of the rules. Every command accepts it, but only some heed it.
struct Switch {
  Option option;  // A Boolean, or a choice between off and on, in that order.
  std::string_view title;
  std::string_view about;
  void (*turnOn)(Switches&);
  std::string_view alsoFor;  // The commands that heed it beside those that type, split by spaces.
  bool weakens;              // It types all that is typed without it.

  [[nodiscard]] bool isOn(const Request& request) const;
  [[nodiscard]] bool isHeededBy(std::string_view command) const;
  // As the command line turns it on.
  [[nodiscard]] std::string flag() const;
};

std::span<const Switch> switches();
std::vector<std::string_view> switchNames();

// Those of the request that its command heeds.
Switches switchesOf(const Request& request);
// The flags of the request's switches that are on, and that `command` heeds.
std::vector<std::string> flagsInForce(const Request& request, std::string_view command);

}  // namespace racetrack
