#pragma once

#include "read/text/tokens.hpp"

namespace racetrack::reader {

inline bool startsEquation(const Tokens& tokens, std::uint32_t at) {
  return isName(tokens.kind(at)) && tokens.kind(at + 1) == '=';
}

inline bool startsLocated(const Tokens& tokens, std::uint32_t at) {
  return isName(tokens.kind(at)) && tokens.kind(at + 1) == '[';
}

inline bool isTypePrefix(const Tokens& tokens, std::uint32_t at) {
  return isName(tokens.kind(at)) && isDirection(tokens.kind(at + 1)) && isName(tokens.kind(at + 2)) &&
         tokens.kind(at + 3) == '.' && isName(tokens.kind(at + 4));
}

// By symbol: whether it stands before a `=`.
std::vector<bool> definedNames(const Tokens& tokens);

// The number of spaces and tabs straight before a token.
std::size_t indentation(const Tokens& tokens, std::uint32_t at);

// Turns each `;`, `.`, `,`, `where`, `with` and `and` that stands between statements into `kSeparator`.
void markSeparators(Tokens& tokens, Budget& budget);

}  // namespace racetrack::reader
