#include "semantics/diagrams/state_sets.hpp"

#include <algorithm>
#include <array>
#include "base/flow_order.hpp"

namespace racetrack {

StateSets::StateSets(StateLayout layout, const State& start, const Allowance& allowance)
    : layout_(std::move(layout)),
      lts_(&layout_.lts()),
      start_(start),
      allowance_(allowance),
      diagrams_(lts_->budget()),
      effects_(lts_->budget()),
      effectsOfMove_(lts_->budget()),
      results_(lts_->budget()),
      processes_(lts_->budget()),
      sweeps_(layout_.size()),
      after_(lts_->budget()),
      before_(lts_->budget()) {
  for (const Effects end : {kNoStep, kNoChange}) add({kNone, 0, 0, end});
}

void StateSets::keepToAllowance() const {
  lts_->budget().tick();
  if (allowance_.spent()) throw OutOfTurn();
}

Diagram StateSets::only(const State& state) {
  Diagram set = Diagrams::kUnit;
  for (std::uint32_t level = layout_.size(); level-- > 0;)
    set = diagrams_.make({{layout_.valueAt(state, level), set}});
  return set;
}

bool StateSets::contains(Diagram set, const State& state) const {
  for (std::uint32_t level = 0; level < layout_.size() && set != Diagram{}; ++level) {
    lts_->budget().tick();
    set = restOf(diagrams_.edges(set), layout_.valueAt(state, level));
  }
  return set != Diagram{};
}

State StateSets::memberOf(Diagram set) const {
  State state = start_;
  for (std::uint32_t level = 0; level < layout_.size(); ++level) {
    const Diagrams::Edge first = diagrams_.edges(set).front();
    state = layout_.withValue(state, level, first.value);
    set = first.rest;
  }
  return state;
}

StateSets::Alternative StateSets::firstOf(Effects effects) const {
  const auto [level, move, then, others] = effects_[effects];
  return {level, move, then, others};
}

StateSets::Effects StateSets::add(const Alternative& alternative) {
  return effects_.intern({alternative.level, alternative.move, alternative.then, alternative.others}).id;
}

// A list with this one alternative.
StateSets::Effects StateSets::effectsOf(const Move& move) {
  Setup& setup = lts_->setup();
  const Communication& step = move.step;
  const Hearing hearing = lts_->hearingOf(move);
  const Memo<2>::Key key{setup.numberOf(step), index(hearing)};
  if (const Effects known = effectsOfMove_.get(key); known != kNone) return known;
  std::vector<std::uint32_t> levels;
  if (step.action == Action::Crash || hearing == Hearing::HearsFirst) {
    for (std::uint32_t channel = 0; channel < setup.channelCount(); ++channel) {
      const auto [receiver, sender] = setup.ends(Channel{channel});
      if (receiver == step.player || (sender == step.player && step.action == Action::Crash))
        levels.push_back(layout_.levelOf(Channel{channel}));
    }
  } else if (step.usesChannel() || step.action == Action::Detect) {
    levels.push_back(layout_.levelOf(setup.channel(step.message())));
  }
  for (std::uint32_t counter = 0; counter < setup.modelling().counters.size(); ++counter) {
    if (setup.modelling().counters[counter].counts(step)) levels.push_back(layout_.levelOfCounter(counter));
  }
  std::sort(levels.begin(), levels.end());
  Effects effects = kNoChange;
  for (; !levels.empty(); levels.pop_back()) effects = add({levels.back(), size32(moves_), effects, kNoStep});
  moves_.push_back(move);
  return effectsOfMove_.put(key, effects);
}

std::span<const StateSets::Transition> StateSets::transitions(std::uint32_t level, ProcessId process) {
  if (const std::uint32_t known = processes_.find({level, index(process)}); known != kNone)
    return transitions_[known];
  const Participant player{layout_[level].number};
  std::vector<Move> moves = lts_->failures(lts_->withProcess({}, player, process), player);
  for (const auto& branch : lts_->setup().processes().branches(process)) {
    if (branch.action != Action::Overlook) moves.push_back({branch.by(player), branch.next});
  }
  std::vector<std::array<std::uint32_t, 4>> sorted;
  for (const Move& move : moves) {
    lts_->budget().keepTime();
    const Effects alone = effectsOf(move);
    sorted.push_back({index(move.next), move.step.fails() ? 1U : 0U, firstOf(alone).level, alone});
  }
  std::sort(sorted.begin(), sorted.end());
  MeteredVector<Transition> own(lts_->budget());
  for (; !sorted.empty(); sorted.pop_back()) {
    const auto [next, fails, first, alone] = sorted.back();
    if (own.empty() || own.back().next != ProcessId{next} || own.back().fails != (fails != 0))
      own.push_back({ProcessId{next}, kNoStep, fails != 0});
    Alternative alternative = firstOf(alone);
    alternative.others = own.back().effects;
    own.back().effects = alone == kNoChange ? kNoChange : add(alternative);
  }
  processes_.intern({level, index(process)});
  return transitions_.emplace_back(std::move(own));
}

std::uint32_t StateSets::Sweep::placeOf(std::uint32_t process) const {
  const auto found = std::lower_bound(processes.begin(), processes.end(), process);
  return found != processes.end() && *found == process ? static_cast<std::uint32_t>(found - processes.begin())
                                                       : kNone;
}

const StateSets::Sweep& StateSets::sweep(std::uint32_t level) {
  if (!sweeps_[level].processes.empty()) return sweeps_[level];
  InternTable<1> met(lts_->budget());
  met.intern({layout_.valueAt(start_, level)});
  Digraph shape(lts_->budget());
  std::vector<Sweep::Arc> arcs;
  Sweep made;
  while (shape.size() < met.size()) {
    const std::uint32_t from = shape.addNode();
    shape.open(from);
    made.processes.push_back(met[from][0]);
    for (const auto& [next, effects, fails] : transitions(level, ProcessId{met[from][0]})) {
      shape.addEdge(from, met.intern({index(next)}).id);
      arcs.push_back({met[from][0], index(next), effects, fails});
    }
  }
  std::sort(made.processes.begin(), made.processes.end());
  for (const std::uint32_t edge : edgesInFlowOrder(shape))
    made.arcs.push_back(
        {made.placeOf(arcs[edge].from), made.placeOf(arcs[edge].to), arcs[edge].effects, arcs[edge].fails});
  return sweeps_[level] = std::move(made);
}

StateSets::Effects StateSets::below(std::uint32_t level, Effects effects) const {
  while (firstOf(effects).level <= level) effects = firstOf(effects).others;
  return effects;
}

// The step is taken in a state that has nothing but this value.
std::uint32_t StateSets::applied(const Move& move, std::uint32_t level, std::uint32_t value) const {
  const Setup& setup = lts_->setup();
  if (!layout_.holdsChannel(level)) return setup.modelling().counters[layout_[level].number].after(value);
  const Channel channel{layout_[level].number};
  const State state = layout_.withValue({}, level, value);
  if (move.step.action != Action::Crash) {
    if (channel != setup.channel(move.step.message()))
      return layout_.valueAt(lts_->withHeard(state, channel, false), level);
    if (!lts_->isLive(state, move.step) || !lts_->offers(state, move)) return kNone;
  }
  return layout_.valueAt(lts_->after(state, move), level);
}

std::uint32_t StateSets::resultOf(const Alternative& alternative, std::uint32_t value) {
  // One more than the result is stored, so that `kNone` can be.
  const Memo<3>::Key key{alternative.level, alternative.move, value};
  std::uint32_t known = results_.get(key);
  if (known == kNone)
    known = results_.put(key, applied(moves_[alternative.move], alternative.level, value) + 1);
  return known - 1;
}

Diagram StateSets::after(Diagram set, std::uint32_t level, Effects effects) {
  if (set == Diagram{} || effects == kNoStep) return {};
  if (effects == kNoChange) return set;
  if (const std::uint32_t known = after_.get({index(set), effects}); known != kNone) return Diagram{known};
  keepToAllowance();
  const Effects lower = below(level, effects);
  std::vector<Diagrams::Edge> edges = diagrams_.edges(set);
  for (std::size_t i = edges.size(); i-- > 0;) {
    const auto [value, rest] = edges[i];
    edges[i].rest = after(rest, level + 1, lower);
    for (Alternative own = firstOf(effects); own.level == level; own = firstOf(own.others)) {
      if (const std::uint32_t result = resultOf(own, value); result != kNone)
        edges.push_back({result, after(rest, level + 1, own.then)});
    }
  }
  return Diagram{after_.put({index(set), effects}, index(diagrams_.make(std::move(edges))))};
}

Diagram StateSets::before(Diagram set, Diagram among, std::uint32_t level, Effects effects) {
  if (set == Diagram{} || effects == kNoStep) return {};
  if (effects == kNoChange) return diagrams_.intersect(set, among);
  const Memo<3>::Key key{index(set), index(among), effects};
  if (const std::uint32_t known = before_.get(key); known != kNone) return Diagram{known};
  keepToAllowance();
  const Effects lower = below(level, effects);
  const std::vector<Diagrams::Edge> targets = diagrams_.edges(set);
  std::vector<Diagrams::Edge> edges = diagrams_.edges(among);
  for (Diagrams::Edge& edge : edges) {
    const Diagram rest = edge.rest;
    edge.rest = before(restOf(targets, edge.value), rest, level + 1, lower);
    for (Alternative own = firstOf(effects); own.level == level; own = firstOf(own.others)) {
      if (const std::uint32_t result = resultOf(own, edge.value); result != kNone)
        edge.rest = diagrams_.unite(edge.rest, before(restOf(targets, result), rest, level + 1, own.then));
    }
  }
  return Diagram{before_.put(key, index(diagrams_.make(std::move(edges))))};
}

}  // namespace racetrack
