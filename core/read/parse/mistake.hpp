#pragma once

#include <cstdint>

#include "read/text/tokens.hpp"

namespace racetrack::reader {

// What a grammar needed at a token and did not find. A format defines those of its own.
struct Wanted {
  const char* description = "";  // It follows "expected".
  bool closer = false;           // A closing bracket would do.
  // Gives a message that fits better, if there is one, and says whether it did.
  bool (*explain)(const Tokens& tokens, std::uint32_t at, Report& report) = nullptr;
};

namespace wanted {
inline constexpr Wanted kLabel{"a label"};
inline constexpr Wanted kParenthesis{"`)`", true};
inline constexpr Wanted kBrace{"`,` or `}`", true};
inline constexpr Wanted kBracket{"`]`", true};
}  // namespace wanted

// Thrown by a grammar.
struct Mistake {
  std::uint32_t token = 0;
  const Wanted* wanted = nullptr;
};

void reportMissingSemicolon(const Tokens& tokens, std::uint32_t before, Report& report);

// Puts it into words. The statement that it was found in runs from the token `first` up to `end`.
void reportMistake(const Mistake& mistake, const Tokens& tokens, std::uint32_t first, std::uint32_t end,
                   Report& report);

}  // namespace racetrack::reader
