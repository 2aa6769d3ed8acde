#pragma once

#include <string_view>

#include "read/text/tokens.hpp"
#include "read/tree/tree.hpp"

namespace racetrack::reader {

// Native text with its statements and comments. A reading does not keep these, since only editing needs them.
struct Outline {
  // The text must be free of errors, and outlive the outline.
  Outline(std::string_view source, Budget& budget);

  [[nodiscard]] const std::string& nameOf(const Statement& equation) const {
    return tree.symbols[tree.definitions[equation.definition].name];
  }

  Tokens tokens;                         // Their symbols are the tree's.
  Tree tree;                             // As it was written, before elaboration.
  std::vector<PhraseStatement> phrases;  // Its `let`s and declarations, in their order.
};

}  // namespace racetrack::reader
