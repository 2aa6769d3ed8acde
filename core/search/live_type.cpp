#include "search/live_type.hpp"

#include <algorithm>
#include <array>

#include "terms/canonical.hpp"

namespace racetrack {
namespace {

// In place of a channel's content, once that has been too long to follow.
constexpr Content kAnyContent{kNone};

std::vector<bool> channelsOfInputChoices(const Model& model) {
  const TypeGraph& graph = model.session().types.graph;
  std::vector<bool> read(model.channelCount());
  for (std::uint32_t number = 1; number < graph.size(); ++number) {
    const TypeId node{number};
    if (graph.action(node) != Action::Receive || graph.branches(node).size() < 2) continue;
    for (const auto& branch : graph.branches(node))
      read[index(model.channel(branch.peer, graph.player(node)))] = true;
  }
  return read;
}

}  // namespace

LiveType liveType(const Lts& lts, std::uint32_t longest, const Allowance& allowance) {
  const Session& session = lts.model().session();
  const TypeGraph& graph = session.types.graph;
  const std::vector<bool> followed = channelsOfInputChoices(lts.model());
  if (std::find(followed.begin(), followed.end(), true) == followed.end())
    return {graph, session.type.value()};

  bool exact = true;
  // Nothing for a dead branch.
  const auto after = [&](Queue queue, const Communication& step) -> std::optional<Queue> {
    const Channel channel = lts.model().channel(step.message());
    const Content held = lts.content(queue, channel);
    if (!followed[index(channel)] || held == kAnyContent) return queue;
    if (!step.sends() && !lts.ready(queue, step.message())) return std::nullopt;
    if (!step.sends() || lts.contents().shortest(held) < longest) return lts.after(queue, step);
    exact = false;
    return lts.withContent(queue, channel, kAnyContent);
  };
  InternTable<2> configurations(lts.budget());
  const auto nodeOf = [&](TypeId type, Queue queue) {
    return TypeId{configurations.intern({index(type), type == TypeId{} ? 0 : index(queue)}).id};
  };
  nodeOf({}, {});
  const TypeId root = nodeOf(session.type.value(), lts.initial().queue);
  TypeGraph unfolded;
  while (unfolded.size() < configurations.size()) {
    if (allowance.spent()) return {graph, session.type.value(), false};
    lts.budget().countState();
    const TypeId type{configurations[unfolded.size()][0]};
    const Queue queue{configurations[unfolded.size()][1]};
    std::vector<Branch<TypeId>> live;
    for (const auto& branch : graph.branches(type)) {
      lts.budget().tick();
      if (const auto next = after(queue, stepAt(graph, type, branch)))
        live.push_back({branch.peer, branch.label, nodeOf(branch.next, *next)});
    }
    // The kernel will find that it is stuck, so what follows does not matter.
    if (live.empty()) live.push_back({graph.branches(type)[0].peer, graph.branches(type)[0].label, TypeId{}});
    lts.budget().allocate(live.size() * sizeof(Branch<TypeId>));
    unfolded.add(graph.action(type), graph.player(type), live);
  }
  Minimal<TypeId> minimal = minimise<TypeId>(unfolded, std::array{root}, lts.budget());
  return {std::move(minimal.graph), minimal.image[index(root)], exact};
}

std::optional<Trace> pathSeenAs(const LiveType& type, Participant participant, const Trace& own,
                                const std::function<bool(TypeId)>& isGoal, Budget& budget) {
  struct Arrival {
    std::uint32_t from;
    Communication step;
  };
  InternTable<2> met(budget);  // A node, and how many of its own steps the participant has taken.
  met.intern({index(type.root), 0});
  MeteredVector<Arrival> arrivals(1, Arrival{kNone, {}}, budget);
  for (std::uint32_t at = 0; at < met.size(); ++at) {
    const TypeId node{met[at][0]};
    const std::uint32_t taken = met[at][1];
    if (taken == own.size() && isGoal(node)) {
      Trace path;
      for (; at != 0; at = arrivals[at].from) path.push_back(arrivals[at].step);
      std::reverse(path.begin(), path.end());
      return path;
    }
    for (const auto& branch : type.graph.branches(node)) {
      budget.tick();
      const Communication step = stepAt(type.graph, node, branch);
      const bool seen = step.player == participant;
      if (seen && (taken == own.size() || own[taken] != step)) continue;
      if (met.intern({index(branch.next), taken + (seen ? 1 : 0)}).fresh) arrivals.push_back({at, step});
    }
  }
  return std::nullopt;
}

}  // namespace racetrack
