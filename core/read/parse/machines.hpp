#pragma once

#include <optional>
#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "read/parse/entries.hpp"

namespace racetrack::reader {

// Assembles a text that has an automaton for each participant.
class MachineAssembler : public EntryAssembler {
 public:
  using EntryAssembler::EntryAssembler;

  // The equations of its states are named `stem_state`.
  void openMachine(Symbol role, std::string stem);
  // One that is there already counts once.
  void addTransition(Symbol source, const Term& prefix, Symbol target);

  struct Unreached {
    Symbol state;
    Span transition;
  };
  // Adds the participant. Gives the first state with a transition that the start does not lead to.
  std::optional<Unreached> closeMachine(Symbol start, Span span);

 private:
  struct State {
    Symbol name = kNone;
    std::uint32_t first = kNone;  // Its transitions, as terms.
    std::uint32_t last = kNone;
    std::uint32_t mentions = 0;
  };

  std::uint32_t stateNamed(Symbol name);
  std::uint32_t mention(std::uint32_t state);
  [[nodiscard]] std::vector<bool> reachedFrom(std::uint32_t start) const;

  Symbol role_ = kNone;
  std::string stem_;
  std::uint32_t firstDefinition_ = 0;
  std::vector<State> states_;
  std::vector<std::uint32_t> stateOf_;  // By symbol.
  std::set<std::tuple<std::uint32_t, Action, Symbol, Symbol, std::uint32_t>> written_;
};

}  // namespace racetrack::reader
