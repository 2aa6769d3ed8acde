#include "search/lock_search.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <tuple>

#include "search/reach.hpp"
#include "search/round_robin.hpp"
#include "semantics/waiting.hpp"

namespace racetrack {
namespace {

InternTable<3>::Key packed(const State& state) {
  return {index(state.network), index(state.queue), index(state.unfinished)};
}

}  // namespace

LockSearch::LockSearch(Semantics& semantics, const Loops& loops, const State& start, Reduction reduction,
                       Harm harm)
    : semantics_(&semantics),
      lts_(&semantics.lts()),
      loops_(&loops),
      reduction_(reduction),
      harm_(harm),
      states_(semantics.budget()),
      graph_(semantics.budget()),
      players_(semantics.budget()) {
  number(start);
}

State LockSearch::stateAt(std::uint32_t node) const {
  const auto [network, queue, unfinished] = states_[node];
  return {Network{network}, Queue{queue}, SetId{unfinished}};
}

std::uint32_t LockSearch::number(const State& state) {
  const auto [id, fresh] = states_.intern(packed(state));
  if (fresh) {
    lts_->budget().countState();
    graph_.addNode();
  }
  return id;
}

// The set that lengthens queues least: a reader if one is on its own, else senders with the least backlog.
std::vector<Participant> LockSearch::persistentSet(const State& state) const {
  const auto disabled = [&](Participant p) { return lts_->moves(state, p).empty(); };
  std::vector<Participant> best;
  std::tuple<std::uint32_t, bool, std::size_t> least{kNone, true, 0};
  for (const Participant seed : lts_->unfinished(state)) {
    if (disabled(seed)) continue;
    std::vector<Participant> set = dependencies(*lts_, state, std::array{seed});
    std::erase_if(set, disabled);
    if (set.size() == 1 && lts_->action(state, seed) == Action::Receive) return set;
    std::tuple cost{0U, false, set.size()};
    for (const Participant member : set) {
      std::get<0>(cost) = std::max(std::get<0>(cost), backlogOf(*lts_, state, member));
      std::get<1>(cost) = std::get<1>(cost) || loops_->floods(lts_->process(state, member));
    }
    if (!(cost < least)) continue;
    least = cost;
    best = std::move(set);
  }
  return best;
}

void LockSearch::expand(std::uint32_t node, const std::vector<Participant>& players) {
  const State state = stateAt(node);
  moves_.clear();
  for (const Participant player : players) lts_->addMoves(state, player, moves_);
  targets_.clear();
  for (const Move& move : moves_) {
    targets_.push_back(reduction_ == Reduction::None || harm_ == Harm::Orphans
                           ? lts_->after(state, move)
                           : afterForgetting(*lts_, state, move));
    states_.prefetch(packed(targets_.back()));
    players_.push_back(move.step.player);
  }
  graph_.open(node);
  for (const State& target : targets_) graph_.addEdge(node, number(target));
}

// False if the node had all those moves already.
bool LockSearch::expandFor(std::uint32_t node, Participant ignored) {
  const State state = stateAt(node);
  std::vector<Participant> players(players_.begin() + graph_.firstEdge(node),
                                   players_.begin() + graph_.endEdge(node));
  players.erase(std::unique(players.begin(), players.end()), players.end());
  const std::size_t before = players.size();
  std::vector<Participant> seeds = disturbers(*lts_, state, ignored);
  seeds.insert(seeds.begin(), ignored);
  for (const Participant needed : dependencies(*lts_, state, seeds)) {
    if (lts_->moves(state, needed).empty()) continue;
    if (std::find(players.begin(), players.end(), needed) == players.end()) players.push_back(needed);
  }
  if (players.size() > before) expand(node, players);
  return players.size() > before;
}

bool LockSearch::isBottom(const Components& components, std::uint32_t component) const {
  const auto inside = [&](std::uint32_t node) { return components.of(node) == component; };
  const auto members = components.members(component);
  return std::all_of(members.begin(), members.end(), [&](std::uint32_t node) {
    lts_->budget().tick();
    const auto successors = graph_.successors(node);
    return node < expanded_ && std::all_of(successors.begin(), successors.end(), inside);
  });
}

// One who has only outputs ahead cannot be locked, so it may be ignored, unless what it sends is in question.
std::vector<Goal> LockSearch::ignoredIn(std::span<const std::uint32_t> bottom) const {
  SharedSets<Participant>& groups = lts_->model().groups();
  SetId moving{};
  std::set<ChannelEnds> read;
  for (const std::uint32_t node : bottom) {
    for (std::uint32_t edge = graph_.firstEdge(node); edge < graph_.endEdge(node); ++edge) {
      if (!groups.contains(moving, players_[edge])) moving = groups.with(moving, players_[edge]);
      if (harm_ == Harm::Locks) continue;
      if (const Communication step = stepOf(node, edge); !step.sends()) read.insert({step.player, step.peer});
    }
  }
  const State state = stateAt(bottom.front());
  const auto matters = [&](Participant p) {
    return harm_ == Harm::Orphans || lts_->model().ahead().reads(lts_->process(state, p));
  };
  std::vector<Goal> ignored;
  // The first who is busy either gets to move or is locked, so the list can end there.
  const auto collect = [&](Participant p) {
    return matters(p) && ignored.emplace_back(moveOf(p, state)).isDue(*lts_, state);
  };
  if (groups.find(state.unfinished, moving, collect) || harm_ == Harm::Locks) return ignored;
  for (const Channel channel : lts_->occupied(state.queue)) {
    if (read.count(lts_->model().ends(channel)) == 0)
      ignored.push_back(readOf(lts_->model().ends(channel), state));
  }
  return ignored;
}

// False if no bottom component ignores anybody.
bool LockSearch::mendIgnoring() {
  const Components components(graph_);
  bool mended = false;
  for (std::uint32_t component = 0; component < components.count() && !found(); ++component) {
    const auto members = components.members(component);
    if (!isBottom(components, component)) continue;
    for (const Goal& ignored : ignoredIn(members)) {
      bool grew = false;
      for (const std::uint32_t node : members) grew = expandFor(node, ignored.mover.value()) || grew;
      if (!grew && !ignored.isDue(*lts_, ignored.start)) continue;
      if (!grew) report(*std::min_element(members.begin(), members.end()), ignored);
      mended = true;
      break;
    }
  }
  return mended;
}

Communication LockSearch::stepOf(std::uint32_t node, std::uint32_t edge) const {
  const auto earlier =
      std::count(players_.begin() + graph_.firstEdge(node), players_.begin() + edge, players_[edge]);
  return lts_->moves(stateAt(node), players_[edge])[static_cast<std::size_t>(earlier)].step;
}

Trace LockSearch::traceTo(std::uint32_t goal) const {
  Trace trace;
  std::uint32_t node = 0;
  const Path path = shortestPath(graph_, 0, [goal](std::uint32_t other) { return other == goal; }).value();
  for (const std::uint32_t edge : path) {
    trace.push_back(stepOf(node, edge));
    node = graph_.target(edge);
  }
  return trace;
}

void LockSearch::report(std::uint32_t node, const Goal& unreachable) {
  const Trace trace = traceTo(node);
  const Participant participant = unreachable.mover.value();
  if (unreachable.readingFrom) {
    orphan_ = Orphan{
        trace, lts_->head(stateAt(node).queue, lts_->model().channel(*unreachable.readingFrom, participant))};
  } else {
    lock_ = lockAfter(*lts_, stateAt(0), trace).value_or(Lock{trace, participant});
  }
}

std::optional<Goal> LockSearch::plainlyOutOfReach(const State& state) const {
  if (harm_ == Harm::Orphans) {
    for (const Goal& read : owedIn(state)) {
      if (!lts_->model().ahead().readsFrom(lts_->process(state, *read.mover), *read.readingFrom)) return read;
    }
  } else if (reduction_ != Reduction::None) {
    const std::vector<Participant> locked = lockedForGood(*lts_, state, Helpers::WakersOnly);
    if (!locked.empty()) return moveOf(locked.front(), state);
  }
  return std::nullopt;
}

// The steps that some run from the state has to take.
std::vector<Goal> LockSearch::owedIn(const State& state) const {
  std::vector<Goal> goals;
  if (harm_ == Harm::Orphans) {
    for (const Channel channel : lts_->occupied(state.queue))
      goals.push_back(readOf(lts_->model().ends(channel), state));
    return goals;
  }
  for (const Participant participant : lts_->unfinished(state)) {
    if (lts_->busy(state, participant) && lts_->moves(state, participant).empty())
      goals.push_back(moveOf(participant, state));
  }
  return goals;
}

bool LockSearch::resume(const Allowance& allowance) {
  while (!found()) {
    for (; expanded_ < graph_.size() && !allowance.spent(); ++expanded_) {
      const State state = stateAt(expanded_);
      if (const std::optional<Goal> unreachable = plainlyOutOfReach(state)) {
        report(expanded_, *unreachable);
        return true;
      }
      expand(expanded_, reduction_ == Reduction::None ? lts_->unfinished(state) : persistentSet(state));
    }
    if (!mendIgnoring() && expanded_ == graph_.size()) return true;
    if (allowance.spent()) break;
  }
  return found();
}

std::uint32_t LockSearch::longestChannel() const {
  constexpr std::uint32_t kStatesLookedAt = 256;
  std::uint32_t longest = 0;
  for (std::uint32_t node = states_.size() - std::min(states_.size(), kStatesLookedAt); node < states_.size();
       ++node) {
    const Queue queue = stateAt(node).queue;
    for (const Channel channel : lts_->occupied(queue))
      longest = std::max(longest, lts_->contents().shortest(lts_->content(queue, channel)));
  }
  return longest;
}

Schedule LockSearch::schedule() const {
  Schedule schedule{.keepsAll = harm_ == Harm::Orphans};
  // A family is numbered breadth first, and mending has added states out of that order.
  const std::vector<std::uint32_t> order = reachable(graph_, std::array{0U});
  std::vector<std::uint32_t> members(graph_.size());
  for (std::uint32_t member = 0; member < order.size(); ++member) members[order[member]] = member;
  for (const std::uint32_t node : order) {
    schedule.addMember();
    for (std::uint32_t edge = graph_.firstEdge(node); edge < graph_.endEdge(node); ++edge) {
      schedule.addStepOf(players_[edge]);
      schedule.states.successors.push_back(members[graph_.target(edge)]);
    }
  }
  return schedule;
}

bool LockSearch::probe(Effort effort) {
  constexpr std::uint64_t kProbes = 16;
  const Allowance allowance = effort.allow(lts_->budget());
  // Nearer states give shorter traces, and further ones lie behind more of the choices.
  for (std::uint32_t node = 0; node < graph_.size() && !allowance.spent(); node += 1 + node / 4) {
    for (const Goal& goal : owedIn(stateAt(node))) {
      if (allowance.spent() || !reach(*semantics_, *lts_, goal, effort.share(kProbes)).never) continue;
      report(node, goal);
      return true;
    }
  }
  return false;
}

}  // namespace racetrack
