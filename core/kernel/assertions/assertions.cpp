#include "kernel/assertions/assertions.hpp"

#include <algorithm>

#include "kernel/game.hpp"

namespace racetrack {

std::optional<std::uint32_t> firstHolding(const Lts& lts, const Unfolding& states, const Formula& formula) {
  TruthOf truthOf(lts, formula);
  for (std::uint32_t node = 0; node < states.size(); ++node) {
    lts.budget().keepTime();
    if (truthOf(states.at(node)) != Truth::No) return node;
  }
  return std::nullopt;
}

std::vector<bool> whereCutOff(const Lts& lts, const Unfolding& states, const Digraph& parents,
                              const Formula& formula) {
  TruthOf truthOf(lts, formula);
  std::vector<std::uint32_t> holding;
  for (std::uint32_t node = 0; node < states.expanded(); ++node) {
    lts.budget().keepTime();
    if (truthOf(states.at(node)) == Truth::Yes) holding.push_back(node);
  }
  return whereHopeless(states, parents, std::move(holding));
}

void Assertions::accept(const StateGraph& graph, std::uint64_t ticks) {
  if (graph.scope.kind != Scope::Kind::AllMoves) return;
  std::optional<Digraph> parents;
  std::optional<Game> game;
  for (std::size_t number = 0; number < findings_.size(); ++number) {
    const Query& query = queries_.all[number];
    Finding& finding = findings_[number];
    if (finding.settled()) continue;
    if (query.kind == Query::Kind::Holding) {
      const std::optional<std::uint32_t> node = firstHolding(graph.lts, graph.states, query.formula);
      if (node && graph.real()) finding.run = graph.states.traceTo(*node);
      finding.impossible = !node && graph.closed();
    } else if (graph.real()) {
      if (!parents) parents.emplace(graph.states.parents());
      const std::vector<bool> cutOff = whereCutOff(graph.lts, graph.states, *parents, query.formula);
      const auto first = std::find(cutOff.begin(), cutOff.end(), true);
      if (first != cutOff.end())
        finding.run = graph.states.traceTo(static_cast<std::uint32_t>(first - cutOff.begin()));
      finding.impossible = !finding.run && graph.closed();
    } else if (query.needed) {
      if (!game) game.emplace(graph.lts, graph.states);
      TruthOf truthOf(graph.lts, query.formula);
      Game::Nodes won;
      for (std::uint32_t node = 0; node < graph.size(); ++node)
        won.push_back(truthOf(graph.at(node)) == Truth::Yes);
      finding.impossible = game->alwaysReaches(std::move(won), {graph.lts.budget(), kCostOverSets * ticks});
    }
  }
}

void Assertions::accept(const Accepted<Sighting>& sighting) {
  for (std::size_t number = 0; number < findings_.size(); ++number) {
    if (queries_.all[number] == sighting->query && !findings_[number].run)
      findings_[number].run = sighting->trace;
  }
}

void Assertions::settle(std::uint32_t query, StateDiagram& diagram, const RunFinder& finder) {
  if (findingOf(query).settled()) return;
  const auto& [kind, formula, needed] = queries_.all[query];
  const Diagram states =
      kind == Query::Kind::Holding ? diagram.holding(formula) : diagram.cutOffFrom(formula);
  findings_[query] =
      states == Diagram{} ? Finding{.impossible = true} : Finding{diagram.runInto(states, finder)};
}

void Assertions::accept(StateDiagram& diagram, const RunFinder& finder) {
  for (std::uint32_t query = 0; query < findings_.size(); ++query) {
    if (queries_.all[query].needed) settle(query, diagram, finder);
  }
}

void Assertions::addNotes(StateDiagram& diagram, const RunFinder& finder) {
  const RunFinder noRun = [](Diagram) { return std::nullopt; };
  for (const Queries::OfAssertion& own : queries_.assertions) {
    for (const std::uint32_t side : {own.left, own.right}) settle(side, diagram, noRun);
  }
  for (const Queries::OfParticipant& own : queries_.participants) {
    settle(own.staysBusy, diagram, finder);
    const std::optional<Trace>& run = findingOf(own.staysBusy).run;
    if (run && !run->empty()) settle(own.finishes, diagram, finder);
  }
}

const Assertions::Finding& Assertions::findingOf(std::uint32_t query) const {
  static const Finding kNothing{.impossible = true};
  return query == kNone ? kNothing : findings_[query];
}

Assertions::Judgement Assertions::judge(std::size_t assertion) const {
  const Queries::OfAssertion& own = queries_.assertions[assertion];
  const bool wanted = modelling_->assertions[assertion].kind == Assertion::Kind::Possibly;
  for (const std::uint32_t query : {own.first, own.noEnd}) {
    if (const std::optional<Trace>& run = findingOf(query).run)
      return {wanted, &*run, queries_.all[query].kind == Query::Kind::CutOff};
  }
  if (findingOf(own.first).impossible && findingOf(own.noEnd).impossible) return {!wanted};
  return {};
}

bool Assertions::violated() const {
  for (std::size_t assertion = 0; assertion < queries_.assertions.size(); ++assertion) {
    if (judge(assertion).holds == false) return true;
  }
  return findingOf(queries_.outOfRange).run.has_value();
}

bool Assertions::settled() const {
  for (std::size_t assertion = 0; assertion < queries_.assertions.size(); ++assertion) {
    if (!judge(assertion).holds) return false;
  }
  return findingOf(queries_.outOfRange).settled();
}

}  // namespace racetrack
