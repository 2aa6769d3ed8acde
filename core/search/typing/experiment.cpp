#include "search/typing/experiment.hpp"

#include <algorithm>

#include "search/explore/explorer.hpp"
#include "search/typing/check.hpp"
#include "search/typing/infer.hpp"

namespace racetrack {
namespace {

// What goes wrong at all mostly does so early, and the search may be infinite.
constexpr std::uint32_t kRounds = 3;

bool derivable(Semantics& semantics, Rules& rules, Premise dropped) {
  if (!rules.bounded() && dropped != Premise::Bounded) return false;
  DerivationSearch search(semantics, rules, semantics.lts().initial(), dropped);
  return untilSettled(effortToCheck(semantics.setup(), rules), [&](Effort effort) {
    const auto [certificate, refusal] = search.attempt(effort);
    return certificate || refusal ? std::optional(certificate.has_value()) : std::nullopt;
  });
}

// Runs session and type side by side, until one can do what the other cannot.
std::optional<Disagreement> disagreement(Semantics& semantics, InsideIn insideIn, bool fair) {
  TypeLts types(semantics.lts(), insideIn, fair);
  if (!types.moves(types.initial().type)) return std::nullopt;
  Disagreement last;
  const Expand together = [&](const Lts& lts, const Node& node, std::vector<Successor>& successors) {
    const Configuration configuration{TypeId{node.tag}, node.state.queue};
    for (const Move& move : lts.moves(node.state)) {
      const auto [next, open] = types.attempt(configuration, move.step);
      if (open) continue;
      last = {{}, move.step, true};
      if (!next) return false;
      successors.push_back({move.step, {index(next->type), lts.after(node.state, move)}});
    }
    const std::vector<Communication> steps = types.enabled(configuration).steps;
    return std::all_of(steps.begin(), steps.end(), [&](const Communication& step) {
      last = {{}, step, false};
      return lts.take(node.state, step).has_value();
    });
  };
  const Lts& lts = semantics.lts();
  const Allowance allowance = effortFor(lts, lts.initial()).times(1U << (2 * kRounds)).allow(lts.budget());
  const Exploration found = explore(lts, {index(types.initial().type), lts.initial()}, together, allowance);
  if (found.ending != Ending::Failed) return std::nullopt;
  last.trace = found.traceToFailure();
  return last;
}

// A race is a matter of the rules, not something that a run suffers.
std::optional<Obstacle> misbehaviour(Semantics& semantics, Switches switches) {
  std::optional<Inferred> inferred = infer(semantics, switches, kRounds);
  if (!inferred || !inferred->obstacle || !(*inferred->obstacle)->waking.empty()) return std::nullopt;
  return **inferred->obstacle;
}

}  // namespace

Experiment experiment(Semantics& semantics, Switches switches, const Change& change) {
  const Session& session = semantics.setup().session();
  Rules rules(semantics.setup(), session.types.graph, session.type.value(), switches);
  Experiment result;
  result.acceptedBefore = check(semantics, rules).typing.has_value();
  result.accepted = result.acceptedBefore || (change.dropped && derivable(semantics, rules, *change.dropped));
  if (result.accepted && !result.acceptedBefore) result.misbehaviour = misbehaviour(semantics, switches);
  const bool theoremsApply = result.acceptedBefore && change.insideIn == InsideIn::Repaired;
  if (result.accepted && !result.misbehaviour && !theoremsApply)
    result.disagreement = disagreement(semantics, change.insideIn, switches.fair);
  return result;
}

}  // namespace racetrack
