#pragma once

#include <string>
#include <vector>

#include "read/parse/rules.hpp"

namespace racetrack::reader {

// Assembles a text that is a list of participants, each with its local type or machine.
class EntryAssembler : public Assembler {
 public:
  using Assembler::Assembler;

  void openBinder(Match match) { pushBinder(match, nameOf(Part::Variable)); }
  // A variable, or `end`.
  void pushLeaf(Match match);
  // Takes the local type on the stack, and gives the process of the role. It and its recursions are named
  // after the role.
  std::uint32_t nameLocalType(Symbol role);
  void addParticipant(Symbol role, Span span, std::uint32_t process);
  Parsed finishNetwork();

 private:
  std::vector<std::uint32_t> participants_;
  std::uint32_t firstUnnamed_ = 0;
};

// Makes the one statement of a tree from its participants.
void addNetwork(Tree& tree, const std::vector<std::uint32_t>& participants, Span all);

// Where a format has a file for each role, a peer with no entry is far more likely left out than silent.
// `entry` is what the format calls one, and `remedy` follows a semicolon.
void refuseMissingRoles(const Tree& tree, const char* entry, const char* remedy, Report& report);

// Parses each entry by itself, so that a mistake in one hides none in the others.
template <class Rule, template <class> class Actions, class State, class StartsEntry>
void parseEntries(State& assembler, StartsEntry startsEntry) {
  const std::uint32_t size = assembler.tokens.size();
  for (std::uint32_t first = 0, end = 0; first < size; first = end) {
    for (++end; end < size && !startsEntry(end);) ++end;
    rules::parseTokens<Rule, Actions>(assembler, first, first, end);
  }
}

}  // namespace racetrack::reader
