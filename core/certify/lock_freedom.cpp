#include "certify/lock_freedom.hpp"

#include <list>

#include "certify/proofs.hpp"
#include "certify/transcription.hpp"
#include "kernel/family.hpp"
#include "search/explore_sets.hpp"
#include "search/families.hpp"
#include "search/infer.hpp"
#include "semantics/waiting.hpp"

namespace racetrack {
namespace {

// Serves the participants in turn: all on whom one depends move, until it does. In a lock-free session each
// gets its turn, so the graph is a proof if it is finite. A node's tag is the first who may be served.
struct Turn {
  std::optional<Participant> served;
  std::vector<Participant> movers;
};

// Who has only outputs ahead needs no turn.
std::optional<Participant> nextReader(const Lts& lts, const State& state, std::uint32_t from) {
  const auto reads = [&](Participant p) { return lts.model().ahead().reads(lts.process(state, p)); };
  const SharedSets<Participant>& groups = lts.model().groups();
  const auto next =
      groups.find(state.unfinished, {}, [&](Participant p) { return index(p) >= from && reads(p); });
  return next ? next : groups.find(state.unfinished, {}, reads);
}

// Nor does one who is idle, at a node that follows all who could make it busy.
Turn turnAt(const Lts& lts, const Node& node) {
  std::vector<Participant> seeds;
  std::optional<Participant> next = nextReader(lts, node.state, node.tag);
  while (next && !lts.busy(node.state, *next)) {
    lts.budget().tick();
    seeds.push_back(*next);
    for (const Participant disturber : disturbers(lts, node.state, *next)) seeds.push_back(disturber);
    next = nextReader(lts, node.state, index(*next) + 1);
    if (next == seeds.front()) next.reset();
  }
  if (next) seeds.push_back(*next);
  return {next, dependencies(lts, node.state, seeds)};
}

bool serveInTurn(const Lts& lts, const Node& node, std::vector<Successor>& successors) {
  const auto [served, movers] = turnAt(lts, node);
  for (const Participant player : movers) {
    for (const Move& move : lts.moves(node.state, player)) {
      const State state = afterForgetting(lts, node.state, move);
      const std::uint32_t from = served ? index(*served) + (player == served ? 1 : 0) : 0;
      successors.push_back({move.step, {index(nextReader(lts, state, from).value_or(Participant{})), state}});
    }
  }
  return true;
}

// A graph of one group's states, with the rule that says whose moves a node follows.
using Movers =
    std::function<std::vector<Participant>(const Lts& lts, const Node& node, const coq::Node& written)>;

coq::Freedom::Part partOf(Transcription& transcription, const State& start, const Unfolding& states,
                          const Movers& movers) {
  const Lts& lts = ltsOf(transcription.semantics(), states);
  coq::Family family = transcription.familyOf(states);
  for (std::uint32_t number = 0; number < family.size(); ++number) {
    family[number].movers = movers(lts, states.nodes[number], family[number]);
    transcription.relyOnPersistence(lts, states.nodes[number].state, family[number].movers);
  }
  return {lts.unfinished(start), std::move(family)};
}

std::optional<coq::Freedom::Part> attemptTurns(Transcription& transcription, const State& start,
                                               Effort effort) {
  const Lts& lts = transcription.semantics().lts();
  const Exploration found = explore(lts, {0, start}, serveInTurn, effort.times(4).allow(lts.budget()));
  if (found.ending != Ending::Closed) return std::nullopt;
  return partOf(transcription, start, found.unfolding,
                [](const Lts& own, const Node& node, const coq::Node&) { return turnAt(own, node).movers; });
}

// Where queues grow: a schedule over sets that the kernel accepts. It has one player at each node.
std::optional<coq::Freedom::Part> attemptSets(Transcription& transcription, const Loops& loops,
                                              const State& start, Effort effort) {
  Semantics& semantics = transcription.semantics();
  const Movers player = [](const Lts&, const Node&, const coq::Node& written) {
    return written.arcs.empty() ? std::vector<Participant>{} : std::vector{written.arcs.front().step.player};
  };
  std::optional<coq::Freedom::Part> part;
  const auto shows = [&](const Unfolding& closed) {
    if (showsLockFreedom(semantics, scheduleOf(semantics, closed), start, false,
                         effort.times(16).allow(semantics.budget())))
      part = partOf(transcription, start, closed, player);
    return part.has_value();
  };
  const MayGo mayGo(semantics, {Races::Stable}, effort.share(8));
  for (const CausalSchedule::Reading reading : CausalSchedule::kReadingsForSets) {
    CausalSchedule causal(mayGo, loops, reading);
    const Expand schedule = causal.schedule();
    const Expand byCases = [&](const Lts& lts, const Node& node, std::vector<Successor>& successors) {
      const bool goesOn = !lts.firstBusy(node.state) || schedule(lts, node, successors);
      splitOnEmptiness(semantics, successors);
      return goesOn;
    };
    if (exploreSets(semantics, causal.start(semantics.lift(start)), byCases, effort, shows)) break;
  }
  return part;
}

}  // namespace

LockFreedomProof proveLockFreedom(Semantics& semantics) {
  const Lts& lts = semantics.lts();
  const Loops loops(semantics.model());
  const std::vector<State> groups{lts.initial()};
  // With marks, a schedule over sets proves nothing of a group unless it moves all who are busy.
  const bool withSets = groups.size() == 1 || !semantics.model().marked();
  std::list<State> open(groups.begin(), groups.end());
  std::list<Switches> mayHaveType{{}, {.races = Races::Stable}, {.races = Races::Stable, .fair = true}};
  Transcription transcription(semantics);
  coq::Freedom freedom;
  for (Effort effort = effortFor(lts, lts.initial());; effort = effort.next()) {
    for (auto group = open.begin(); group != open.end();) {
      std::optional<coq::Freedom::Part> part = attemptTurns(transcription, *group, effort);
      if (!part && withSets) part = attemptSets(transcription, loops, *group, effort);
      if (part) freedom.parts.push_back(std::move(*part));
      group = part ? open.erase(group) : std::next(group);
    }
    if (open.empty()) return {transcription.finish(std::move(freedom))};
    for (auto switches = mayHaveType.begin(); switches != mayHaveType.end();) {
      std::optional<Inferred> inferred =
          Inference(semantics, loops, lts.initial(), *switches).attempt(effort);
      if (inferred && inferred->typing)
        return {certificateOf(semantics, *inferred->typing, false), std::move(inferred->typing)};
      switches = inferred ? mayHaveType.erase(switches) : std::next(switches);
    }
  }
}

}  // namespace racetrack
