#pragma once

#include "read/text/tokens.hpp"

namespace racetrack::reader {

// The name at a token, without its arguments if it was folded with them.
Symbol stemAt(const Tokens& tokens, std::uint32_t at);

// By symbol: whether it stands before a `=`.
std::vector<bool> definedNames(const Tokens& tokens);

// The number of spaces and tabs straight before a token.
std::size_t indentation(const Tokens& tokens, std::uint32_t at);

// Whether a separator could also have been read as going on with the communication of a type before it.
bool mayGoOn(const Tokens& tokens, std::uint32_t separator);

// Turns each `;`, `.`, `,`, `where`, `with` and `and` that stands between statements into `kSeparator`.
void markSeparators(Tokens& tokens, Budget& budget);

}  // namespace racetrack::reader
