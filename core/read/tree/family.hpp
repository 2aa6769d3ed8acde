#pragma once

#include <cstdint>
#include <span>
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
  And,  // These three jump past their `Truth` if their left side decides.
  Or,
  Implies,
  Truth,   // Ends the right side of one of them, which is its operand.
  Branch,  // Jumps unless the condition holds.
  Jump,
  Join,      // Where the jumps above land. It does nothing.
  Variable,  // Of the next two, whose set comes in between and whose body follows, up to their operand.
  All,
  Some,
  // The rest stand only in a `may` or an `assert`.
  Nothing,  // The `else` that one of them lacks.
  Who,      // A participant, with its indices as in `Index`.
  Label,
  Anything,  // The `*` in `X(1, *)`
  At,
  Finished,
  Crashed,
  CountSend,
  CountRead,
  CountTimeout,
  CountCrash,
  Queued,
  MayCrash,
  MayLose,
  Never,  // These five are in the order of `Assertion::Kind`.
  Always,
  Possibly,
  Finally,
  AlwaysPossibly,
};

struct Instruction {
  Operation operation = Operation::Word;
  std::uint32_t operand = kNone;  // A symbol, or where to jump.
  Span word{};                    // Of its symbol, where its phrase is first written.
};

// The instructions from `first` up to `end`.
struct Code {
  std::uint32_t first = 0;
  std::uint32_t end = 0;
};

// An argument `variable in set`. The set's code is jumped over, and the variable stands in its place.
struct Binder {
  Symbol variable = kNone;
  Code set{};
};

// One of `name(value)`, `let name = value`, `for name in value if guard:` and `if guard then`. Or a
// declaration, which is all value and has no name: a `may` or an `assert`, with any `for` and `if` before it.
struct Phrase {
  Symbol name = kNone;
  Code value{};
  Code guard{};
  std::vector<Binder> binders{};
};

// A `let` or a declaration.
struct PhraseStatement {
  Symbol phrase = kNone;
  Span span{};
};

// A phrase goes by the symbol of its text, so a term holds one wherever it can hold a name.
struct Family {
  std::vector<Instruction> code;
  std::vector<Phrase> phrases;
  std::vector<std::uint32_t> phraseOfSymbol;
  std::vector<PhraseStatement> constants;
  std::vector<PhraseStatement> declarations;
  Tokens tokens;  // The signs and brackets that the terms do not keep. A phrase is one of them.

  // Null for a plain name.
  [[nodiscard]] const Phrase* phrase(Symbol symbol) const {
    return symbol < phraseOfSymbol.size() && phraseOfSymbol[symbol] != kNone
               ? &phrases[phraseOfSymbol[symbol]]
               : nullptr;
  }
  [[nodiscard]] std::span<const Binder> bindersOf(Symbol symbol) const {
    return phrase(symbol) == nullptr ? std::span<const Binder>{} : phrase(symbol)->binders;
  }
  // The instructions of an equation's head, less its ranges. Each should be a parameter.
  [[nodiscard]] std::vector<Instruction> parametersOf(Symbol head) const {
    std::vector<Instruction> parameters;
    const Code all = phrase(head) == nullptr ? Code{} : phrase(head)->value;
    for (std::uint32_t at = all.first; at < all.end; ++at) {
      if (code[at].operation == Operation::Jump) at = code[at].operand;
      parameters.push_back(code[at]);
    }
    return parameters;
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
