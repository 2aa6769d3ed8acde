#include "kernel/diagrams/state_diagram.hpp"

#include <algorithm>

namespace racetrack {

StateDiagram::StateDiagram(StateLayout layout, const State& start)
    : subject_{&layout.lts().setup(), start, {}},
      sets_(std::move(layout), start, Allowance::unlimited(subject_.setup->budget())),
      reaching_(subject_.setup->budget()) {}

// This takes no more work than it took to find the set, so it has no allowance.
std::unique_ptr<StateDiagram> StateDiagram::accept(const Lts& lts, const State& start,
                                                   const ClosedDiagram& claimed) {
  std::optional<StateLayout> layout = StateLayout::of(lts, claimed.order);
  if (!layout) return nullptr;
  const std::vector<Participant> unfinished = lts.unfinished(start);
  if (std::any_of(unfinished.begin(), unfinished.end(),
                  [&](Participant p) { return layout->levelOf(p) == kNone; }))
    return nullptr;
  std::unique_ptr<StateDiagram> diagram(new StateDiagram(std::move(*layout), start));
  diagram->all_ = closedSetOf(diagram->sets_, claimed, start);
  if (diagram->all_ == Diagram{}) return nullptr;
  diagram->selection_.emplace(diagram->sets_, diagram->all_, start);
  return diagram;
}

Diagram StateDiagram::cutOffFrom(Diagram goal) {
  Diagrams& diagrams = sets_.diagrams();
  return diagrams.subtract(all_, reaching(diagrams.intersect(goal, all_), all_, 0));
}

// Most goals hold wherever nobody is busy. The way there is then found once for them all.
Diagram StateDiagram::cutOffFromMost(Diagram goal) {
  Diagrams& diagrams = sets_.diagrams();
  Diagram resting = all_;
  for (const Located& located : subject_.setup->session().network)
    resting = diagrams.subtract(resting, selection_->busy(located.participant));
  if (diagrams.subtract(resting, goal) == Diagram{}) goal = diagrams.unite(goal, reaching(resting, all_, 0));
  return cutOffFrom(goal);
}

// A move stays due until it is made.
Diagram StateDiagram::neverMade(const Goal& due) {
  const Lts& lts = sets_.layout().lts();
  const Participant mover = due.mover.value();
  const auto isDue = [&](const State& state) { return due.isDue(lts, state); };
  const auto makes = [&](const State& state) {
    const std::vector<Move> moves = lts.moves(state, mover);
    return std::any_of(moves.begin(), moves.end(),
                       [&](const Move& move) { return due.reachedBy(lts, state, move.step); });
  };
  const Diagram owing =
      due.readingFrom
          ? selection_->where(sets_.layout().levelOf(lts.setup().channel(*due.readingFrom, mover)), isDue)
          : selection_->busy(mover);
  const Diagram making = due.readingFrom ? selection_->whereReader(mover, makes) : selection_->enabled(mover);
  return cutOffFromMost(sets_.diagrams().unite(sets_.diagrams().subtract(all_, owing), making));
}

std::optional<Trace> StateDiagram::runInto(Diagram set, const RunFinder& finder) const {
  std::optional<Trace> run = finder(set);
  const std::optional<State> state = run ? sets_.layout().lts().replay(subject_.start, *run) : std::nullopt;
  return state && sets_.contains(set, *state) ? run : std::nullopt;
}

// Adds what leads into `won` by the moves of the level's participant too. Both lists have the same values.
void StateDiagram::goBack(std::vector<Diagrams::Edge>& won, const std::vector<Diagrams::Edge>& all,
                          std::uint32_t level) {
  const StateSets::Sweep& sweep = sets_.sweep(level);
  std::vector<std::uint32_t> edgeAt(sweep.processes.size(), kNone);
  for (std::uint32_t edge = 0; edge < all.size(); ++edge) edgeAt[sweep.placeOf(all[edge].value)] = edge;
  std::vector<Diagram> followed(sweep.arcs.size());
  for (bool grew = true; grew;) {
    grew = false;
    for (std::size_t number = sweep.arcs.size(); number-- > 0;) {
      const StateSets::Sweep::Arc& arc = sweep.arcs[number];
      const std::uint32_t from = edgeAt[arc.from];
      const std::uint32_t to = edgeAt[arc.to];
      subject_.setup->budget().keepTime();
      if (arc.fails || from == kNone || to == kNone || won[from].rest == all[from].rest ||
          followed[number] == won[to].rest)
        continue;
      sets_.keepToAllowance();
      followed[number] = won[to].rest;
      const Diagram more = sets_.diagrams().unite(
          won[from].rest, sets_.before(won[to].rest, all[from].rest, level + 1, arc.effects));
      grew = grew || more != won[from].rest;
      won[from].rest = reaching(more, all[from].rest, level + 1);
    }
  }
}

// The members of `among` with a run into `goal`, a part of it, by those at this level and below.
Diagram StateDiagram::reaching(Diagram goal, Diagram among, std::uint32_t level) {
  if (goal == among || goal == Diagram{}) return goal;
  if (const std::uint32_t known = reaching_.get({index(goal), index(among)}); known != kNone)
    return Diagram{known};
  Diagrams& diagrams = sets_.diagrams();
  const std::vector<Diagrams::Edge> all = diagrams.edges(among);
  std::vector<Diagrams::Edge> won = all;
  const std::vector<Diagrams::Edge> given = diagrams.edges(goal);
  for (Diagrams::Edge& edge : won) edge.rest = reaching(restOf(given, edge.value), edge.rest, level + 1);
  if (sets_.layout().holdsProcess(level)) goBack(won, all, level);
  const std::uint32_t result = index(diagrams.make(std::move(won)));
  reaching_.put({result, index(among)}, result);
  return Diagram{reaching_.put({index(goal), index(among)}, result)};
}

}  // namespace racetrack
