#include "kernel/properties/races.hpp"

#include <algorithm>
#include <set>

#include "kernel/properties/locking.hpp"
#include "kernel/properties/passing.hpp"
#include "kernel/properties/unused_branches.hpp"

namespace racetrack {
namespace {

// Each branch goes on to an input that offers the other, and both orders lead to one process.
bool commute(const ProcessGraph& graph, const Move& one, const Move& other) {
  const auto* forth = graph.find(one.next, other.step);
  const auto* back = graph.find(other.next, one.step);
  return forth != nullptr && back != nullptr && forth->next == back->next;
}

struct Pair {
  RaceKind kind = RaceKind::Fake;
  Communication one{};
  Communication other{};
};

// Of branches that are live together, the two of different senders that make the highest kind.
Pair worstPair(const Lts& lts, const std::vector<Move>& live) {
  Pair worst;
  for (auto one = live.begin(); one != live.end(); ++one) {
    for (auto other = one + 1; other != live.end(); ++other) {
      lts.budget().keepTime();
      if (!one->step.reads() || !other->step.reads() || one->step.peer == other->step.peer) continue;
      if (!commute(lts.setup().processes(), *one, *other))
        return {RaceKind::Decisive, one->step, other->step};
      if (worst.kind == RaceKind::Fake) worst = {RaceKind::Confluent, one->step, other->step};
    }
  }
  return worst;
}

// Whether the process can come back to the input without reading from the sender.
bool canComeRound(const Lts& lts, ProcessId input, Participant sender) {
  const ProcessGraph& graph = lts.setup().processes();
  InternTable<1> seen(lts.budget());
  seen.intern({index(input)});
  for (std::uint32_t next = 0; next < seen.size(); ++next) {
    const ProcessId node{seen[next][0]};
    for (const auto& branch : graph.branches(node)) {
      lts.budget().keepTime();
      if (branch.reads() && branch.peer == sender) continue;
      if (branch.next == input) return true;
      seen.intern({index(branch.next)});
    }
  }
  return false;
}

// Whether each branch goes on to the other and to nothing else, for any two senders. What can happen after
// one can then happen after the other too.
bool alwaysRejoins(const Lts& lts, const std::vector<Move>& branches) {
  const ProcessGraph& graph = lts.setup().processes();
  return worstPair(lts, branches).kind == RaceKind::Confluent &&
         std::all_of(branches.begin(), branches.end(),
                     [&](const Move& branch) { return graph.branches(branch.next).size() == 1; });
}

// What the process alone tells.
Race raceAt(const Lts& lts, Participant participant, ProcessId input) {
  Race race{participant, input};
  std::vector<Move> all;
  for (const auto& branch : lts.setup().processes().inputs(input)) {
    if ((all.empty() || all.back().step.peer != branch.peer) && canComeRound(lts, input, branch.peer))
      race.mayPassOver.insert(branch.peer);
    all.push_back({branch.by(participant), branch.next});
  }
  race.atMost = worstPair(lts, all).kind;
  race.mayLock = !alwaysRejoins(lts, all);
  return race;
}

void noteLive(const StateGraph& graph, std::uint32_t node, const Pair& pair, const Communication& read,
              Race& race) {
  if (pair.kind > race.atLeast) {
    race.atLeast = pair.kind;
    const Trace before = graph.states.traceTo(node);
    if (!race.harmful()) race.sides = {{before, pair.one}, {before, pair.other}};
  }
  // While it is not known to be on, its sides are runs in which one sender or another is alone.
  const bool otherSender =
      race.sides.empty() || (race.sides.size() == 1 && race.sides.front().read.peer != read.peer);
  if (otherSender) race.sides.push_back({graph.states.traceTo(node), read});
}

}  // namespace

RaceFacts::RaceFacts(const Session& written, Semantics& semantics)
    : semantics_(&semantics), lts_(&semantics.lts()), lockable_(lts_->unfinished(lts_->initial())) {
  const Lts& lts = *lts_;
  const ProcessGraph& graph = lts.setup().processes();
  for (const Located& located : written.network) {
    for (auto& [node, own] : writtenNodesOf(written, lts, located)) {
      if (!isRace(graph.inputs(node))) continue;
      numbers_.emplace(std::pair{located.participant, node}, races_.size());
      races_.push_back(raceAt(lts, located.participant, node));
      races_.back().written = std::move(own);
    }
  }
}

bool RaceFacts::settled() const {
  return std::all_of(races_.begin(), races_.end(), [](const Race& race) { return race.settled(); });
}

void RaceFacts::accept(const Stalls& stalls) {
  std::erase_if(lockable_, [&](Participant participant) { return !stalls.mayBeLocked(participant); });
  for (Race& race : races_) race.mayLock = race.mayLock && !stalls.lockFree();
}

Race* RaceFacts::raceOf(const Lts& lts, const State& state, const Communication& step) {
  const auto found =
      !step.reads() ? numbers_.end() : numbers_.find({step.player, lts.process(state, step.player)});
  return found == numbers_.end() ? nullptr : &races_[found->second];
}

void RaceFacts::accept(const StateGraph& graph, std::uint64_t ticks) {
  if (settled()) return;
  std::vector<RaceKind> seen(races_.size());
  std::vector<std::vector<std::uint32_t>> on(races_.size());
  graph.states.forEachEdge([&](std::uint32_t node, const Communication& step, std::uint32_t edge) {
    const bool firstRead = edge == graph.states.graph.firstEdge(node) ||
                           graph.states.step(edge - 1).player != step.player ||
                           !graph.states.step(edge - 1).reads();
    Race* race = firstRead ? raceOf(graph.lts, graph.at(node), step) : nullptr;
    if (race == nullptr) return;
    const auto number = static_cast<std::size_t>(race - races_.data());
    const Pair pair = worstPair(graph.lts, graph.lts.moves(graph.at(node), step.player));
    seen[number] = std::max(seen[number], pair.kind);
    if (pair.kind != RaceKind::Fake) on[number].push_back(node);
    if (graph.real()) noteLive(graph, node, pair, step, *race);
  });
  std::optional<LockedNodes> locked;
  for (std::size_t number = 0; number < races_.size(); ++number) {
    Race& race = races_[number];
    if (graph.closed() && graph.scope.showsAllOf(race.participant))
      race.atMost = std::min(race.atMost, seen[number]);
    if (!race.passingSettled()) lookForPassingOver(graph, on[number], race);
    if (race.locksSettled() || !graph.scope.showsAllStalls()) continue;
    if (!graph.real()) {
      lookForLockingOverSets(*semantics_, graph, on[number], lockable_, race, ticks);
      continue;
    }
    if (!locked) locked = lockedNodesOf(graph);
    lookForLocking(graph, *locked, on[number], race);
  }
}

// In the second round, whatever the cycle sends and never reads has arrived.
void RaceFacts::accept(const Accepted<Lasso>& accepted) {
  const Lasso& lasso = *accepted;
  if (settled()) return;
  std::set<ChannelEnds> read;
  for (const Communication& step : lasso.cycle) {
    if (step.reads()) read.insert({step.player, step.peer});
  }
  Lasso turned = lasso;
  turned.trace.insert(turned.trace.end(), lasso.cycle.begin(), lasso.cycle.end());
  State state = lts_->replay(lts_->initial(), turned.trace).value();
  for (const Communication& step : lasso.cycle) {
    Race* race = raceOf(*lts_, state, step);
    for (const Move& live : race != nullptr ? lts_->moves(state, step.player) : std::vector<Move>{}) {
      if (live.step.reads() && read.count({step.player, live.step.peer}) == 0)
        notePassingOver(*race, live.step, turned);
    }
    state = lts_->take(state, step).value();
    turned.trace.push_back(step);
    std::rotate(turned.cycle.begin(), turned.cycle.begin() + 1, turned.cycle.end());
  }
}

}  // namespace racetrack
