#include "kernel/diagrams/selection.hpp"

#include <map>

#include <algorithm>
#include "semantics/truth.hpp"

namespace racetrack {

Selection::Selection(StateSets& sets, Diagram all, const State& start)
    : sets_(&sets),
      layout_(&sets.layout()),
      lts_(&layout_->lts()),
      all_(all),
      start_(start),
      atoms_(lts_->budget()) {}

// A state for which `choose` never decides is left out.
Diagram Selection::filter(Diagram set, std::uint32_t level, std::int64_t carried, const Choose& choose,
                          Memo<3>& memo) {
  if (level == layout_->size()) return {};
  const auto bits = static_cast<std::uint64_t>(carried);
  const Memo<3>::Key key{index(set), static_cast<std::uint32_t>(bits),
                         static_cast<std::uint32_t>(bits >> 32U)};
  if (const std::uint32_t known = memo.get(key); known != kNone) return Diagram{known};
  std::vector<Diagrams::Edge> edges = sets_->diagrams().edges(set);
  for (Diagrams::Edge& edge : edges) {
    std::int64_t further = carried;
    const std::optional<Diagram> left = choose(level, edge, further);
    edge.rest = left ? *left : filter(edge.rest, level + 1, further, choose, memo);
  }
  return Diagram{memo.put(key, index(sets_->diagrams().make(std::move(edges))))};
}

Diagram Selection::filter(const Choose& choose) {
  sets_->keepToAllowance();
  Memo<3> memo(lts_->budget());
  return filter(all_, 0, 0, choose, memo);
}

Diagram Selection::where(std::uint32_t level, const Test& test) {
  if (level == kNone) return test(start_) ? all_ : Diagram{};
  Memo<1> passes(lts_->budget());
  return filter([&](std::uint32_t at, const Diagrams::Edge& edge, std::int64_t&) -> std::optional<Diagram> {
    if (at != level) return std::nullopt;
    if (passes.get({edge.value}) == kNone)
      passes.put({edge.value}, test(layout_->withValue(start_, level, edge.value)) ? 1 : 0);
    return passes.get({edge.value}) == 1 ? edge.rest : Diagram{};
  });
}

// The reader's process is carried down to its channels.
Diagram Selection::whereReader(Participant reader, const Test& test) {
  const std::uint32_t own = layout_->levelOf(reader);
  if (own == kNone) return test(start_) ? all_ : Diagram{};
  std::uint32_t last = own;
  for (const Channel channel : lts_->setup().channelsTo(reader))
    last = std::max(last, layout_->levelOf(channel));
  Memo<3> passes(lts_->budget());
  return filter(
      [&](std::uint32_t at, const Diagrams::Edge& edge, std::int64_t& carried) -> std::optional<Diagram> {
        if (at == own) carried = edge.value;
        if (at == own || (layout_->holdsChannel(at) &&
                          lts_->setup().ends(Channel{(*layout_)[at].number}).receiver == reader)) {
          const auto process = static_cast<std::uint32_t>(carried);
          const Memo<3>::Key key{process, at, edge.value};
          if (passes.get(key) == kNone)
            passes.put(
                key, test(layout_->withValue(layout_->withValue({}, own, process), at, edge.value)) ? 1 : 0);
          if (passes.get(key) == 1) return edge.rest;
        }
        return at == last ? std::optional(Diagram{}) : std::nullopt;
      });
}

Diagram Selection::remembered(const Memo<4>::Key& key, const std::function<Diagram()>& find) {
  const std::uint32_t known = atoms_.get(key);
  return Diagram{known != kNone ? known : atoms_.put(key, index(find()))};
}

Diagram Selection::busy(Participant participant) {
  return remembered({index(Formula::Kind::Busy), index(participant), 0, 0}, [&] {
    return whereReader(participant, [&](const State& state) { return lts_->busy(state, participant); });
  });
}

Diagram Selection::enabled(Participant participant) {
  return remembered({index(Formula::Kind::End), index(participant), 0, 0}, [&] {
    return whereReader(participant, [&](const State& state) { return lts_->enabled(state, participant); });
  });
}

Diagram Selection::ofAtom(const Formula::Part& atom) {
  const Formula alone{{atom}, {}, 0};
  const bool counted = atom.kind == Formula::Kind::Counted;
  const auto least = static_cast<std::uint32_t>(std::clamp<std::int64_t>(atom.least, 0, kNone));
  return remembered({index(atom.kind), atom.first, atom.second, least}, [&] {
    TruthOf truthOf(*lts_, alone);
    return where(counted ? layout_->levelOfCounter(atom.first) : layout_->levelOf(Participant{atom.first}),
                 [&](const State& state) { return truthOf(state) == Truth::Yes; });
  });
}

// The sum is carried down to the last channel that counts.
Diagram Selection::ofLengths(const Formula& formula, const Formula::Part& atom) {
  const Setup& setup = lts_->setup();
  std::map<std::uint32_t, std::int64_t> weights;  // By level.
  std::int64_t needed = atom.least;
  for (std::uint32_t at = atom.first; at < atom.second; ++at) {
    const auto& [sender, receiver, weight] = formula.lengths[at];
    if (!setup.hasChannel({receiver, sender})) continue;
    const Channel channel = setup.channel(sender, receiver);
    if (layout_->levelOf(channel) != kNone) {
      weights[layout_->levelOf(channel)] += weight;
    } else {
      needed -= weight * lts_->contents().shortest(lts_->content(start_.queue, channel));
    }
  }
  if (weights.empty()) return needed <= 0 ? all_ : Diagram{};
  return filter(
      [&](std::uint32_t at, const Diagrams::Edge& edge, std::int64_t& sum) -> std::optional<Diagram> {
        const auto weight = weights.find(at);
        if (weight == weights.end()) return std::nullopt;
        sum += weight->second * lts_->contents().shortest(StateLayout::wordOf(edge.value));
        if (std::next(weight) != weights.end()) return std::nullopt;
        return sum >= needed ? edge.rest : Diagram{};
      });
}

Diagram Selection::ofPart(const Formula& formula, const Formula::Part& part,
                          const std::vector<Diagram>& earlier) {
  using Kind = Formula::Kind;
  Diagrams& diagrams = sets_->diagrams();
  switch (part.kind) {
    case Kind::Constant: return part.first != 0 ? all_ : Diagram{};
    case Kind::Not: return diagrams.subtract(all_, earlier[part.first]);
    case Kind::And: return diagrams.intersect(earlier[part.first], earlier[part.second]);
    case Kind::Or: return diagrams.unite(earlier[part.first], earlier[part.second]);
    case Kind::Same:
      return diagrams.subtract(all_,
                               diagrams.unite(diagrams.subtract(earlier[part.first], earlier[part.second]),
                                              diagrams.subtract(earlier[part.second], earlier[part.first])));
    case Kind::At:
    case Kind::Finished:
    case Kind::Crashed:
    case Kind::Counted: return ofAtom(part);
    case Kind::Busy: return busy(Participant{part.first});
    case Kind::Queued: return ofLengths(formula, part);
    case Kind::End:
    case Kind::OutOfRange: break;
  }
  Diagram some{};
  for (const Located& located : lts_->setup().session().network) {
    const Participant who = located.participant;
    const auto stopped = [&](const State& state) { return lts_->outOfRange(state, who); };
    some =
        diagrams.unite(some, part.kind == Kind::End ? enabled(who) : where(layout_->levelOf(who), stopped));
  }
  return part.kind == Kind::End ? diagrams.subtract(all_, some) : some;
}

Diagram Selection::holding(const Formula& formula) {
  std::vector<Diagram> parts;
  while (parts.size() <= formula.root) {
    sets_->keepToAllowance();
    parts.push_back(ofPart(formula, formula.parts[parts.size()], parts));
  }
  return parts.back();
}

}  // namespace racetrack
