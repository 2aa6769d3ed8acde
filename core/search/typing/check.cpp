#include "search/typing/check.hpp"

#include <algorithm>
#include <map>
#include <stdexcept>

#include "kernel/typing/orphans.hpp"
#include "search/explore/certificates.hpp"
#include "search/explore/layers.hpp"
#include "search/explore/reach.hpp"
#include "search/explore/sets.hpp"
#include "search/explore/walker.hpp"

namespace racetrack {
namespace {

// What one premise `stable` may take of an attempt.
constexpr std::uint64_t kShareOfStable = 8;
// A type that is not bounded is refused already: other failures are looked for only this long.
constexpr std::uint32_t kRoundsWhenUnbounded = 2;

}  // namespace

DerivationSearch::DerivationSearch(Semantics& semantics, Rules& rules, const State& start,
                                   std::optional<Premise> dropped)
    : semantics_(&semantics),
      rules_(&rules),
      start_(rules.conclusion(start)),
      dropped_(dropped),
      expand_(
          [this](const Lts& lts, const Node& node, auto& premises) { return expand(lts, node, premises); }) {}

bool DerivationSearch::expand(const Lts& lts, const Node& judgement, std::vector<Successor>& premises) {
  Instance instance = rules_->apply(lts, judgement);
  premises = std::move(instance.premises);
  if (fails(instance)) return false;
  if (!instance.waking || dropped_ == Premise::Stable) return true;
  const Effort share = effort_.share(kShareOfStable);
  // Over single queues a search that does not settle is passed over, since a real failure may lie beyond.
  if (!semantics_->overSets(lts)) return !shortestRun(lts, *instance.waking, share.allow(lts.budget()));
  return reach(*semantics_, lts, *instance.waking, share).never.has_value();
}

DerivationSearch::Result DerivationSearch::attempt(Effort effort) {
  effort_ = effort;
  Budget& budget = semantics_->budget();
  {
    Exploration single = explore(semantics_->lts(), start_, expand_, effort.allow(budget));
    if (single.ending == Ending::Failed) return refuseAfter(single.traceToFailure());
    if (single.ending == Ending::Closed) return conclude(single.unfolding);
    if (Result omitted = asksFair() ? probeForOmission(single.unfolding) : Result{}; omitted.refusal)
      return omitted;
  }
  Result result;
  const auto settles = [&](const Unfolding& closed) {
    result = conclude(closed);
    return result.certificate || result.refusal;
  };
  if (exploreSets(*semantics_, {start_.tag, semantics_->lift(start_.state)}, expand_, effort, settles))
    return result;
  const std::optional<Trace> deep =
      exploreLayers(*semantics_, start_, expand_, effort.forSets().allow(budget));
  return deep ? refuseAfter(*deep) : Result{};
}

DerivationSearch::Result DerivationSearch::conclude(const Unfolding& derivation) {
  const Lts& lts = ltsOf(*semantics_, derivation);
  std::map<std::uint32_t, ClosedGraph> stability;
  const bool needsStability = rules_->switches().races == Races::Stable && dropped_ != Premise::Stable;
  for (std::uint32_t judgement = 0; needsStability && judgement < derivation.nodes.size(); ++judgement) {
    const std::optional<Goal> waking = rules_->apply(lts, derivation.nodes[judgement]).waking;
    if (!waking) continue;
    std::optional<ClosedGraph> proof = reach(*semantics_, lts, *waking, effort_.share(kShareOfStable)).never;
    if (!proof) return {};
    if (!proof->successors.empty()) stability.emplace(judgement, std::move(*proof));
  }
  const Switches switches = rules_->switches();
  if (asksFair() && derivation.overSets) {
    if (!isFair(lts, derivation, switches.noOrphans, effort_.forSets().times(4).allow(lts.budget())))
      return {};
  } else if (asksFair()) {
    if (const auto stall = findStall(lts, derivation, switches.noOrphans))
      return refuseOmission(derivation, *stall, effort_);
  } else if (auto unread =
                 switches.noOrphans && !switches.fair ? findUnreadCycle(lts, derivation) : std::nullopt) {
    if (derivation.overSets) return diveForOrphan();
    return refuse({.trace = std::move(unread->trace), .cycle = std::move(unread->cycle)});
  }
  return {Certificate{closedGraphOf(*semantics_, derivation), std::move(stability)}, std::nullopt};
}

// Over sets a judgement may have failed only because a search did not settle, and then nothing is refused.
DerivationSearch::Result DerivationSearch::refuseAfter(Trace trace) {
  const Lts& lts = semantics_->lts();
  const std::optional<Node> judgement = judgementAfter(lts, *rules_, start_, trace);
  if (!judgement) throw std::logic_error("the trace of a refusal does not replay");
  const Instance instance = rules_->apply(lts, *judgement);
  Refusal::Evidence evidence{std::move(trace)};
  if (instance.waking && dropped_ != Premise::Stable)
    evidence.waking = shortestRun(lts, *instance.waking, effort_.allow(lts.budget())).value_or(Trace{});
  if (evidence.waking.empty() && !fails(instance)) return {};
  return refuse(std::move(evidence));
}

DerivationSearch::Result DerivationSearch::refuse(Refusal::Evidence evidence) {
  return {std::nullopt, sure(Refusal::accept(*semantics_, *rules_, start_.state, std::move(evidence)),
                             "the evidence against a type")};
}

bool DerivationSearch::fails(const Instance& instance) const {
  return std::any_of(instance.violations.begin(), instance.violations.end(),
                     [this](const Violation& violation) { return violation.premise != dropped_; });
}

// Nothing if the move is made above the judgement, or the effort is too small to tell.
DerivationSearch::Result DerivationSearch::refuseOmission(const Unfolding& judgements, const Stall& stall,
                                                          Effort effort) {
  const Goal& due = stall.due;
  const Expand avoiding = [&](const Lts& lts, const Node& node, std::vector<Successor>& premises) {
    return premisesAvoid(due, lts, *rules_, node, premises);
  };
  const std::optional<Unfolding> closed =
      findClosed(*semantics_, semantics_->lts(), judgements.nodes[stall.node], avoiding, effort);
  if (!closed) return {};
  return refuse(
      {.trace = judgements.traceTo(stall.node),
       .omission = Omission{due.mover.value(), due.readingFrom, closedGraphOf(*semantics_, *closed)}});
}

// For judgements that may be infinitely many.
DerivationSearch::Result DerivationSearch::probeForOmission(const Unfolding& judgements) {
  constexpr std::uint64_t kProbes = 8;
  Result result;
  probe(semantics_->lts(), judgements, rules_->switches().noOrphans,
        effort_.times(2).allow(semantics_->budget()), [&](const Stall& stall) {
          result = refuseOmission(judgements, stall, effort_.share(kProbes));
          return result.refusal.has_value();
        });
  return result;
}

// A cycle of sets may be one that no queue can keep to, so it takes a path of single queues.
DerivationSearch::Result DerivationSearch::diveForOrphan() {
  constexpr std::uint64_t kDives = 8;
  Budget& budget = semantics_->budget();
  Random random(effort_.round);
  const Expand followRules = [this](const Lts& lts, const Node& node, std::vector<Successor>& premises) {
    premises = rules_->apply(lts, node).premises;
    return true;
  };
  Result result;
  for (const Allowance all = effort_.allow(budget); !all.spent() && !result.refusal;) {
    const Dive path =
        dive(semantics_->lts(), start_, followRules, random, effort_.share(kDives).allow(budget));
    anyCycle(
        path, true, effort_.share(2).allow(budget),
        [&](std::size_t from, std::span<const Communication> cycle) {
          if (!neverRead(*semantics_, path.at(from), cycle)) return false;
          const auto prefix = std::span(path.trace).first(from);
          result = refuse({.trace = {prefix.begin(), prefix.end()}, .cycle = {cycle.begin(), cycle.end()}});
          return true;
        });
  }
  return result;
}

std::vector<Premise> Checked::failing() const {
  std::vector<Premise> premises;
  if (refusal) {
    for (const Violation& violation : refusal->violations()) premises.push_back(violation.premise);
  }
  if (unbounded) premises.push_back(Premise::Bounded);
  return premises;
}

std::optional<Checked> attemptCheck(Semantics& semantics, Rules& rules, const State& start, Effort effort) {
  auto [certificate, refusal] = DerivationSearch(semantics, rules, start).attempt(effort);
  const std::optional<Unbounded> unbounded = Unbounded::accept(rules, start);
  if (refusal || (unbounded && (certificate || effort.round + 1 >= kRoundsWhenUnbounded)))
    return Checked{std::nullopt, std::move(refusal), unbounded};
  if (!certificate) return std::nullopt;
  return Checked{
      sure(Typing::accept(semantics, rules, start, std::move(*certificate)), "a closed derivation")};
}

Effort effortToCheck(const Setup& setup, const Rules& rules) {
  return Effort::forSize(rules.graph().size() + rules.graph().branchCount() + setup.session().queue.size());
}

std::optional<Checked> check(Semantics& semantics, Rules& rules, std::uint32_t rounds) {
  return inRounds(effortToCheck(semantics.setup(), rules), rounds, [&](Effort effort) {
    return attemptCheck(semantics, rules, semantics.lts().initial(), effort);
  });
}

std::optional<Typing> typingBriefly(Semantics& semantics, const TypeGraph& graph, TypeId type,
                                    const State& start, Switches switches) {
  Rules rules(semantics.setup(), graph, type, switches);
  if (!rules.bounded()) return std::nullopt;
  auto checked = attemptCheck(semantics, rules, start, effortToCheck(semantics.setup(), rules).next());
  return checked ? std::move(checked->typing) : std::nullopt;
}

}  // namespace racetrack
