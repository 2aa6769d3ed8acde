#pragma once

#include <cstdint>
#include <vector>

#include "base/diagnostic.hpp"
#include "read/text/tokens.hpp"

// The expressions of a text that stands for a family of sessions, as code for a stack machine.
namespace racetrack::reader {

enum class Operation : std::uint8_t {
  Word,      // A parameter, a constant, a number, or a name that stands for itself.
  LoneWord,  // The same as a whole argument. In a payload, a number then keeps its spelling.
  Open,      // Starts the operands of the next two.
  Index,     // `w(i, j)`
  Set,       // `{i, j}`
  Range,
  Add,
  Subtract,
  Multiply,
  Divide,
  Modulo,
  Negate,
  Equal,
  Unequal,
  Less,
  AtMost,
  Greater,
  AtLeast,
  In,
  Not,
  And,  // These two jump if their left side decides.
  Or,
  Truth,  // Ends the right side of either.
};

struct Instruction {
  Operation operation = Operation::Word;
  std::uint32_t operand = kNone;  // A symbol, or where to jump.
  std::uint32_t wordEnd = 0;      // The offset after its symbol, where its phrase is first written.
};

// The instructions from `first` up to `end`.
struct Code {
  std::uint32_t first = 0;
  std::uint32_t end = 0;
};

// One of `name(value)`, `let name = value`, `for name in value if guard:` and `if guard then`.
struct Phrase {
  Symbol name = kNone;
  Code value{};
  Code guard{};
};

struct ConstantDefinition {
  Symbol phrase = kNone;
  Span span{};
};

// A phrase goes by the symbol of its text, so a term holds one wherever it can hold a name.
struct Family {
  std::vector<Instruction> code;
  std::vector<Phrase> phrases;
  std::vector<std::uint32_t> phraseOfSymbol;
  std::vector<ConstantDefinition> constants;
  Tokens tokens;  // The signs and brackets that the terms do not keep. A phrase is one of them.

  // Null for a plain name.
  [[nodiscard]] const Phrase* phrase(Symbol symbol) const {
    return symbol < phraseOfSymbol.size() && phraseOfSymbol[symbol] != kNone
               ? &phrases[phraseOfSymbol[symbol]]
               : nullptr;
  }
  // The token that joins the term at a place to what stands before it.
  [[nodiscard]] std::uint32_t signBefore(Span term) const {
    std::uint32_t sign = tokens.from(term.begin) - 1;
    while (isParenthesis(tokens.kind(sign))) --sign;
    return sign;
  }
  // The `w` of `w(i)`, and of `w`.
  [[nodiscard]] Symbol stem(Symbol symbol) const {
    return phrase(symbol) == nullptr ? symbol : phrase(symbol)->name;
  }
};

}  // namespace racetrack::reader
