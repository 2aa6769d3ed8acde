#include "kernel/freedom/lock_freedom.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "kernel/bottoms.hpp"

namespace racetrack {
namespace {

// Then no step of one group touches another, and each run of the session is one of each, shuffled.
bool coverSession(const Lts& lts, const std::vector<FreeGroup>& groups) {
  const Setup& setup = lts.setup();
  std::vector<std::uint32_t> ofParticipant(setup.participantCount(), kNone);
  std::vector<std::uint32_t> ofChannel(setup.channelCount(), kNone);
  State together;
  for (std::uint32_t group = 0; group < groups.size(); ++group) {
    const State& start = groups[group].subject().start;
    for (const Participant participant : lts.unfinished(start)) {
      if (std::exchange(ofParticipant[index(participant)], group) != kNone) return false;
      together = lts.withProcess(together, participant, lts.process(start, participant));
    }
    for (const Channel channel : lts.occupied(start.queue)) {
      if (std::exchange(ofChannel[index(channel)], group) != kNone) return false;
      together.queue = lts.withContent(together.queue, channel, lts.content(start.queue, channel));
    }
  }
  for (std::uint32_t channel = 0; channel < setup.channelCount(); ++channel) {
    const auto [receiver, sender] = setup.ends(Channel{channel});
    std::set owners{ofChannel[channel], ofParticipant[index(receiver)], ofParticipant[index(sender)], kNone};
    owners.erase(kNone);
    if (owners.size() > 1) return false;
  }
  return together == lts.initial();
}

}  // namespace

FreeGroup FreeGroup::accept(Typing typing) {
  const Subject subject = typing.subject();
  return {subject, Way::Type, std::move(typing)};
}

std::optional<FreeGroup> FreeGroup::accept(Semantics& semantics, const State& start, bool noOrphans,
                                           ReducedGraph reduced, const Allowance& allowance) {
  if (!showsLockFreedom(semantics, reduced, start, noOrphans, allowance)) return std::nullopt;
  const Way way = reduced.states.overSets ? Way::SetsOfQueues : Way::ReducedSearch;
  return FreeGroup({&semantics.setup(), start, {.noOrphans = noOrphans}}, way, std::move(reduced));
}

std::optional<FreeGroup> FreeGroup::accept(StateDiagram& diagram, bool noOrphans, std::span<const Home> homes,
                                           std::optional<State>& homeless) {
  const InvariantCheck check = checkHomes(diagram, homes, noOrphans);
  homeless = check.homeless;
  if (!check.accepted) return std::nullopt;
  return FreeGroup({diagram.subject().setup, diagram.subject().start, {.noOrphans = noOrphans}}, Way::Diagram,
                   {});
}

std::optional<FreeGroup> FreeGroup::accept(const StateSpace& space, bool noOrphans) {
  if (space.scope().kind != Scope::Kind::AllMoves) return std::nullopt;
  if (!space.states().closed() || findStall(space.lts(), space.states(), noOrphans)) return std::nullopt;
  return FreeGroup({&space.lts().setup(), space.states().at(0), {.noOrphans = noOrphans}}, Way::PlainSearch,
                   {});
}

std::optional<LockFreedom> LockFreedom::accept(Semantics& semantics, bool noOrphans,
                                               std::vector<FreeGroup> groups) {
  const auto answersThis = [&](const FreeGroup& group) {
    return group.subject().setup == &semantics.setup() && (group.subject().switches.noOrphans || !noOrphans);
  };
  // The arguments for a group know nothing of failures.
  if (!semantics.setup().isPlain()) return std::nullopt;
  if (!std::all_of(groups.begin(), groups.end(), answersThis) || !coverSession(semantics.lts(), groups))
    return std::nullopt;
  return LockFreedom({&semantics.setup(), semantics.lts().initial(), {.noOrphans = noOrphans}},
                     std::move(groups));
}

}  // namespace racetrack
