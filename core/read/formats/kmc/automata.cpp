#include <set>
#include <tuple>

#include "read/formats/kmc/grammar.hpp"
#include "read/formats/kmc/parse.hpp"
#include "read/parse/entries.hpp"

namespace racetrack::reader {
namespace {

void markKeywords(Tokens& tokens) {
  for (std::uint32_t at = 1; at < tokens.size(); ++at) {
    if (!isName(tokens.kind(at))) continue;
    const std::string& word = tokens.name(at);
    char& kind = tokens.kinds[at];
    if (tokens.kind(at - 1) == kmc::kState && word == "graph") kind = kmc::kGraph;
    if (tokens.kind(at - 1) != '.') continue;
    if (word == "outputs") kind = kmc::kOutputs;
    if (word == "state") kind = kmc::kState;
    if (word == "marking") kind = kmc::kMarking;
    if (word == "end") kind = kmc::kEnd;
  }
}

class MachineAssembler : public EntryAssembler {
 public:
  using EntryAssembler::EntryAssembler;

  void openMachine(Match /*header*/) {
    role_ = tokens.symbols.intern(std::to_string(machines_++));
    stateOf_.resize(tokens.symbols.size(), kNone);
    for (const State& state : states_) stateOf_[state.name] = kNone;
    states_.clear();
    written_.clear();
    firstDefinition_ = size32(tree.definitions);
  }

  void addTransition(Match match) {
    budget.tick();
    const std::uint32_t source = stateAt(Part::Source);
    const std::uint32_t target = stateAt(Part::Target);
    const Term prefix{.shape = Shape::Prefix,
                      .action = direction(),
                      .peer = nameOf(Part::Peer),
                      .label = label(),
                      .span = tokens.span(match.first, match.last)};
    if (!written_.emplace(source, prefix.action, prefix.peer, prefix.label, target).second) return;
    const std::uint32_t term = tree.add(prefix);
    const std::uint32_t next = mention(target);
    tree.terms[term].inner = next;
    State& state = states_[source];
    (state.last == kNone ? state.first : tree.terms[state.last].sibling) = term;
    state.last = term;
  }

  void closeMachine(Match /*machine*/) {
    const std::uint32_t start = stateAt(Part::Target);
    const std::uint32_t process = mention(start);
    const std::vector<bool> reached = reachedFrom(start);
    bool warned = false;
    for (std::uint32_t at = 0; at < states_.size(); ++at) {
      const State& state = states_[at];
      const bool moves = state.first != kNone;
      // A state with one way in reads best in place.
      const bool named = moves && (at == start || state.mentions > 1 || !reached[at]);
      tree.definitions.push_back(
          {.name = named
                       ? tokens.symbols.fresh('P' + tokens.symbols[role_] + '_' + tokens.symbols[state.name])
                       : kNone,
           .body = tree.add({.shape = moves ? Shape::Choice : Shape::Finished, .inner = state.first})});
      if (reached[at] || !moves || warned) continue;
      warned = true;
      report.warning("unreachable-state", tree.terms[state.first].span,
                     "machine " + tokens.symbols[role_] + " never reaches the state " +
                         inBackticks(tokens.symbols[state.name]) + " from its marking " +
                         inBackticks(tokens.symbols[states_[start].name]));
    }
    addParticipant(role_, spanOf(Part::Actor), process);
  }

 private:
  struct State {
    Symbol name = kNone;
    std::uint32_t first = kNone;  // Its transitions, as terms.
    std::uint32_t last = kNone;
    std::uint32_t mentions = 0;
  };

  std::uint32_t stateAt(Part part) {
    std::uint32_t& state = stateOf_[nameOf(part)];
    if (state == kNone) {
      state = size32(states_);
      states_.push_back({.name = nameOf(part)});
    }
    return state;
  }

  // The definitions of the states are added, in their order, when the machine is closed.
  std::uint32_t mention(std::uint32_t state) {
    ++states_[state].mentions;
    return tree.add(
        {.shape = Shape::Name, .name = states_[state].name, .definition = firstDefinition_ + state});
  }

  [[nodiscard]] std::vector<bool> reachedFrom(std::uint32_t start) const {
    std::vector<bool> reached(states_.size());
    for (std::vector<std::uint32_t> work{start}; !work.empty();) {
      const std::uint32_t state = work.back();
      work.pop_back();
      if (reached[state]) continue;
      reached[state] = true;
      for (std::uint32_t term = states_[state].first; term != kNone; term = tree.terms[term].sibling) {
        work.push_back(tree.terms[tree.terms[term].inner].definition - firstDefinition_);
      }
    }
    return reached;
  }

  std::uint32_t machines_ = 0;
  Symbol role_ = kNone;
  std::uint32_t firstDefinition_ = 0;
  std::vector<State> states_;
  std::vector<std::uint32_t> stateOf_;  // By symbol.
  std::set<std::tuple<std::uint32_t, Action, Symbol, Symbol, std::uint32_t>> written_;
};

using rules::Call;

// clang-format off
template <class Rule> struct MachineActions : rules::SharedActions<Rule> {};
template <> struct MachineActions<kmc::Opening> : Call<&MachineAssembler::openMachine> {};
template <> struct MachineActions<kmc::Transition> : Call<&MachineAssembler::addTransition> {};
template <> struct MachineActions<kmc::Machine> : Call<&MachineAssembler::closeMachine> {};
// clang-format on

}  // namespace

Parsed parseKmcAutomata(Tokens& tokens, Report& report, Budget& budget) {
  markKeywords(tokens);
  MachineAssembler assembler(tokens, report, budget);
  parseEntries<kmc::Machine, MachineActions>(assembler, [&](std::uint32_t at) {
    return tokens.kind(at + 1) == kmc::kOutputs || tokens.kind(at - 1) == kmc::kEnd;
  });
  return assembler.finishNetwork();
}

}  // namespace racetrack::reader
