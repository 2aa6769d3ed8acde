#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "base/diagnostic.hpp"
#include "read/text/report.hpp"
#include "read/tree/copies.hpp"
#include "read/tree/declared.hpp"
#include "read/tree/family.hpp"
#include "terms/communication.hpp"

// Terms as they were written, before they are checked.
namespace racetrack::reader {

enum class Shape : std::uint8_t {
  Invalid,        // Stands for what was reported as an error.
  Finished,       // 0
  Name,           // `name`, which `definition` defines; with its arguments it is the `label`
  Prefix,         // `peer!label; inner`, and in a type `name!peer.label; inner`; or `timeout; inner`
  Choice,         // Parts that are summands, and in a type the branches of the player `name`
  Located,        // `name[inner]`
  Message,        // `<name,label,peer>`
  Parallel,       // Parts joined by `||`
  Concatenation,  // Parts joined by `.`; the empty queue has none

  // Elaboration leaves none of these. The phrase, if there is one, is the `label`.
  Sequel,        // Two parts joined by `;`
  Interleaving,  // Parts joined by `|`
  If,            // The parts after `then` and `else`. A guard has only the first
  Sum,           // The rest have their body as their one part.
  Any,
  For,
  ForParticipants,
  ForMessages,
};

// As a peer or a label, in `q?*` and `*?l`.
inline constexpr std::string_view kWildcard = "*";

enum class Sort : std::uint8_t { Any, Process, Type, Network, Queue };

// Where the parts of a term come from. Unlike `+`, a `sum` or an interleaving can also make a choice of a
// type. Unlike `||`, a family of participants may have no part, and is never a type with its queue. A call
// that is out of range finishes, and its `label` says what is wrong.
enum class Gathered : std::uint8_t { AsWritten, BySum, ByInterleaving, AsParticipants, OutOfRange };

// Terms and definitions refer to each other by their positions in the tree, or `kNone`.
struct Term {
  Shape shape = Shape::Invalid;
  Action action = Action::End;
  bool optional = false;  // `peer??label`
  bool arrow = false;     // One of the two prefixes of `name -> peer : label`.
  Gathered gathered = Gathered::AsWritten;
  Hearing hearing = Hearing::None;
  Symbol name = kNone;
  Symbol peer = kNone;
  Symbol label = kNone;
  std::uint32_t inner = kNone;  // The continuation, or the first part.
  std::uint32_t sibling = kNone;
  std::uint32_t definition = kNone;
  std::uint32_t inputSign = kNone;  // The offset of a `?` that could be doubled.
  std::uint32_t copy = kNone;       // Which of the tree's `copies` it belongs to.
  Span span{};                      // Of a prefix alone, and of the participant alone in `p[P]`.

  [[nodiscard]] bool hasParts() const {
    return shape == Shape::Choice || shape == Shape::Parallel || shape == Shape::Concatenation;
  }
  [[nodiscard]] bool isLoop() const { return shape >= Shape::Sum; }
  [[nodiscard]] Sort sort() const {
    switch (shape) {
      case Shape::Prefix:
      case Shape::Choice: return name == kNone ? Sort::Process : Sort::Type;
      case Shape::Located:
      case Shape::ForParticipants:
      case Shape::Parallel: return Sort::Network;
      case Shape::Message:
      case Shape::Concatenation: return Sort::Queue;
      default: return Sort::Any;
    }
  }
};

struct Definition {
  Symbol name = kNone;  // `kNone` if it is to give no equation.
  Span span{};          // Of the name.
  std::uint32_t body = kNone;
  std::uint32_t statement = kNone;  // `kNone` unless it is an equation, which any term may mention.
  std::uint32_t value = kNone;      // The body past any aliases, once names are resolved.
  bool usedAsProcess = false;       // These two matter for `X = 0`.
  bool usedAsType = false;
  bool isCopy = false;  // Elaboration made it because another term needs it.
  Symbol head = kNone;  // Its name with its parameters.
};

// An equation, a judgement, or a term on its own.
struct Statement {
  Span span{};
  std::uint32_t definition = kNone;
  std::uint32_t type = kNone;  // What stands before `|-`.
  Span typeSpan{};
  std::uint32_t body = kNone;
  Span bodySpan{};
  std::uint32_t firstTerm = 0;  // It holds the terms from this one up to `endTerm`.
  std::uint32_t endTerm = 0;
};

struct Tree {
  Symbols symbols;
  std::vector<Term> terms;
  std::vector<Definition> definitions;
  std::vector<Statement> statements;
  std::vector<Symbol> roles;  // Participants that are declared, even if no term names them.
  bool arrows = false;        // The format writes its types with arrows.
  Copies copies;
  Declared declared;
  std::map<std::uint32_t, Turn> turns;  // By the offset of the first prefix.
  bool elaborated = false;              // Several terms may have one place.

  std::uint32_t add(const Term& term) {
    terms.push_back(term);
    return size32(terms) - 1;
  }
  // The term itself, or the one that it names.
  [[nodiscard]] std::uint32_t valueOf(std::uint32_t term) const {
    return terms[term].shape == Shape::Name ? definitions[terms[term].definition].value : term;
  }
  [[nodiscard]] Sort sortOf(std::uint32_t term) const { return terms[valueOf(term)].sort(); }

  template <class Visit>
  void forEachPart(std::uint32_t term, Visit visit) const {
    for (std::uint32_t part = terms[term].inner; part != kNone; part = terms[part].sibling) visit(part);
  }
  // Puts a task for each part on a stack, so that the first part comes off first.
  template <class Task, class Make>
  void stackParts(std::uint32_t term, std::vector<Task>& stack, Make make) const {
    const auto first = static_cast<std::ptrdiff_t>(stack.size());
    forEachPart(term, [&](std::uint32_t part) { stack.push_back(make(part)); });
    std::reverse(stack.begin() + first, stack.end());
  }
};

// The names of its equations, sorted.
std::vector<std::string> namesDefinedIn(const Tree& tree);

// Its name in backticks if it is one, and otherwise "this".
std::string describe(const Tree& tree, const Term& term);

// Reports at a term, with the values of its copy. A fault that many copies have is reported for the first.
void reportAt(const Tree& tree, const Term& term, std::string_view code, std::string message, Report& report,
              Severity severity = Severity::Error);

// What the parser of any format hands on. Each name in it is bound to its definition.
struct Parsed {
  Tree tree;
  Family family{};

  // Whether it goes beyond the paper's terms.
  [[nodiscard]] bool isFamily() const {
    return !family.phrases.empty() || std::any_of(tree.terms.begin(), tree.terms.end(), [](const Term& term) {
      return term.shape >= Shape::Sequel;
    });
  }
};

}  // namespace racetrack::reader
