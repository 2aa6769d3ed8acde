#include "support/reference.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

namespace racetrack::testing {
namespace {

struct World {
  std::map<Participant, ProcessId> processes;                                  // The unfinished.
  std::map<std::pair<Participant, Participant>, std::vector<Label>> channels;  // The non-empty.
  TypeId type{};

  bool operator<(const World& other) const {
    return std::tie(type, processes, channels) < std::tie(other.type, other.processes, other.channels);
  }
};

World startOf(const Session& session) {
  World world;
  for (const auto& [participant, process] : session.network) {
    if (process != ProcessId{}) world.processes[participant] = process;
  }
  for (const Message& message : session.queue)
    world.channels[{message.sender, message.receiver}].push_back(message.label);
  return world;
}

template <class Id>
std::map<Communication, Id> live(const World& world, const Graph<Id>& graph, Id node, Participant player) {
  std::map<Communication, Id> found;
  for (const auto& [action, peer, label, next] : graph.branches(node)) {
    const auto channel = world.channels.find({peer, player});
    if (action == Action::Send || (channel != world.channels.end() && channel->second.front() == label)) {
      found[{player, action, peer, label}] = next;
    }
  }
  return found;
}

World after(World world, const Communication& step, ProcessId next) {
  world.processes[step.player] = next;
  if (next == ProcessId{}) world.processes.erase(step.player);
  const std::pair ends{step.message().sender, step.message().receiver};
  std::vector<Label>& channel = world.channels[ends];
  if (step.sends()) channel.push_back(step.label);
  if (!step.sends()) channel.erase(channel.begin());
  if (channel.empty()) world.channels.erase(ends);
  return world;
}

std::set<TypeId> subterms(const TypeGraph& graph, TypeId root) {
  std::set<TypeId> all{root};
  for (std::vector<TypeId> todo{root}; !todo.empty();) {
    const TypeId node = todo.back();
    todo.pop_back();
    for (const auto& branch : graph.branches(node)) {
      if (all.insert(branch.next).second) todo.push_back(branch.next);
    }
  }
  all.erase(TypeId{});
  return all;
}

std::set<Participant> playersOf(const TypeGraph& graph, TypeId root) {
  std::set<Participant> players;
  for (const TypeId node : subterms(graph, root)) players.insert(graph.player(node));
  return players;
}

bool sends(const TypeGraph& graph, TypeId root, const Message& message) {
  for (const TypeId node : subterms(graph, root)) {
    for (const auto& branch : graph.branches(node)) {
      if (graph.direction(node) == Action::Send &&
          Message{graph.player(node), branch.label, branch.peer} == message)
        return true;
    }
  }
  return false;
}

bool wakesDeadBranch(const Session& session, const World& world,
                     const std::map<Communication, TypeId>& ready) {
  const TypeGraph& types = session.types.graph;
  const Participant p = types.player(world.type);
  std::set<Message> watched;
  for (const auto& branch : types.branches(world.type)) watched.insert({branch.peer, branch.label, p});
  for (const auto& branch : session.processes.graph.branches(world.processes.at(p)))
    watched.insert({branch.peer, branch.label, p});
  for (const auto& entry : ready)
    std::erase_if(watched, [&](const Message& m) { return m.sender == entry.first.peer; });
  for (const auto& entry : ready) {
    if (std::any_of(watched.begin(), watched.end(),
                    [&](const Message& m) { return sends(types, entry.second, m); }))
      return true;
  }
  return false;
}

std::optional<std::vector<World>> premises(const Session& session, const World& world) {
  const TypeGraph& types = session.types.graph;
  std::vector<World> above;
  if (world.type == TypeId{})
    return world.processes.empty() && world.channels.empty() ? std::optional(above) : std::nullopt;
  const Participant p = types.player(world.type);
  if (world.processes.count(p) == 0) return std::nullopt;
  std::set<Participant> unfinished;
  for (const auto& entry : world.processes) unfinished.insert(entry.first);
  for (const auto& branch : types.branches(world.type)) {
    std::set<Participant> players = playersOf(types, branch.next);
    players.insert(p);
    if (players != unfinished) return std::nullopt;
  }
  const auto ofType = live(world, types, world.type, p);
  const auto ofProcess = live(world, session.processes.graph, world.processes.at(p), p);
  if (ofType.empty() || ofType.size() != ofProcess.size()) return std::nullopt;
  for (const auto& [step, next] : ofType) {
    if (ofProcess.count(step) == 0) return std::nullopt;
    above.push_back(after(world, step, ofProcess.at(step)));
    above.back().type = next;
  }
  if (types.direction(world.type) == Action::Receive && wakesDeadBranch(session, world, ofType))
    return std::nullopt;
  return above;
}

bool isBusy(const Session& session, const World& world, Participant p) {
  const ProcessGraph& graph = session.processes.graph;
  const auto branches = graph.branches(world.processes.at(p));
  const auto holds = [&](const auto& branch) { return world.channels.count({branch.peer, p}) > 0; };
  return !graph.optional(world.processes.at(p)) || std::any_of(branches.begin(), branches.end(), holds);
}

// A mover, and the sender that it reads from or else itself.
using Act = std::pair<Participant, Participant>;

void judge(const Session& session, const World& world, const std::set<Act>& ahead, Behaviour& result) {
  for (const auto& entry : world.processes) {
    const Participant p = entry.first;
    if (!isBusy(session, world, p) || ahead.count({p, p}) > 0) continue;
    result.locked.insert(p);
    if (ahead.empty()) result.deadlockFree = false;
  }
  for (const auto& [ends, labels] : world.channels) {
    if (ahead.count({ends.second, ends.first}) == 0) result.orphanFree = false;
    result.bounds[ends] = std::max(result.bounds[ends], labels.size());
  }
}

}  // namespace

std::optional<Behaviour> referenceBehaviour(const Session& session, std::size_t limit) {
  const ProcessGraph& graph = session.processes.graph;
  std::vector<World> worlds{startOf(session)};
  std::map<World, std::size_t> numbers{{worlds.front(), 0}};
  std::vector<std::pair<std::size_t, std::size_t>> edges;
  std::vector<std::set<Act>> ahead;
  Behaviour result;
  for (std::size_t at = 0; at < worlds.size(); ++at) {
    if (at == limit) return std::nullopt;
    const World world = worlds[at];
    ahead.emplace_back();
    for (const auto& [player, process] : world.processes) {
      for (const auto& [step, next] : live(world, graph, process, player)) {
        ahead[at].insert({{player, player}, {player, step.sends() ? player : step.peer}});
        for (const auto& branch : graph.branches(process)) {
          if (branch.peer == step.peer && branch.label == step.label)
            result.taken.insert(graph.numberOf(branch));
        }
        const auto [entry, fresh] = numbers.emplace(after(world, step, next), worlds.size());
        if (fresh) worlds.push_back(entry->first);
        edges.emplace_back(at, entry->second);
      }
    }
  }
  // The length of the longest run from each world. It grows for ever if a run can.
  std::vector<std::size_t> longest(worlds.size());
  for (bool changed = true; changed;) {
    changed = false;
    for (auto edge = edges.rbegin(); edge != edges.rend(); ++edge) {
      for (const Act& act : ahead[edge->second]) changed = ahead[edge->first].insert(act).second || changed;
    }
  }
  for (bool changed = true; changed && result.terminates;) {
    changed = false;
    for (auto edge = edges.rbegin(); edge != edges.rend(); ++edge) {
      if (longest[edge->first] > longest[edge->second]) continue;
      longest[edge->first] = longest[edge->second] + 1;
      result.terminates = result.terminates && longest[edge->first] < worlds.size();
      changed = true;
    }
  }
  for (std::size_t at = 0; at < worlds.size(); ++at) judge(session, worlds[at], ahead[at], result);
  return result;
}

std::optional<bool> referenceLockFree(const Session& session, std::size_t limit) {
  const std::optional<Behaviour> behaviour = referenceBehaviour(session, limit);
  return behaviour ? std::optional(behaviour->locked.empty()) : std::nullopt;
}

Unrolled referenceUnroll(const Session& session, std::size_t limit) {
  World start = startOf(session);
  start.type = session.type.value();
  std::set<World> seen{start};
  std::vector<std::pair<World, std::size_t>> todo{{start, 0}};
  for (std::size_t at = 0; at < todo.size(); ++at) {
    if (at == limit) return {};
    const std::size_t depth = todo[at].second;
    const auto above = premises(session, todo[at].first);
    if (!above) return {depth, true};
    for (const World& world : *above) {
      if (seen.insert(world).second) todo.emplace_back(world, depth + 1);
    }
  }
  return {std::nullopt, true};
}

bool referenceBounded(const Session& session) {
  const TypeGraph& graph = session.types.graph;
  const std::set<TypeId> nodes = subterms(graph, session.type.value());
  for (const Participant p : playersOf(graph, *session.type)) {
    std::set<TypeId> meetsP;
    const auto meets = [&](const auto& branch) { return meetsP.count(branch.next) > 0; };
    for (std::size_t pass = 0; pass < nodes.size(); ++pass) {
      for (const TypeId node : nodes) {
        if (graph.player(node) == p ||
            std::all_of(graph.branches(node).begin(), graph.branches(node).end(), meets))
          meetsP.insert(node);
      }
    }
    for (const TypeId node : nodes) {
      if (meetsP.count(node) == 0 && playersOf(graph, node).count(p) > 0) return false;
    }
  }
  return true;
}

}  // namespace racetrack::testing
