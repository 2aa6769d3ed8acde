#include "search/verify.hpp"

#include <list>
#include <utility>

#include "search/check.hpp"
#include "search/group_verifier.hpp"
#include "semantics/groups.hpp"

namespace racetrack {
namespace {

std::optional<Finding> byGivenType(Semantics& semantics, Switches switches) {
  const Session& session = semantics.model().session();
  const State start = semantics.lts().initial();
  const std::optional<Typing> typing =
      session.type ? typingBriefly(semantics, session.types.graph, *session.type, start, switches)
                   : std::nullopt;
  if (!typing) return std::nullopt;
  return Finding{.byTyping = true, .proofs = {proofBy(*typing, start)}};
}

Finding searchPlainly(Semantics& semantics, const Loops& loops, Switches switches) {
  const State start = semantics.lts().initial();
  LockSearch search(semantics, loops, start, Reduction::None, harmUnder(switches));
  // In stages, so that a lock is found in an infinite graph too.
  for (Effort effort = Effort::forSize(0); !search.resume(effort.allow(semantics.budget()));)
    effort = effort.next().next();
  return {search.lock(), search.orphan(), false, {{start, Way::PlainSearch, {}}}};
}

// Looks for orphans under `noOrphans`, and else for locks.
std::optional<Finding> decide(Semantics& semantics, Switches switches, Method method, std::uint32_t rounds) {
  if (auto typed = method == Method::Any ? byGivenType(semantics, switches) : std::nullopt) return typed;
  const Loops loops(semantics.model());
  if (method == Method::PlainSearch) return searchPlainly(semantics, loops, switches);
  std::list<GroupVerifier> open;
  for (const State& group : independentGroups(semantics.lts()))
    open.emplace_back(semantics, loops, group, switches, method);
  Finding all{.byTyping = method == Method::Any};
  for (auto group = open.begin(); !open.empty();) {
    if (group == open.end() && --rounds == 0) return std::nullopt;
    if (group == open.end()) group = open.begin();
    std::optional<Finding> settled = group->nextRound();
    group = settled ? open.erase(group) : std::next(group);
    if (!settled) continue;
    if (settled->lock || settled->orphan) return settled;
    all.byTyping = all.byTyping && settled->byTyping;
    all.proofs.push_back(std::move(settled->proofs.front()));
  }
  return all;
}

Verified confirmed(Semantics& semantics, Finding found) {
  if (found.lock) return {confirm(semantics, std::move(*found.lock)), std::nullopt};
  if (found.orphan) return {std::nullopt, confirm(semantics, std::move(*found.orphan))};
  return {std::nullopt, std::nullopt, found.byTyping, std::move(found.proofs)};
}

}  // namespace

Verified verify(Semantics& semantics, Switches switches, Method method) {
  Switches forLocks = switches;
  forLocks.noOrphans = false;
  Finding found = decide(semantics, forLocks, method, kNone).value();
  if (!found.lock && switches.noOrphans) found = decide(semantics, switches, method, kNone).value();
  return confirmed(semantics, std::move(found));
}

std::optional<Verified> verifyBriefly(Semantics& semantics, std::uint32_t rounds) {
  std::optional<Finding> found = decide(semantics, {}, Method::Any, rounds);
  if (!found) return std::nullopt;
  return confirmed(semantics, std::move(*found));
}

}  // namespace racetrack
