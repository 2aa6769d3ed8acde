#include "search/diagrams/saturation.hpp"

#include <algorithm>

#include <utility>
#include "semantics/groups.hpp"

namespace racetrack {
namespace {

// A diagram is small if few channels cross each cut between its levels. So: depth first through the network,
// from whoever has the most channels.
std::vector<Participant> orderFor(const Lts& lts, const Digraph& links, const State& start) {
  std::vector<Participant> todo = lts.unfinished(start);
  std::reverse(todo.begin(), todo.end());
  std::stable_sort(todo.begin(), todo.end(), [&](Participant a, Participant b) {
    return links.successors(index(a)).size() < links.successors(index(b)).size();
  });
  std::vector<Participant> order;
  std::vector<bool> placed(links.size());
  while (!todo.empty()) {
    lts.budget().keepTime();
    const Participant next = todo.back();
    todo.pop_back();
    if (placed[index(next)] || lts.finished(start, next)) continue;
    placed[index(next)] = true;
    order.push_back(next);
    const auto peers = links.successors(index(next));
    for (std::size_t i = peers.size(); i-- > 0;) todo.push_back(Participant{peers[i]});
  }
  return order;
}

// The most participants above a cut that have a channel with somebody below it.
std::int32_t widestCut(const Digraph& links, const std::vector<Participant>& order) {
  std::vector<std::uint32_t> place(links.size());
  for (std::uint32_t i = 0; i < order.size(); ++i) place[index(order[i])] = i;
  std::vector<std::int32_t> closing(order.size());
  std::int32_t open = 0;
  std::int32_t widest = 0;
  for (std::uint32_t i = 0; i < order.size(); ++i) {
    std::uint32_t last = i;
    for (const std::uint32_t peer : links.successors(index(order[i]))) last = std::max(last, place[peer]);
    ++closing[last];
    open += 1 - closing[i];
    widest = std::max(widest, open);
  }
  return widest;
}

}  // namespace

Saturation::Saturation(Semantics& semantics, const State& start)
    : semantics_(&semantics), start_(start), saturated_(semantics.budget()) {
  constexpr std::int32_t kNarrowCut = 4;
  const Lts& lts = semantics.lts();
  const Digraph links = linksOf(semantics.setup());
  order_ = orderFor(lts, links, start);
  narrow_ = widestCut(links, order_) <= kNarrowCut && order_.size() > kNarrowCut + 1;
  std::optional<StateLayout> layout = StateLayout::of(lts, order_);
  if (!layout) return;
  sets_.emplace(std::move(*layout), start, Allowance(lts.budget(), 0));
}

std::optional<ClosedDiagram> Saturation::resume(Effort effort) {
  if (!sets_) return std::nullopt;
  // It is raised only when it is met, so that a channel without a bound is soon seen to be one.
  if (std::exchange(outgrown_, false)) growth_ = std::min(2 * growth_, kNone / 4);
  sets_->allow(effort.allow(semantics_->budget()));
  try {
    ClosedDiagram claim = writtenDown(saturate(sets_->only(start_), 0));
    sets_.reset();
    saturated_ = Memo<1>(semantics_->budget());
    return claim;
  } catch (const OutOfTurn&) {
    return std::nullopt;
  }
}

std::unique_ptr<StateDiagram> Saturation::resumeAndShow(Effort effort) {
  const std::optional<ClosedDiagram> claim = resume(effort);
  if (!claim) return nullptr;
  std::unique_ptr<StateDiagram> diagram = StateDiagram::accept(semantics_->lts(), start_, *claim);
  if (!diagram) throw std::logic_error("the kernel refused a diagram of all states");
  return diagram;
}

// After Ciardo, Lüttgen and Siminiceanu: a node is closed under the steps of its own level and all below,
// before any step of a higher level is tried on it.
Diagram Saturation::saturate(Diagram set, std::uint32_t level) {
  if (set == Diagrams::kUnit) return set;
  if (const std::uint32_t known = saturated_.get({index(set)}); known != kNone) return Diagram{known};
  const StateLayout& layout = sets_->layout();
  std::vector<Diagrams::Edge> edges = sets_->diagrams().edges(set);
  const std::uint32_t longest =
      layout.holdsChannel(level) ? length(layout.valueAt(start_, level)) + growth_ : 0;
  for (Diagrams::Edge& edge : edges) {
    outgrown_ = layout.holdsChannel(level) && length(edge.value) > longest;
    if (outgrown_) throw OutOfTurn();
    edge.rest = saturate(edge.rest, level + 1);
  }
  if (layout.holdsProcess(level)) takeOwnSteps(edges, level);
  const std::uint32_t result = index(sets_->diagrams().make(std::move(edges)));
  saturated_.put({result}, result);
  return Diagram{saturated_.put({index(set)}, result)};
}

std::uint32_t Saturation::length(std::uint32_t value) const {
  return semantics_->words().shortest(StateLayout::wordOf(value));
}

void Saturation::takeOwnSteps(std::vector<Diagrams::Edge>& edges, std::uint32_t level) {
  const StateSets::Sweep& sweep = sets_->sweep(level);
  std::vector<Diagram> rests(sweep.processes.size());
  for (const auto& [process, rest] : edges) rests[sweep.placeOf(process)] = rest;
  std::vector<Diagram> followed(sweep.arcs.size());
  for (bool grew = true; grew;) {
    grew = false;
    for (std::size_t number = 0; number < sweep.arcs.size(); ++number) {
      const StateSets::Sweep::Arc& arc = sweep.arcs[number];
      semantics_->budget().keepTime();
      if (followed[number] == rests[arc.from]) continue;
      sets_->keepToAllowance();
      grew = true;
      followed[number] = rests[arc.from] = saturate(rests[arc.from], level + 1);
      rests[arc.to] =
          sets_->diagrams().unite(rests[arc.to], sets_->after(followed[number], level + 1, arc.effects));
    }
  }
  edges.clear();
  for (std::uint32_t place = 0; place < rests.size(); ++place) {
    if (rests[place] != Diagram{})
      edges.push_back({sweep.processes[place], saturate(rests[place], level + 1)});
  }
}

ClosedDiagram Saturation::writtenDown(Diagram set) {
  Budget& budget = semantics_->budget();
  const StateLayout& layout = sets_->layout();
  ClosedDiagram claim{order_, {}, {}};
  InternTable<1> words(budget);
  InternTable<1> nodes(budget);
  nodes.intern({index(set)});
  for (std::uint32_t level = 0, first = 0; level < layout.size(); ++level) {
    std::vector<ClosedDiagram::Node>& own = claim.levels.emplace_back();
    for (const std::uint32_t end = nodes.size(); first < end; ++first) {
      budget.countState();
      ClosedDiagram::Node& node = own.emplace_back();
      for (auto [value, rest] : sets_->diagrams().edges(Diagram{nodes[first][0]})) {
        if (layout.holdsChannel(level))
          value = StateLayout::withWord(value, Content{words.intern({index(StateLayout::wordOf(value))}).id});
        node.push_back({value, nodes.intern({index(rest)}).id - end});
      }
    }
  }
  for (std::uint32_t word = 0; word < words.size(); ++word)
    claim.words.push_back(semantics_->words().spell(Content{words[word][0]}));
  return claim;
}

}  // namespace racetrack
