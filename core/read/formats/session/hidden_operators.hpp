#pragma once

#include <string>

#include "read/text/tokens.hpp"

namespace racetrack::reader {

// `%`, `//` and `--` start a comment here, and are arithmetic in other languages. After an operand, such a
// comment is refused if it goes on as an expression would. The tokens must have the kinds of
// `phrase_grammar.hpp`.
class HiddenOperators {
 public:
  HiddenOperators(const Tokens& tokens, Report& report, Budget& budget)
      : tokens_(tokens), report_(report), budget_(budget) {}

  // Looks at the comments between two tokens, of which the first starts a phrase. One abandons the reading.
  void refuseBetween(std::uint32_t first, std::uint32_t end, bool inLet);

 private:
  enum class Binder : std::uint8_t { None, Variable, Constant };

  bool continuesExpression(std::string_view text, std::uint32_t let);
  [[nodiscard]] bool hasValue(const std::string& word, std::uint32_t let) const;
  void findBinders();

  const Tokens& tokens_;
  Report& report_;
  Budget& budget_;
  std::vector<Binder> binderOf_;  // By symbol, once it is needed.
};

}  // namespace racetrack::reader
