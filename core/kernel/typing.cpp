#include "kernel/typing.hpp"

#include "kernel/fairness.hpp"
#include "kernel/family.hpp"
#include "kernel/orphans.hpp"

namespace racetrack {

std::optional<Typing> Typing::accept(Semantics& semantics, Rules& rules, const State& start,
                                     Certificate certificate) {
  const auto stable = [&](const Lts& lts, const Goal& waking, std::uint32_t judgement) {
    const auto proof = certificate.stability.find(judgement);
    if (proof != certificate.stability.end()) return isOutOfReach(semantics, lts, waking, proof->second);
    std::vector<Successor> moves;
    return waking.pursue(lts, {0, waking.start}, moves) && moves.empty();
  };
  const auto applyRule = [&](const Lts& lts, std::uint32_t judgement, const Node& node,
                             std::vector<Successor>& premises) {
    Instance instance = rules.apply(lts, node);
    premises = std::move(instance.premises);
    return instance.violations.empty() && (!instance.waking || stable(lts, *instance.waking, judgement));
  };

  if (!rules.bounded()) return std::nullopt;
  std::optional<Unfolding> derivation =
      unfoldClosed(semantics, certificate.derivation, semantics.lts(), rules.conclusion(start), applyRule);
  if (!derivation) return std::nullopt;
  const Lts& lts = ltsOf(semantics, *derivation);
  if (rules.switches().fair) {
    if (!isFair(lts, *derivation, rules.switches(), Allowance::unlimited(lts.budget()))) return std::nullopt;
  } else if (rules.switches().noOrphans && findNeglect(lts, *derivation)) {
    return std::nullopt;
  }
  return Typing(rules, std::move(certificate), std::move(*derivation));
}

}  // namespace racetrack
