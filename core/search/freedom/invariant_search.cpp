#include "search/freedom/invariant_search.hpp"

#include <algorithm>
#include <map>

#include "search/explore/tempers.hpp"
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

// After Ciardo, Lüttgen and Siminiceanu: a node is closed under the steps of its own level and all below,
// before any step of a higher level is tried on it.
class Saturation {
 public:
  Saturation(const Lts& lts, StateSets& sets, const State& start, std::uint32_t growth)
      : lts_(&lts), sets_(&sets), start_(start), growth_(growth), saturated_(lts.budget()) {}

  Diagram saturate(Diagram set, std::uint32_t level) {
    if (set == Diagrams::kUnit) return set;
    if (const std::uint32_t known = saturated_.get({index(set)}); known != kNone) return Diagram{known};
    std::vector<Diagrams::Edge> edges = sets_->diagrams().edges(set);
    for (Diagrams::Edge& edge : edges) {
      if (!sets_->holdsProcess(level) && length(edge.value) > length(sets_->valueAt(start_, level)) + growth_)
        throw OutOfTurn();
      edge.rest = saturate(edge.rest, level + 1);
    }
    if (sets_->holdsProcess(level)) takeOwnSteps(edges, level);
    const std::uint32_t result = index(sets_->diagrams().make(std::move(edges)));
    saturated_.put({result}, result);
    return Diagram{saturated_.put({index(set)}, result)};
  }

 private:
  [[nodiscard]] std::uint32_t length(std::uint32_t word) const {
    return lts_->contents().shortest(Content{word});
  }

  void takeOwnSteps(std::vector<Diagrams::Edge>& edges, std::uint32_t level) {
    struct Rest {
      Diagram found{};
      Diagram expanded{};
    };
    std::map<std::uint32_t, Rest> rests;
    for (const auto& [process, rest] : edges) rests[process].found = rest;
    for (bool grew = true; grew;) {
      grew = false;
      for (auto& [process, rest] : rests) {
        sets_->keepToAllowance();
        if (rest.found == rest.expanded) continue;
        grew = true;
        rest.found = rest.expanded = saturate(rest.found, level + 1);
        for (const auto& [next, effects] : sets_->transitions(level, ProcessId{process})) {
          const Diagram image = sets_->after(rest.expanded, level + 1, effects);
          if (image == Diagram{}) continue;
          Diagram& found = rests[index(next)].found;
          found = sets_->diagrams().unite(found, image);
        }
      }
    }
    edges.clear();
    for (const auto& [process, rest] : rests) edges.push_back({process, rest.found});
  }

  const Lts* lts_;
  StateSets* sets_;
  State start_;
  std::uint32_t growth_;
  Memo<1> saturated_;
};

void writeDown(Semantics& semantics, StateSets& sets, Diagram set, Invariant& invariant) {
  InternTable<1> words(semantics.budget());
  InternTable<1> nodes(semantics.budget());
  nodes.intern({index(set)});
  for (std::uint32_t level = 0, first = 0; level < sets.levels().size(); ++level) {
    std::vector<Invariant::Node>& own = invariant.levels.emplace_back();
    for (const std::uint32_t end = nodes.size(); first < end; ++first) {
      semantics.budget().countState();
      Invariant::Node& node = own.emplace_back();
      for (const auto& [value, rest] : sets.diagrams().edges(Diagram{nodes[first][0]})) {
        node.push_back({sets.holdsProcess(level) ? value : words.intern({value}).id,
                        nodes.intern({index(rest)}).id - end});
      }
    }
  }
  for (std::uint32_t word = 0; word < words.size(); ++word)
    invariant.words.push_back(semantics.words().spell(Content{words[word][0]}));
}

}  // namespace

InvariantSearch::InvariantSearch(Semantics& semantics, const Loops& loops, const State& start, bool noOrphans)
    : semantics_(&semantics), loops_(&loops), start_(start), noOrphans_(noOrphans), homeless_(start) {
  constexpr std::int32_t kNarrowCut = 4;
  const Digraph links = linksOf(semantics.setup());
  invariant_.order = orderFor(semantics.lts(), links, start);
  levels_ = StateSets::layOut(semantics.setup(), invariant_.order);
  narrow_ = widestCut(links, invariant_.order) <= kNarrowCut && invariant_.order.size() > kNarrowCut + 1;
}

std::optional<FreeGroup> InvariantSearch::attempt(Effort effort) {
  // In a long and narrow network the diagram grows polynomially where every other method is exponential. Each
  // round in which it fails makes that less likely.
  constexpr std::uint64_t kFavour = 64;
  const Effort favoured = narrow_ ? effort.times(kFavour >> std::min(effort.round, 4U)) : effort;
  try {
    if (!levels_) return std::nullopt;
    if (invariant_.levels.empty()) findInvariant(favoured);
    for (const Allowance allowance = favoured.times(2).allow(semantics_->budget());;) {
      if (homeless_ && !addHome(*homeless_, effort)) return std::nullopt;
      homeless_.reset();
      if (auto free = FreeGroup::accept(*semantics_, start_, noOrphans_, invariant_, allowance, homeless_))
        return free;
      if (!homeless_) break;
    }
    levels_.reset();
  } catch (const OutOfTurn&) {
    return std::nullopt;
  }
  return std::nullopt;
}

void InvariantSearch::findInvariant(Effort effort) {
  const std::uint32_t growth = 4 + 2 * effort.round;
  StateSets sets(semantics_->lts(), levels_.value(), effort.allow(semantics_->budget()));
  writeDown(*semantics_, sets,
            Saturation(semantics_->lts(), sets, start_, growth).saturate(sets.only(start_), 0), invariant_);
}

// Most protocols come back to their start, so that is the first home. Each other one ends a run, which is
// likely to have got to states that it can come back to. The way home is simplest to the head of a loop.
bool InvariantSearch::addHome(const State& from, Effort effort) {
  const Lts& lts = semantics_->lts();
  Random random(invariant_.homes.size() + effort.round);
  const Allowance least = effort.share(8).allow(lts.budget());
  const Allowance most = effort.allow(lts.budget());
  const auto arrived = [&](const Run& run) {
    return most.spent() ||
           (least.spent() && loops_->endsLap(lts.process(run.last(), invariant_.order.front())));
  };
  const State away = invariant_.homes.empty() ? from : walkIn({}, lts, from, random, arrived).last();

  Duties duties(lts, away, noOrphans_);
  const Allowance allowance = effort.allow(lts.budget());
  const auto toured = [&](const Run& run) {
    duties.strike(run.trace.back());
    return duties.done() || allowance.spent();
  };
  Invariant::Home home{{}, duties.done() ? Trace{} : walkIn({}, lts, away, random, toured).trace};
  if (!duties.done()) return false;
  for (const auto& [participant, channel] : levels_.value()) {
    if (channel == Channel{kNone}) {
      home.values.push_back(index(lts.process(away, participant)));
    } else {
      home.values.push_back(size32(invariant_.words));
      invariant_.words.push_back(semantics_->words().spell(lts.content(away.queue, channel)));
    }
  }
  invariant_.homes.push_back(std::move(home));
  return true;
}

}  // namespace racetrack
