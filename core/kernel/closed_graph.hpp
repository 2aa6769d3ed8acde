#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "semantics/goal.hpp"
#include "semantics/semantics.hpp"

namespace racetrack {

// Deterministic automata side by side. A state stands for the words that it accepts.
struct Automata {
  struct State {
    bool accepting = false;
    std::uint32_t edges = 0;  // How many. They follow those of the state before, sorted by label.
  };
  struct Edge {
    Label label{};
    std::uint32_t target = 0;
  };
  std::vector<State> states;
  std::vector<Edge> edges;
};

// Judgements or states that a search claims to be closed under a rule. It is plain data, and points into no
// store of the search. The rule itself gives each member's successors, so a closed graph says only which
// member each one is. Member 0 is the start, and the others are numbered as they are first met: each is the
// successor that first leads to it, but for its `sets`.
struct ClosedGraph {
  // What a channel of a member may hold, where that is not as in the member that first leads to it.
  struct Set {
    std::uint32_t member = 0;
    Participant sender{};
    Participant receiver{};
    std::uint32_t language = 0;  // A state of `languages`.
  };
  std::vector<std::uint32_t> successors;  // Of all members in turn, in the rule's order.
  bool overSets = false;
  std::vector<Set> sets;  // By member. Member 0 is compared with the empty queue.
  Automata languages;
};

inline const Lts& ltsOf(Semantics& semantics, const Unfolding& unfolding) {
  return unfolding.overSets ? semantics.setLts() : semantics.lts();
}

// As `Expand`, for the member of a closed graph with this number.
using MemberRule = std::function<bool(const Lts& lts, std::uint32_t member, const Node& node,
                                      std::vector<Successor>& successors)>;

// The closed graph's members, if member 0 includes `start`, a node of `from`, none fails the rule, and each
// successor is included in the member that the closed graph names. Then nothing reachable from the start
// fails.
std::optional<Unfolding> unfoldClosed(Semantics& semantics, const ClosedGraph& claimed, const Lts& from,
                                      Node start, const MemberRule& rule);

// Whether `proof` shows that no run of `from` reaches the goal.
bool isOutOfReach(Semantics& semantics, const Lts& from, const Goal& goal, const ClosedGraph& proof);

}  // namespace racetrack
