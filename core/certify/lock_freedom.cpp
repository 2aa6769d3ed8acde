#include "certify/lock_freedom.hpp"

#include <list>

#include "certify/proofs.hpp"
#include "certify/transcription.hpp"
#include "certify/turns.hpp"
#include "search/explore/explorer.hpp"
#include "search/typing/infer.hpp"
#include "semantics/waiting.hpp"

namespace racetrack {
namespace {

// Those who move at the node and all on whom they depend; and each idle reader that only they could make
// busy.
std::vector<Participant> moversAt(const Lts& lts, const State& state, const coq::Node& node) {
  std::set<Participant> players;
  for (const coq::Node::Arc& arc : node.arcs) players.insert(arc.step.player);
  const auto leftOut = [&](Participant p) { return !players.contains(p) && lts.enabled(state, p); };
  std::vector<Participant> seeds(players.begin(), players.end());
  for (const Participant reader :
       lts.setup().hasOptionalInputs() ? lts.unfinished(state) : std::vector<Participant>{}) {
    if (lts.busy(state, reader)) continue;
    std::vector<Participant> own = disturbers(lts, state, reader);
    own.push_back(reader);
    if (!leftOut(dependencies(lts, state, own, leftOut).back()))
      seeds.insert(seeds.end(), own.begin(), own.end());
  }
  return dependencies(lts, state, seeds);
}

coq::Freedom::Part partOf(Transcription& transcription, const State& start, const Unfolding& states) {
  const Lts& lts = ltsOf(transcription.semantics(), states);
  coq::Family family = transcription.familyOf(states);
  for (std::uint32_t number = 0; number < family.size(); ++number) {
    const State& state = states.at(number);
    family[number].movers = moversAt(lts, state, family[number]);
    transcription.relyOnPersistence(lts, state, family[number].movers);
  }
  return {lts.unfinished(start), std::move(family)};
}

// Coq has no balances. With marks, a reduced graph over sets may need to move all who are busy, and Coq then
// takes it only for the whole session.
const ReducedGraph* checkableGraph(const Setup& setup, const FreeGroup& group, bool whole) {
  const auto* reduced = group.reduced();
  if (reduced == nullptr || !reduced->balances.empty()) return nullptr;
  return whole || !setup.hasOptionalInputs() || !reduced->states.overSets ? reduced : nullptr;
}

LockFreedomProof byTyping(Semantics& semantics, Typing typing) {
  coq::Certificate certificate = certificateOf(semantics, typing, false);
  return {std::move(certificate), std::move(typing)};
}

}  // namespace

LockFreedomProof proveLockFreedom(Semantics& semantics, const LockFreedom& verdict) {
  const std::vector<FreeGroup>& groups = verdict.groups();
  const Lts& lts = semantics.lts();
  Transcription transcription(semantics);
  coq::Freedom freedom;
  std::list<State> open;
  for (const FreeGroup& group : groups) {
    const State& start = group.subject().start;
    const ReducedGraph* reduced = checkableGraph(semantics.setup(), group, groups.size() == 1);
    if (reduced != nullptr) {
      freedom.parts.push_back(
          partOf(transcription, start, unfoldReduced(semantics, *reduced, start).value()));
    } else {
      open.push_back(start);
    }
  }

  // A small graph says it more plainly than a type that nobody asked for, and a group's type is not the
  // session's.
  const Loops loops(semantics.setup());
  std::list<Switches> mayHaveType{{}, {.races = Races::Stable}, {.races = Races::Stable, .fair = true}};
  return untilSettled(effortFor(lts, lts.initial()), [&](Effort effort) -> std::optional<LockFreedomProof> {
    for (auto group = open.begin(); group != open.end();) {
      const Exploration found = explore(lts, {0, *group}, serveInTurn, effort.times(4).allow(lts.budget()));
      if (found.ending == Ending::Closed)
        freedom.parts.push_back(partOf(transcription, *group, found.unfolding));
      group = found.ending == Ending::Closed ? open.erase(group) : std::next(group);
    }
    if (open.empty()) return LockFreedomProof{transcription.finish(std::move(freedom))};
    if (const Typing* typing = groups.front().typing(); typing != nullptr && typing->subject().isWholeOf(lts))
      return byTyping(semantics, *typing);
    for (auto switches = mayHaveType.begin(); switches != mayHaveType.end();) {
      std::optional<Inferred> inferred =
          Inference(semantics, loops, lts.initial(), *switches).attempt(effort);
      if (inferred && inferred->typing) return byTyping(semantics, std::move(*inferred->typing));
      switches = inferred ? mayHaveType.erase(switches) : std::next(switches);
    }
    return std::nullopt;
  });
}

}  // namespace racetrack
