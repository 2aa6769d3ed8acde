#pragma once

#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "api/racetrack.hpp"
#include "base/budget.hpp"

namespace racetrack {

// The request cannot be answered, for a reason that has no place in the text.
struct BadRequest {
  std::string code;
  std::string message;
};

// Whether a list of commands, split by spaces, has this one.
bool namesCommand(std::string_view list, std::string_view command);

// A field of a request, with the flag that sets it. A Boolean's flag turns its default round.
struct Option {
  using Field =
      std::variant<bool Request::*, double Request::*, std::string Request::*, std::uint32_t Request::*,
                   std::optional<std::uint32_t> Request::*, std::optional<std::uint64_t> Request::*,
                   Settings Request::*, std::vector<std::string> Request::*>;
  std::string_view name;
  Field field;
  std::string_view flag;      // Empty if the command line fills it in by itself.
  std::string_view commands;  // Those that heed it, split by spaces. Empty for all.
  std::string_view help;
  std::string_view shape = "N";  // What help calls its value.
  std::vector<std::string_view> (*choices)() = nullptr;
  bool required = false;

  [[nodiscard]] bool isFor(std::string_view command) const {
    return commands.empty() || namesCommand(commands, command);
  }
};

// The switches come first. A field has a row for each meaning that it has.
std::vector<Option> options();

Limits limitsOf(const Request& request);

// Throws `BadRequest` for a value that the request's command does not take.
void validate(const Request& request);

}  // namespace racetrack
