#include "search/check.hpp"

#include <algorithm>
#include <stdexcept>

#include "kernel/fairness.hpp"
#include "kernel/family.hpp"
#include "kernel/orphans.hpp"
#include "search/explore_layers.hpp"
#include "search/explore_sets.hpp"
#include "search/families.hpp"
#include "search/reach.hpp"
#include "semantics/lasso.hpp"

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
  if (!semantics_->overSets(lts)) return !findRun(lts, *instance.waking, share.allow(lts.budget())).run;
  return reach(*semantics_, lts, *instance.waking, share).never.has_value();
}

DerivationSearch::Result DerivationSearch::attempt(Effort effort) {
  effort_ = effort;
  Budget& budget = semantics_->budget();
  {
    Exploration single = explore(semantics_->lts(), start_, expand_, effort.allow(budget));
    if (single.ending == Ending::Failed) return refuseAfter(single.unfolding.traceTo(single.last));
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
  std::map<std::uint32_t, Family> stability;
  const bool needsStability = rules_->switches().races == Races::Stable && dropped_ != Premise::Stable;
  for (std::uint32_t judgement = 0; needsStability && judgement < derivation.nodes.size(); ++judgement) {
    const std::optional<Goal> waking = rules_->apply(lts, derivation.nodes[judgement]).waking;
    if (!waking) continue;
    std::optional<Unfolding> proof = reach(*semantics_, lts, *waking, effort_.share(kShareOfStable)).never;
    if (!proof) return {};
    if (proof->graph.edgeCount() > 0) stability.emplace(judgement, familyOf(*semantics_, *proof));
  }
  const Switches switches = rules_->switches();
  if (asksFair() && derivation.overSets) {
    if (!isFair(lts, derivation, switches, effort_.forSets().times(4).allow(lts.budget()))) return {};
  } else if (asksFair()) {
    if (const auto unfair = findUnfairness(lts, derivation, switches))
      return refuseOmission(derivation, unfair->judgement, unfair->due, effort_);
  } else if (const auto neglect =
                 switches.noOrphans && !switches.fair ? findNeglect(lts, derivation) : std::nullopt) {
    if (derivation.overSets) return diveForOrphan();
    return refuse(
        {.trace = derivation.traceTo(neglect->judgement), .cycle = derivation.along(neglect->cycle)});
  }
  return {Certificate{familyOf(*semantics_, derivation), std::move(stability)}, std::nullopt};
}

// Over sets a judgement may have failed only because a search did not settle, and then nothing is refused.
DerivationSearch::Result DerivationSearch::refuseAfter(Trace trace) {
  const Lts& lts = semantics_->lts();
  const std::optional<Node> judgement = judgementAfter(lts, *rules_, start_, trace);
  if (!judgement) throw std::logic_error("the trace of a refusal does not replay");
  const Instance instance = rules_->apply(lts, *judgement);
  Counterexample evidence{std::move(trace)};
  if (instance.waking && dropped_ != Premise::Stable)
    evidence.waking = findRun(lts, *instance.waking, effort_.allow(lts.budget())).run.value_or(Trace{});
  if (evidence.waking.empty() && !fails(instance)) return {};
  return refuse(std::move(evidence));
}

DerivationSearch::Result DerivationSearch::refuse(Counterexample evidence) {
  std::optional<Refusal> refusal = Refusal::accept(*semantics_, *rules_, start_.state, std::move(evidence));
  if (!refusal) throw std::logic_error("the evidence against a type does not replay");
  return {std::nullopt, std::move(refusal)};
}

bool DerivationSearch::fails(const Instance& instance) const {
  return std::any_of(instance.violations.begin(), instance.violations.end(),
                     [this](const Violation& violation) { return violation.premise != dropped_; });
}

// Nothing if the move is made above the judgement, or the effort is too small to tell.
DerivationSearch::Result DerivationSearch::refuseOmission(const Unfolding& judgements,
                                                          std::uint32_t judgement, const Goal& due,
                                                          Effort effort) {
  const Expand avoiding = [&](const Lts& lts, const Node& node, std::vector<Successor>& premises) {
    return premisesAvoid(due, lts, *rules_, node, premises);
  };
  const std::optional<Unfolding> closed =
      findClosed(*semantics_, judgements.nodes[judgement], avoiding, effort);
  if (!closed) return {};
  return refuse({.trace = judgements.traceTo(judgement),
                 .omission = Omission{due.mover.value(), due.readingFrom, familyOf(*semantics_, *closed)}});
}

// The judgements are infinitely many. Nearer ones give shorter traces, and further ones lie behind more
// choices.
DerivationSearch::Result DerivationSearch::probeForOmission(const Unfolding& judgements) {
  constexpr std::uint64_t kProbes = 8;
  const Allowance allowance = effort_.times(2).allow(semantics_->budget());
  for (std::uint32_t node = 0; node < judgements.nodes.size() && !allowance.spent(); node += 1 + node / 4) {
    for (const Goal& due : dueIn(semantics_->lts(), judgements.nodes[node].state, rules_->switches())) {
      if (allowance.spent()) break;
      if (Result result = refuseOmission(judgements, node, due, effort_.share(kProbes)); result.refusal)
        return result;
    }
  }
  return {};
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
          if (!neverRead(*semantics_, path.nodes[from].state, cycle)) return false;
          const auto prefix = std::span(path.steps).first(from);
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
  if (!bounded) premises.push_back(Premise::Bounded);
  return premises;
}

std::optional<Checked> attemptCheck(Semantics& semantics, Rules& rules, const State& start, Effort effort) {
  auto [certificate, refusal] = DerivationSearch(semantics, rules, start).attempt(effort);
  if (refusal) return Checked{std::nullopt, std::move(refusal), rules.bounded()};
  if (!rules.bounded()) {
    return certificate || effort.round + 1 >= kRoundsWhenUnbounded ? std::optional(Checked{.bounded = false})
                                                                   : std::nullopt;
  }
  if (!certificate) return std::nullopt;
  std::optional<Typing> typing = Typing::accept(semantics, rules, start, std::move(*certificate));
  if (!typing) throw std::logic_error("the kernel refused a derivation that the search had closed");
  return Checked{std::move(typing), std::nullopt};
}

Effort effortToCheck(const Model& model, const Rules& rules) {
  return Effort::forSize(rules.graph().size() + rules.graph().branchCount() + model.session().queue.size());
}

Checked check(Semantics& semantics, Rules& rules) {
  for (Effort effort = effortToCheck(semantics.model(), rules);; effort = effort.next()) {
    if (auto checked = attemptCheck(semantics, rules, semantics.lts().initial(), effort))
      return std::move(*checked);
  }
}

std::optional<Typing> typingBriefly(Semantics& semantics, const TypeGraph& graph, TypeId type,
                                    const State& start, Switches switches) {
  Rules rules(semantics.model(), graph, type, switches);
  if (!rules.bounded()) return std::nullopt;
  auto checked = attemptCheck(semantics, rules, start, effortToCheck(semantics.model(), rules).next());
  return checked ? std::move(checked->typing) : std::nullopt;
}

}  // namespace racetrack
