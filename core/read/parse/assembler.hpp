#pragma once

#include <array>
#include <vector>

#include "read/text/tokens.hpp"
#include "read/tree/tree.hpp"

namespace racetrack::reader {

// The tokens that a rule matched, from `first` to `last` inclusive.
struct Match {
  std::uint32_t first = 0;
  std::uint32_t last = 0;
};

// The parts of a construct that its action asks for by name. In `p!q.l` the actor is `p`.
enum class Part : std::uint8_t { Actor, Direction, Peer, Label, Variable, Source, Target };

// Builds a tree for the actions of a grammar. Finished terms wait on a stack, and a rule takes those that
// start inside its match.
class Assembler {
 public:
  Assembler(Tokens& read, Report& reported, Budget& spent) : tokens(read), report(reported), budget(spent) {}

  void note(Match match, Part part) { parts_[static_cast<std::size_t>(part)] = match; }
  // The last that was noted, so ask before a term inside the construct is parsed.
  [[nodiscard]] Match noted(Part part) const { return parts_[static_cast<std::size_t>(part)]; }
  [[nodiscard]] Symbol nameOf(Part part) const { return tokens.symbol(noted(part).first); }
  [[nodiscard]] Span spanOf(Part part) const { return tokens.span(noted(part).first, noted(part).last); }
  // The names after the first are its payload.
  Symbol label();
  [[nodiscard]] Action direction() const {
    return isOneOf(tokens.kind(noted(Part::Direction).first), '?', '&') ? Action::Receive : Action::Send;
  }

  void push(Match match, Term term);
  std::uint32_t pop();
  void pushFinished(Match match) { push(match, {.shape = Shape::Finished}); }
  // A variable of an enclosing `rec`, or else a name that is resolved later.
  void pushName(Match match);
  // The variable is in scope until the sequence that the binder stands in is linked.
  void pushBinder(Match match, Symbol variable);
  // Makes each term of a sequence continue with the next.
  void link(Match match);
  // A single term is left as it is.
  void join(Match match, Shape shape);
  void joinAlways(Match match, Term whole);
  // Makes the last term the first part of a new one.
  void wrapTop(Shape shape) {
    waiting_.back().term = tree.add({.shape = shape, .inner = top(), .span = tree.terms[top()].span});
  }

  [[nodiscard]] std::uint32_t top() const { return waiting_.back().term; }
  [[nodiscard]] std::uint32_t binderOf(Symbol variable) const {
    return variable < binderOf_.size() ? binderOf_[variable] : kNone;
  }
  [[nodiscard]] std::uint32_t openBinders() const { return scope_ == kNone ? 0 : scopes_[scope_].depth; }

  // A term in brackets that is parsed later, so that deep nesting needs no deep stack.
  using Parse = void (*)(Assembler& assembler, std::uint32_t first, std::uint32_t end);
  // Pushes a stand-in for the term on the tokens from `first` up to `end`.
  void postpone(std::uint32_t first, std::uint32_t end, Parse parse);
  void parsePostponed();

  // Forgets the terms from `firstTerm` on, which were part of a mistake.
  void discard(std::uint32_t firstTerm, std::uint32_t firstDefinition);
  // The symbols move from the tokens to the tree.
  Tree finish();

  Tokens& tokens;
  Report& report;
  Budget& budget;
  Tree tree;
  std::vector<Term> openChoices;  // What the branches inside each open pair of braces have in common.
  std::uint32_t nesting = 0;      // Of the brackets that are being parsed.

 private:
  struct Waiting {
    std::uint32_t token;
    std::uint32_t term;
  };
  struct Scope {
    std::uint32_t token;
    Symbol variable;
    std::uint32_t definition;
    std::uint32_t shadowed;
    std::uint32_t outer;
    std::uint32_t depth;
  };
  struct Postponed {
    std::uint32_t first;
    std::uint32_t end;
    Parse parse;
    std::uint32_t standIn;
    std::uint32_t scope;
  };
  [[nodiscard]] std::size_t firstWithin(Match match) const;
  void leaveScope();
  void moveToScope(std::uint32_t target);

  std::array<Match, static_cast<std::size_t>(Part::Target) + 1> parts_{};
  std::vector<Waiting> waiting_;
  std::vector<Postponed> postponed_;
  std::vector<Scope> scopes_;  // All so far, each after the one around it.
  std::uint32_t scope_ = kNone;
  std::vector<std::uint32_t> binderOf_;  // By symbol.
};

}  // namespace racetrack::reader
