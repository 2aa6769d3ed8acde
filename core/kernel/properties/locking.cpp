#include "kernel/properties/locking.hpp"

#include <algorithm>

#include "kernel/game.hpp"
#include "kernel/properties/passing.hpp"
#include "semantics/truth.hpp"

namespace racetrack {
namespace {

// The nodes that lead to one of `targets` along kept edges.
std::vector<bool> leadingTo(const StateGraph& graph, const Digraph& keptParents,
                            const std::vector<bool>& targets) {
  std::vector<std::uint32_t> roots;
  for (std::uint32_t node = 0; node < graph.size(); ++node) {
    if (targets[node]) roots.push_back(node);
  }
  std::vector<bool> leads(graph.size());
  for (const std::uint32_t node : reachable(keptParents, roots)) leads[node] = true;
  return leads;
}

EdgeFilter untilNextRead(const StateGraph& graph, const Race& race) {
  return [&graph, &race](std::uint32_t node, std::uint32_t edge) {
    return graph.states.step(edge).player != race.participant ||
           graph.lts.process(graph.at(node), race.participant) != race.input;
  };
}

// The nodes over sets at which the participant is locked with every queue.
std::vector<bool> whereSurelyLocked(const StateGraph& graph, const Digraph& parents,
                                    Participant participant) {
  std::vector<bool> locked = whereNeverMade(graph, parents, moveOf(participant, {}));
  const Formula busy{{{Formula::Kind::Busy, index(participant)}}, {}, 0};
  TruthOf isBusy(graph.lts, busy);
  for (std::uint32_t node = 0; node < graph.size(); ++node)
    locked[node] = locked[node] && isBusy(graph.at(node)) == Truth::Yes;
  return locked;
}

// What a graph of single queues knows of one participant, by node.
struct Prospects {
  Participant participant{};
  std::vector<bool> isLocked;
  std::vector<bool> mayYetBe;  // Perhaps locked before the race's next read, even if no path here shows it.
};

bool showLocking(const StateGraph& graph, const Prospects& prospects, std::span<const std::uint32_t> on,
                 Race& race) {
  const Unfolding& states = graph.states;
  const EdgeFilter keep = untilNextRead(graph, race);
  const std::vector<bool> can = leadingTo(graph, reversed(states.graph, keep), prospects.isLocked);
  for (const std::uint32_t node : on) {
    const std::vector<std::uint32_t> edges = readsAt(graph, node, race.participant);
    const auto bad = std::find_if(edges.begin(), edges.end(),
                                  [&](std::uint32_t edge) { return can[states.graph.target(edge)]; });
    const auto good = std::find_if(edges.begin(), edges.end(), [&](std::uint32_t edge) {
      return !can[states.graph.target(edge)] && !prospects.mayYetBe[states.graph.target(edge)];
    });
    if (bad == edges.end() || good == edges.end()) continue;
    const NodeTest isLocked = [&](std::uint32_t at) -> bool { return prospects.isLocked[at]; };
    const Path path = shortestPath(states.graph, states.graph.target(*bad), isLocked, keep).value();
    const Trace before = states.traceTo(node);
    race.sides = {{before, states.step(*bad), states.along(path)}, {before, states.step(*good)}};
    race.locks = prospects.participant;
    return true;
  }
  return false;
}

// The nearest states, with what the sets that include them say.
void showLockingBySets(Semantics& semantics, const StateGraph& sets, const std::vector<Prospects>& ofSets,
                       Race& race, std::uint64_t ticks) {
  const StateGraph graph = sets.nearestStates(semantics, {semantics.budget(), ticks});
  std::vector<std::uint32_t> on;
  for (std::uint32_t node = 0; node < graph.size(); ++node) {
    if (graph.lts.process(graph.at(node), race.participant) == race.input) on.push_back(node);
  }
  for (const Prospects& known : ofSets) {
    Prospects own{known.participant, {}, {}};
    for (const Node& node : graph.states.nodes) {
      own.isLocked.push_back(known.isLocked[node.tag]);
      own.mayYetBe.push_back(known.mayYetBe[node.tag]);
    }
    if (showLocking(graph, own, on, race)) return;
  }
}

// Whether wherever one branch may lead to a lock, those of the other senders surely can too.
bool locksAlike(const StateGraph& sets, const std::vector<bool>& may, const std::vector<bool>& surely,
                std::span<const std::uint32_t> on, const Race& race) {
  const Unfolding& states = sets.states;
  return std::all_of(on.begin(), on.end(), [&](std::uint32_t node) {
    const std::vector<std::uint32_t> edges = readsAt(sets, node, race.participant);
    return std::all_of(edges.begin(), edges.end(), [&](std::uint32_t one) {
      const auto differs = [&](std::uint32_t other) {
        return states.step(other).peer != states.step(one).peer && !surely[states.graph.target(other)];
      };
      return !may[states.graph.target(one)] || std::none_of(edges.begin(), edges.end(), differs);
    });
  });
}

// Without one, no run can show that the branches differ.
bool hasSafeBranch(const StateGraph& sets, const std::vector<bool>& may, std::span<const std::uint32_t> on,
                   const Race& race) {
  return std::any_of(on.begin(), on.end(), [&](std::uint32_t node) {
    const std::vector<std::uint32_t> edges = readsAt(sets, node, race.participant);
    return std::any_of(edges.begin(), edges.end(),
                       [&](std::uint32_t edge) { return !may[sets.states.graph.target(edge)]; });
  });
}

}  // namespace

LockedNodes lockedNodesOf(const StateGraph& graph) {
  LockedNodes all;
  const Digraph parents = graph.states.parents();
  for (const Participant participant : graph.lts.unfinished(graph.at(0))) {
    std::vector<bool> locked = whereNeverMade(graph, parents, moveOf(participant, {}));
    if (std::find(locked.begin(), locked.end(), true) != locked.end())
      all.emplace_back(participant, std::move(locked));
  }
  return all;
}

void lookForLocking(const StateGraph& graph, const LockedNodes& locked, std::span<const std::uint32_t> on,
                    Race& race) {
  // Behind a node that was not expanded, anybody may be locked.
  std::vector<bool> unexplored(graph.size(), true);
  std::fill_n(unexplored.begin(), graph.states.expanded(), false);
  if (!graph.closed()) unexplored = leadingTo(graph, reversed(graph.states.graph), unexplored);
  for (const auto& [participant, isLocked] : locked) {
    if (showLocking(graph, {participant, isLocked, unexplored}, on, race)) return;
  }
  race.mayLock = !graph.closed();
}

void lookForLockingOverSets(Semantics& semantics, const StateGraph& sets, std::span<const std::uint32_t> on,
                            std::span<const Participant> lockable, Race& race, std::uint64_t ticks) {
  const Game whole(sets.lts, sets.states);
  const Game limited(sets.lts, sets.states, untilNextRead(sets, race));
  const Digraph parents = sets.states.parents();
  const Digraph limitedParents = reversed(sets.states.graph, untilNextRead(sets, race));
  const auto allowance = [&] { return Allowance(sets.lts.budget(), kCostOverSets * ticks); };
  std::vector<Prospects> unlike;
  for (const Participant participant : lockable) {
    std::vector<bool> perhapsLocked = whole.winning(whole.served(participant), allowance());
    perhapsLocked.flip();
    Prospects own{participant, whereSurelyLocked(sets, parents, participant),
                  leadingTo(sets, limitedParents, perhapsLocked)};
    if (!locksAlike(sets, own.mayYetBe, limited.winning(own.isLocked, allowance()), on, race))
      unlike.push_back(std::move(own));
  }
  race.mayLock = !unlike.empty();
  std::erase_if(unlike, [&](const Prospects& own) { return !hasSafeBranch(sets, own.mayYetBe, on, race); });
  if (!unlike.empty()) showLockingBySets(semantics, sets, unlike, race, ticks);
}

}  // namespace racetrack
