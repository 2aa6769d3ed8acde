#include "kernel/freedom/invariant.hpp"

#include <algorithm>

#include "semantics/state_sets.hpp"

namespace racetrack {
namespace {

class InvariantChecker {
 public:
  InvariantChecker(const Lts& lts, StateSets& sets, const Invariant& invariant, const State& start,
                   bool noOrphans)
      : lts_(&lts),
        sets_(&sets),
        diagrams_(&sets.diagrams()),
        invariant_(&invariant),
        start_(start),
        noOrphans_(noOrphans),
        processes_(lts.budget()),
        ended_(lts.budget()),
        reaching_(lts.budget()) {
    for (const std::vector<Label>& word : invariant.words) words_.push_back(lts.contents().of(word));
    for (const Participant participant : invariant.order)
      processes_.intern({sets.levelOf(participant), index(lts.process(start, participant))});
    for (std::uint32_t next = 0; next < processes_.size(); ++next) {
      const auto [level, process] = processes_[next];
      for (const auto& transition : sets.transitions(level, ProcessId{process}))
        processes_.intern({level, index(transition.next)});
    }
  }

  InvariantCheck check() {
    const Diagram all = closedSet();
    if (diagrams_->unite(all, sets_->only(start_)) != all) return {};
    Diagram goal = ended(all, 0);
    for (const Invariant::Home& home : invariant_->homes) {
      const std::optional<State> state = stateOf(home);
      if (!state || !isTour(*state, home.tour)) return {};
      goal = diagrams_->unite(goal, diagrams_->intersect(all, sets_->only(*state)));
    }
    const Diagram homed = reaching(goal, all, 0);
    if (homed == all) return {true};
    return {false, sets_->memberOutside(all, homed, start_)};
  }

 private:
  // A value of the invariant as one of `StateSets`.
  [[nodiscard]] std::optional<std::uint32_t> valueAt(std::uint32_t level, std::uint32_t value) const {
    if (sets_->holdsProcess(level))
      return processes_.find({level, value}) != kNone ? std::optional(value) : std::nullopt;
    return value < words_.size() ? std::optional(index(words_[value])) : std::nullopt;
  }

  // Empty unless the diagram is well formed and closed. A step changes nothing above its player, so the set
  // is closed if each node is closed under the steps of its own level.
  Diagram closedSet() {
    if (invariant_->levels.size() != sets_->levels().size()) return {};
    std::vector<Diagram> lower{Diagrams::kUnit};
    for (std::uint32_t level = size32(invariant_->levels); level-- > 0;) {
      std::vector<Diagram> own;
      for (const Invariant::Node& node : invariant_->levels[level]) {
        std::vector<Diagrams::Edge> edges;
        for (const auto& [written, rest] : node) {
          const std::optional<std::uint32_t> value = valueAt(level, written);
          if (!value || rest >= lower.size()) return {};
          edges.push_back({*value, lower[rest]});
        }
        own.push_back(diagrams_->make(std::move(edges)));
        if (sets_->holdsProcess(level) && !isClosed(own.back(), level)) return {};
      }
      lower = std::move(own);
    }
    return lower.empty() ? Diagram{} : lower.front();
  }

  bool isClosed(Diagram node, std::uint32_t level) {
    const std::vector<Diagrams::Edge> edges = diagrams_->edges(node);
    for (const auto& [process, rest] : edges) {
      for (const auto& [next, effects] : sets_->transitions(level, ProcessId{process})) {
        const Diagram held = restOf(edges, index(next));
        if (diagrams_->unite(held, sets_->after(rest, level + 1, effects)) != held) return false;
      }
    }
    return true;
  }

  [[nodiscard]] std::optional<State> stateOf(const Invariant::Home& home) const {
    if (home.values.size() != sets_->levels().size()) return std::nullopt;
    State state = start_;
    for (std::uint32_t level = 0; level < home.values.size(); ++level) {
      const std::optional<std::uint32_t> value = valueAt(level, home.values[level]);
      if (!value) return std::nullopt;
      state = sets_->withValue(state, level, *value);
    }
    return state;
  }

