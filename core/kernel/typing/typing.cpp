#include "kernel/typing/typing.hpp"

#include "kernel/bottoms.hpp"
#include "kernel/game.hpp"
#include "kernel/typing/orphans.hpp"

namespace racetrack {

bool isFair(const Lts& lts, const Unfolding& derivation, bool noOrphans, const Allowance& allowance) {
  if (!derivation.overSets) return !findStall(lts, derivation, noOrphans);
  const Game game(lts, derivation);
  for (const Participant participant : lts.unfinished(derivation.at(0))) {
    if (!game.alwaysMoves(participant, allowance)) return false;
  }
  return !noOrphans || game.alwaysReads(allowance);
}

std::optional<Typing> Typing::accept(Semantics& semantics, Rules& rules, const State& start,
                                     Certificate certificate) {
  if (rules.about(start).setup != &semantics.setup()) return std::nullopt;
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
    if (!isFair(lts, *derivation, rules.switches().noOrphans, Allowance::unlimited(lts.budget())))
      return std::nullopt;
  } else if (rules.switches().noOrphans && findUnreadCycle(lts, *derivation)) {
    return std::nullopt;
  }
  return Typing(rules, start, std::move(certificate), std::move(*derivation));
}

}  // namespace racetrack
