#include "search/freedom/verify.hpp"

#include <list>
#include <variant>

#include "search/freedom/locks.hpp"
#include "search/typing/check.hpp"
#include "semantics/groups.hpp"

namespace racetrack {
namespace {

Verified confirmed(Semantics& semantics, std::variant<Lock, Orphan> found) {
  if (auto* lock = std::get_if<Lock>(&found)) return {.lock = confirm(semantics, std::move(*lock))};
  return {.orphan = confirm(semantics, std::get<Orphan>(std::move(found)))};
}

Verified confirmed(Semantics& semantics, bool noOrphans, std::vector<FreeGroup> groups) {
  return {sure(LockFreedom::accept(semantics, noOrphans, std::move(groups)), "the groups of the session")};
}

Verified confirmed(Semantics& semantics, bool noOrphans, FreeGroup whole) {
  std::vector<FreeGroup> groups;
  groups.push_back(std::move(whole));
  return confirmed(semantics, noOrphans, std::move(groups));
}

// In stages, so that a lock is found in an infinite graph too.
Verified searchPlainly(Semantics& semantics, StateSpace& space, bool noOrphans) {
  return untilSettled(Effort::forSize(0), [&](Effort effort) -> std::optional<Verified> {
    // Looking for a stall goes over the whole graph, so every other round will do.
    if (effort.round % 2 == 1) return std::nullopt;
    space.grow(effort.allow(semantics.budget()));
    if (auto free = FreeGroup::accept(space, noOrphans))
      return confirmed(semantics, noOrphans, std::move(*free));
    const std::optional<Stall> stall = findStall(space.lts(), space.states(), noOrphans);
    if (!stall) return std::nullopt;
    return confirmed(semantics, evidenceOf(space.lts(), space.states(), *stall));
  });
}

// Looks for orphans under `noOrphans`, and else for locks.
std::optional<Verified> decide(Semantics& semantics, Switches switches, Method method, Wakers wakers,
                               std::uint32_t rounds) {
  const Session& session = semantics.setup().session();
  if (auto typing = method == Method::Any && session.type
                        ? typingBriefly(semantics, session.types.graph, *session.type,
                                        semantics.lts().initial(), switches)
                        : std::nullopt)
    return confirmed(semantics, switches.noOrphans, FreeGroup::accept(std::move(*typing)));

  const Loops loops(semantics.setup());
  std::list<GroupVerifier> open;
  for (const State& group : independentGroups(semantics.lts()))
    open.emplace_back(semantics, loops, group, switches, method, wakers);
  // A lock in a small group must not wait for a large one.
  open.sort([](const auto& a, const auto& b) { return a.firstEffort().ticks < b.firstEffort().ticks; });
  std::vector<FreeGroup> free;
  return inRounds({}, rounds, [&](Effort effort) -> std::optional<Verified> {
    for (auto group = open.begin(); group != open.end();) {
      std::optional<Finding> finding = group->attempt(effort.round);
      group = finding ? open.erase(group) : std::next(group);
      if (!finding) continue;
      if (auto* found = std::get_if<std::variant<Lock, Orphan>>(&*finding))
        return confirmed(semantics, std::move(*found));
      free.push_back(std::get<FreeGroup>(std::move(*finding)));
    }
    if (!open.empty()) return std::nullopt;
    return confirmed(semantics, switches.noOrphans, std::move(free));
  });
}

}  // namespace

Verified verify(Semantics& semantics, Switches switches, Method method, Wakers wakers) {
  std::optional<StateSpace> space;
  if (method == Method::PlainSearch) space.emplace(semantics);
  const auto decideUnder = [&](Switches rules) {
    return space ? searchPlainly(semantics, *space, rules.noOrphans)
                 : decide(semantics, rules, method, wakers, kNone).value();
  };
  Verified ofLocks = decideUnder({switches.races, false, switches.fair});
  if (ofLocks.lock || !switches.noOrphans) return ofLocks;
  Verified ofOrphans = decideUnder(switches);
  if (ofOrphans.orphan) ofOrphans.freedom = std::move(ofLocks.freedom);
  return ofOrphans;
}

std::optional<Verified> verifyBriefly(Semantics& semantics, std::uint32_t rounds) {
  return decide(semantics, {}, Method::Any, Wakers::ByFlow, rounds);
}

}  // namespace racetrack
