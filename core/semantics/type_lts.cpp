#include "semantics/type_lts.hpp"

#include <algorithm>

namespace racetrack {
namespace {

// How many pairs of a node and a queue the derivation of one step may meet, where it need not end.
constexpr std::uint32_t kPairsForAnyType = 2000;
constexpr std::uint32_t kPairsForEachNode = 16;

Memo<2>::Key keyOf(const Configuration& configuration) {
  return {index(configuration.type), index(configuration.queue)};
}

}  // namespace

TypeLts::TypeLts(const Lts& lts, InsideIn insideIn, bool fair)
    : lts_(&lts),
      insideIn_(insideIn),
      fair_(fair),
      graph_(lts.setup().session().types.graph),
      players_(graph_, lts.setup().participantSets(), lts.budget()),
      signatures_(lts.budget()),
      bySignature_(lts.budget()) {
  noteSignatures();
}

void TypeLts::noteSignatures() {
  for (std::uint32_t number = 1; number < graph_.size(); ++number) {
    const TypeId node{number};
    bySignature_.put({signature(graph_.player(node), graph_.branches(node))}, number);
  }
}

Configuration TypeLts::initial() const {
  return {lts_->setup().session().type.value_or(TypeId{}), lts_->initial().queue};
}

std::uint32_t TypeLts::signature(Participant player, std::span<const Branch<TypeId>> branches) {
  std::uint32_t list = signatures_.intern({kNone, index(branches.front().action), index(player), kNone}).id;
  for (const auto& branch : branches) {
    list = signatures_.intern({index(branch.peer), index(branch.label), index(branch.next), list}).id;
  }
  return list;
}

// Top-Out and Top-In.
std::vector<TypeLts::Premise> TypeLts::topSteps(const Configuration& from) const {
  std::vector<Premise> steps;
  lts_->forEachLive(from.queue, graph_, from.type, graph_.player(from.type),
                    [&](const Communication& step, TypeId next) {
                      steps.push_back({step, {next, lts_->after(from.queue, step)}});
                    });
  return steps;
}

std::optional<TypeId> TypeLts::top(const Configuration& from, const Communication& step) const {
  const auto* branch = graph_.find(from.type, step);
  if (branch == nullptr || (!step.sends() && !lts_->ready(from.queue, step.message()))) return std::nullopt;
  return branch->next;
}

// The premises of Inside-Out or Inside-In, unless a side condition fails.
std::optional<std::vector<TypeLts::Premise>> TypeLts::inside(const Configuration& from,
                                                             const Communication& step) const {
  std::vector<Premise> premises = topSteps(from);
  if (graph_.direction(from.type) == Action::Send) {
    // The step may not read what the choice sends, and nobody else reads it before the step's player moves.
    for (Premise& premise : premises) {
      if (premise.step.peer == step.player) premise.configuration.queue = from.queue;
    }
    return premises;
  }
  if (premises.empty()) return std::nullopt;
  if (step.sends() && step.peer == graph_.player(from.type) &&
      graph_.find(from.type, Communication{step.peer, Action::Receive, step.player, step.label}) != nullptr) {
    const bool wakes = insideIn_ == InsideIn::ConditionAsPrinted
                           ? !lts_->ready(from.queue, step.message())
                           : lts_->content(from.queue, step.player, step.peer) == Content{};
    if (wakes) return std::nullopt;
  }
  if (insideIn_ == InsideIn::PremiseAsPrinted) {
    for (Premise& premise : premises) premise.configuration.queue = from.queue;
  }
  return premises;
}

// The choice with each premise's result in its branch. Dead branches continue as the least live one.
std::vector<Branch<TypeId>> TypeLts::concluded(TypeId choice, const std::vector<Premise>& premises,
                                               const Memo<2>& results) const {
  const auto resultOf = [&](const Premise& premise) {
    return TypeId{results.get(keyOf(premise.configuration))};
  };
  std::vector<Branch<TypeId>> branches(graph_.branches(choice).begin(), graph_.branches(choice).end());
  auto live = premises.begin();
  for (auto& branch : branches) {
    const bool isLive =
        live != premises.end() && live->step.peer == branch.peer && live->step.label == branch.label;
    branch.next = resultOf(isLive ? *live++ : premises.front());
  }
  return branches;
}

TypeId TypeLts::conclude(TypeId choice, const std::vector<Premise>& premises, const Memo<2>& results) {
  const std::vector<Branch<TypeId>> branches = concluded(choice, premises, results);
  const std::uint32_t key = signature(graph_.player(choice), branches);
  if (const std::uint32_t known = bySignature_.get({key}); known != kNone) return TypeId{known};
  return TypeId{bySignature_.put({key}, index(graph_.add(graph_.player(choice), branches)))};
}

TypeLts::Stepped TypeLts::attempt(const Configuration& from, const Communication& step) {
  if (!moves(from.type) || !lts_->setup().participantSets().contains(players_.of(from.type), step.player))
    return {};
  if (bounded(from.type)) return {takeInBounded(from, step)};
  const Descent descent = descend(from, step);
  if (descent.nodes.empty()) return {std::nullopt, descent.open};
  return {Configuration{tieUp(descent.nodes, step), lts_->after(from.queue, step)}};
}

TypeLts::Descent TypeLts::descend(const Configuration& from, const Communication& step) const {
  const std::uint32_t most = kPairsForAnyType + kPairsForEachNode * graph_.size();
  InternTable<2> seen(lts_->budget());
  seen.intern(keyOf(from));
  Descent descent;
  Digraph derivation(lts_->budget());
  std::vector<std::uint32_t> tops;
  while (descent.nodes.size() < seen.size()) {
    if (seen.size() > most) return {.open = true};
    lts_->budget().tick();
    const std::uint32_t node = derivation.addNode();
    derivation.open(node);
    const Configuration at =
        descent.nodes.emplace_back(Configuration{TypeId{seen[node][0]}, Queue{seen[node][1]}});
    if (at.type == TypeId{}) return {};
    if (graph_.player(at.type) == step.player) {
      if (!top(at, step)) return {};
      tops.push_back(node);
      continue;
    }
    const auto premises = inside(at, step);
    if (!premises) return {};
    for (const Premise& premise : *premises)
      derivation.addEdge(node, seen.intern(keyOf(premise.configuration)).id);
  }
  if (reachable(reversed(derivation), tops).size() < derivation.size()) return {};
  const std::vector<bool> back = backEdges(derivation, std::array{0U});
  if (!fair_ && std::find(back.begin(), back.end(), true) != back.end()) return {};
  return descent;
}

// The new nodes may lie on cycles, so hash-consing cannot keep the graph minimal.
TypeId TypeLts::tieUp(const std::vector<Configuration>& nodes, const Communication& step) {
  Memo<2> results(lts_->budget());
  std::uint32_t next = graph_.size();
  for (const Configuration& at : nodes)
    results.put(keyOf(at), graph_.player(at.type) == step.player ? index(top(at, step).value()) : next++);
  const TypeId result{results.get(keyOf(nodes.front()))};
  if (next == graph_.size()) return result;
  for (const Configuration& at : nodes) {
    if (graph_.player(at.type) == step.player) continue;
    lts_->budget().countState();
    graph_.add(graph_.player(at.type), concluded(at.type, inside(at, step).value(), results));
  }
  // With every node as a root, in order, the old ones keep their ids.
  std::vector<TypeId> roots;
  for (std::uint32_t node = 0; node < graph_.size(); ++node) roots.push_back(TypeId{node});
  Minimal<TypeId> minimal = minimise<TypeId>(graph_, roots, lts_->budget());
  graph_ = std::move(minimal.graph);
  players_ = Players(graph_, lts_->setup().participantSets(), lts_->budget());
  noteSignatures();
  return minimal.image[index(result)];
}

// Every path meets the step's player, so the descent ends.
std::optional<Configuration> TypeLts::takeInBounded(const Configuration& from, const Communication& step) {
  Memo<2> results(lts_->budget());
  struct Task {
    Configuration at;
    std::vector<Premise> premises{};  // Once they are found. They are done before it comes up again.
  };
  MeteredVector<Task> todo(1, {from}, lts_->budget());
  while (!todo.empty()) {
    lts_->budget().tick();
    const std::size_t own = todo.size() - 1;
    const Configuration at = todo[own].at;
    if (!todo[own].premises.empty()) {
      lts_->budget().countState();
      results.put(keyOf(at), index(conclude(at.type, todo[own].premises, results)));
      players_.extend();
    } else if (graph_.player(at.type) == step.player) {
      const std::optional<TypeId> next = top(at, step);
      if (!next) return std::nullopt;
      results.put(keyOf(at), index(*next));
    } else if (results.get(keyOf(at)) == kNone) {
      auto premises = inside(at, step);
      if (!premises) return std::nullopt;
      for (const Premise& premise : *premises) todo.push_back({premise.configuration});
      todo[own].premises = std::move(*premises);
      continue;
    }
    todo.pop_back();
  }
  return Configuration{TypeId{results.get(keyOf(from))}, lts_->after(from.queue, step)};
}

Trace TypeLts::livePath(Configuration from) const {
  Trace path;
  if (!bounded(from.type)) return path;
  for (SetId idle = players_.of(from.type); idle != SetId{};) {
    lts_->budget().tick();
    const std::vector<Premise> steps = topSteps(from);
    if (steps.empty()) break;
    idle = lts_->setup().participantSets().without(idle, steps.front().step.player);
    path.push_back(steps.front().step);
    from = steps.front().configuration;
  }
  return path;
}

// An enabled step is a branch of its player's first node on every live path. In a bounded type one path meets
// all the players.
std::vector<Communication> TypeLts::candidates(const Configuration& from) const {
  std::vector<Communication> steps;
  const auto addLive = [&](TypeId node) {
    lts_->forEachLive(from.queue, graph_, node, graph_.player(node),
                      [&](const Communication& step, TypeId) { steps.push_back(step); });
  };
  if (bounded(from.type)) {
    InternTable<1> seen(lts_->budget());
    TypeId node = from.type;
    for (const Communication& onPath : livePath(from)) {
      if (seen.intern({index(onPath.player)}).fresh) addLive(node);
      node = graph_.find(node, onPath)->next;
    }
  } else if (moves(from.type)) {
    for (const std::uint32_t node : reachable(shapeOf(graph_, lts_->budget()), std::array{index(from.type)}))
      addLive(TypeId{node});
  }
  std::sort(steps.begin(), steps.end());
  steps.erase(std::unique(steps.begin(), steps.end()), steps.end());
  return steps;
}

TypeLts::Enabled TypeLts::enabled(const Configuration& from) {
  Enabled result;
  for (const Communication& step : candidates(from)) {
    if (bounded(from.type)) {
      if (takeInBounded(from, step)) result.steps.push_back(step);
    } else if (const Descent descent = descend(from, step); descent.open || !descent.nodes.empty()) {
      (descent.open ? result.open : result.steps).push_back(step);
    }
  }
  return result;
}

}  // namespace racetrack