  [[nodiscard]] bool isTour(const State& home, const Trace& tour) const {
    Duties duties(*lts_, home, noOrphans_);
    for (const Communication& step : tour) duties.strike(step);
    return duties.done() && lts_->replay(home, tour);
  }

  // Where all have finished, and with `noOrphans` nothing is left.
  Diagram ended(Diagram set, std::uint32_t level) {
    if (set == Diagrams::kUnit) return set;
    if (const std::uint32_t known = ended_.get({index(set)}); known != kNone) return Diagram{known};
    std::vector<Diagrams::Edge> edges = diagrams_->edges(set);
    const bool anyValue = !sets_->holdsProcess(level) && !noOrphans_;
    for (auto& [value, rest] : edges) rest = anyValue || value == 0 ? ended(rest, level + 1) : Diagram{};
    return Diagram{ended_.put({index(set)}, index(diagrams_->make(std::move(edges))))};
  }

  // The members of `among` with a run into `goal`, a part of it, by those at this level and below.
  Diagram reaching(Diagram goal, Diagram among, std::uint32_t level) {
    if (goal == among || goal == Diagram{}) return goal;
    if (const std::uint32_t known = reaching_.get({index(goal), index(among)}); known != kNone)
      return Diagram{known};
    const std::vector<Diagrams::Edge> all = diagrams_->edges(among);
    std::vector<Diagrams::Edge> won = all;
    const std::vector<Diagrams::Edge> given = diagrams_->edges(goal);
    for (Diagrams::Edge& edge : won) edge.rest = reaching(restOf(given, edge.value), edge.rest, level + 1);
    for (bool grew = sets_->holdsProcess(level); grew;) {
      grew = false;
      // Processes are numbered from their starts, so this is mostly against the direction of the steps.
      for (std::size_t i = all.size(); i-- > 0;) {
        sets_->keepToAllowance();
        if (won[i].rest == all[i].rest) continue;
        Diagram more = won[i].rest;
        for (const auto& [next, effects] : sets_->transitions(level, ProcessId{all[i].value}))
          more = diagrams_->unite(more,
                                  sets_->before(restOf(won, index(next)), all[i].rest, level + 1, effects));
        if (more == won[i].rest) continue;
        won[i].rest = reaching(more, all[i].rest, level + 1);
        grew = true;
      }
    }
    const std::uint32_t result = index(diagrams_->make(std::move(won)));
    reaching_.put({result, index(among)}, result);
    return Diagram{reaching_.put({index(goal), index(among)}, result)};
  }

  const Lts* lts_;
  StateSets* sets_;
  Diagrams* diagrams_;
  const Invariant* invariant_;
  State start_;
  bool noOrphans_;
  std::vector<Content> words_;
  InternTable<2> processes_;  // With their levels: those that each participant can get to.
  Memo<1> ended_;
  Memo<2> reaching_;
};

}  // namespace

Duties::Duties(const Lts& lts, const State& state, bool noOrphans) {
  for (const Participant participant : lts.unfinished(state)) {
    if (lts.busy(state, participant)) movers_.insert(participant);
  }
  if (!noOrphans) return;
  for (const Channel channel : lts.occupied(state.queue)) channels_.insert(lts.setup().ends(channel));
}

void Duties::strike(const Communication& step) {
  movers_.erase(step.player);
  if (!step.sends()) channels_.erase({step.player, step.peer});
}

InvariantCheck checkInvariant(const Lts& lts, const Invariant& invariant, const State& start, bool noOrphans,
                              const Allowance& allowance) {
  std::optional<std::vector<StateSets::Level>> levels = StateSets::layOut(lts.setup(), invariant.order);
  if (!levels) return {};
  StateSets sets(lts, std::move(*levels), allowance);
  const auto hasLevel = [&](auto part) { return sets.levelOf(part) != kNone; };
  const std::vector<Participant> unfinished = lts.unfinished(start);
  const std::vector<Channel> owed = noOrphans ? lts.occupied(start.queue) : std::vector<Channel>{};
  if (!std::all_of(unfinished.begin(), unfinished.end(), hasLevel) ||
      !std::all_of(owed.begin(), owed.end(), hasLevel))
    return {};
  return InvariantChecker(lts, sets, invariant, start, noOrphans).check();
}

}  // namespace racetrack
