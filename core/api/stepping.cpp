#include <algorithm>
#include <array>

#include "api/commands.hpp"
#include "api/walk.hpp"
#include "explain/judgements.hpp"
#include "explain/waits.hpp"
#include "search/infer.hpp"
#include "search/reach.hpp"
#include "semantics/causes.hpp"
#include "semantics/waiting.hpp"

namespace racetrack {
namespace {

constexpr std::size_t kTermWidth = 160;
// Witnesses are quadratic in a long pipeline, so they stop when they have this many steps in all.
constexpr std::size_t kWitnessSteps = 100'000;
// What a node or an edge takes as JSON, for the memory budget.
constexpr std::uint64_t kBytesOfEntry = 500;

// The state as a session, with the processes as the user wrote them.
Session sessionReached(Job& job, Walk& walk) {
  Session session = job.written();
  if (walk.trace().empty()) return session;
  if (walk.hasNetwork()) {
    const std::vector<ProcessId> processes = writtenProcessesAfter(session, walk.trace(), job.budget());
    for (Located& located : session.network) located.process = processes[index(located.participant)];
  }
  const Lts& lts = job.semantics().lts();
  session.queue.clear();
  for (const Channel channel : occupiedInOrder(lts, walk.state().queue)) {
    const auto [receiver, sender] = lts.model().ends(channel);
    for (const Label label : job.semantics().words().spell(lts.content(walk.state().queue, channel))) {
      session.queue.push_back({sender, label, receiver});
    }
  }
  session.types = {};
  session.type.reset();
  session.typeName.clear();
  if (const auto& configuration = walk.configuration()) {
    session.types = {walk.types().graph(), lts.model().session().types.equations};
    session.type = configuration->type;
  }
  return session;
}

void addEnabled(Job& job, Walk& walk, Json& fields) {
  Json rules;
  Json session = walk.hasNetwork() ? Json::array() : Json();
  rules["session"] = Json::object();
  for (const Move& move : job.semantics().lts().moves(walk.state())) {
    session.push_back(job.json(move.step));
    addField(rules["session"], session.back(), move.step.sends() ? "Send" : "Rcv");
  }
  Json type;
  rules["type"] = Json::object();
  if (walk.typeNote().empty()) {
    const Configuration& at = walk.configuration().value();
    const std::vector<Communication> steps = walk.types().enabled(at);
    const TypeGraph& graph = walk.types().graph();
    const std::string direction = graph.action(at.type) == Action::Send ? "Out" : "In";
    type = Json::array();
    for (const Communication& step : steps) {
      type.push_back(job.json(step));
      addField(rules["type"], type.back(),
               (step.player == graph.player(at.type) ? "Top-" : "Inside-") + direction);
    }
  }
  fields["session"] = std::move(session);
  fields["type"] = std::move(type);
  if (!walk.typeNote().empty()) fields["typeNote"] = walk.typeNote();
  fields["rules"] = std::move(rules);
}

void addProcesses(Job& job, const Walk& walk, const View& reached, Json& fields) {
  const Lts& lts = job.semantics().lts();
  const State& state = walk.state();
  const std::vector<Participant> locked = lockedForGood(lts, state, Helpers::WakersOnly);
  Json processes = Json::array();
  Json waiting = Json::array();
  for (const auto& [participant, process] : reached.session().network) {
    const std::vector<Move> moves = lts.moves(state, participant);
    const std::vector<Communication> branches = offered(lts, state, participant);
    const bool isLocked = std::binary_search(locked.begin(), locked.end(), participant);
    const char* activity = isLocked ? "locked" : "waiting";
    if (branches.empty()) activity = "finished";
    if (!moves.empty()) activity = moves.front().step.sends() ? "sending" : "reading";

    Json& entry = processes.emplace_back(Json::object());
    entry["participant"] = job.json(participant);
    entry["process"] = reached.notation().unfolded(process, kTermWidth);
    entry["state"] = activity;
    entry["race"] = moves.size() > 1 && !moves.front().step.sends();
    Json& shown = entry["branches"] = Json::array();
    for (const Communication& step : branches) {
      job.budget().allocate(kBytesOfEntry);
      Json& branch = shown.emplace_back(Json::object());
      branch["communication"] = job.json(step);
      branch["live"] = step.sends() || lts.ready(state.queue, step.message());
    }
    if (!moves.empty() || branches.empty()) continue;
    Json& wait = waiting.emplace_back(Json::object());
    wait["participant"] = job.json(participant);
    wait["waitsFor"] = job.json(branches);
    wait["locked"] = isLocked;
    wait["why"] = whyWaiting(job.view(), lts, walk.trace(), state, participant, isLocked);
  }
  fields["processes"] = std::move(processes);
  fields["waiting"] = std::move(waiting);
}

// What a participant needs of the type's path, where the session can go with it; else by a brief search.
Json witnesses(Job& job, Walk& walk) {
  const Lts& lts = job.semantics().lts();
  std::map<Participant, Trace> runs;
  std::size_t steps = 0;
  const Trace path = walk.configuration() ? walk.types().livePath(*walk.configuration()) : Trace{};
  std::optional<State> state = walk.state();
  for (auto step = path.begin(); step != path.end() && steps < kWitnessSteps; ++step) {
    if (walk.hasNetwork()) state = lts.take(*state, *step);
    if (!state) break;
    if (runs.count(step->player) > 0) continue;
    const Trace prefix(path.begin(), step + 1);
    runs.emplace(step->player,
                 walk.hasNetwork() ? causesOf(lts, walk.state(), prefix, {step->player}) : prefix);
    steps += prefix.size();
  }
  const Effort effort = effortFor(lts, walk.state()).times(4);
  const Allowance all = effort.times(4).allow(job.budget());
  for (const Participant participant : lts.unfinished(walk.state())) {
    if (runs.count(participant) > 0) continue;
    if (const std::vector<Move> moves = lts.moves(walk.state(), participant); !moves.empty()) {
      runs.emplace(participant, Trace{moves.front().step});
      continue;
    }
    if (all.spent() || steps >= kWitnessSteps) continue;
    std::optional<Trace> run =
        findRun(lts, moveOf(participant, walk.state()), effort.allow(job.budget())).run;
    if (run) steps += runs.emplace(participant, std::move(*run)).first->second.size();
  }
  Json json = Json::object();
  for (const auto& [participant, run] : runs) addField(json, job.written().names[participant], job.json(run));
  return json;
}

// `owner` is absent for a type.
template <class Id>
Json automaton(Job& job, const Graph<Id>& graph, const Digraph& shape, Id start, std::optional<Id> current,
               std::optional<Participant> owner) {
  const std::vector<std::uint32_t> order = reachable(shape, std::array{index(start)});
  const std::uint32_t shown = std::min(size32(order), job.request().count.value_or(kNone));
  InternTable<1> ids(job.budget());
  for (const std::uint32_t node : order) ids.intern({node});
  Json nodes = Json::array();
  Json edges = Json::array();
  for (std::uint32_t id = 0; id < shown; ++id) {
    const Id node{order[id]};
    const Participant player = owner.value_or(graph.player(node));
    job.budget().allocate(kBytesOfEntry * (1 + graph.branches(node).size()));
    Json& entry = nodes.emplace_back(Json::object());
    entry["id"] = id;
    entry["name"] = job.view().notation().nameOf(node);
    entry["kind"] = std::array{"end", "output", "input"}.at(index(graph.action(node)));
    entry["player"] = node == Id{} ? Json() : job.json(player);
    for (const Branch<Id>& branch : graph.branches(node)) {
      job.budget().keepTime();
      const std::uint32_t target = ids.find({index(branch.next)});
      if (target >= shown) continue;
      Json& edge = edges.emplace_back(Json::object());
      edge["from"] = id;
      edge["to"] = target;
      edge["label"] = job.json(Communication{player, graph.action(node), branch.peer, branch.label});
    }
  }
  const std::uint32_t at = current ? ids.find({index(*current)}) : kNone;
  Json json;
  json["kind"] = owner ? "process" : "type";
  json["name"] = owner ? job.json(*owner) : Json(job.view().session().typeName);
  json["nodes"] = std::move(nodes);
  json["edges"] = std::move(edges);
  json["current"] = at == kNone ? Json() : Json(at);
  json["total"] = order.size();
  return json;
}

}  // namespace

Answer answerStep(Job& job) {
  Walk walk(job);
  const View reached(sessionReached(job, walk), job.budget());
  const std::optional<TypeId> type = reached.session().type;
  Json fields;
  addEnabled(job, walk, fields);
  fields["document"] = printSession(reached.session(), job.budget());
  fields["currentType"] = type ? Json(reached.notation().unfolded(*type, kTermWidth)) : Json();
  addProcesses(job, walk, reached, fields);
  fields["channels"] = job.channels(walk.state().queue);
  fields["witness"] = witnesses(job, walk);
  const bool loneTypeGoesOn = !walk.hasNetwork() && type != TypeId{};
  fields["outcome"] =
      nameOf(loneTypeGoesOn ? Outcome::Running : outcomeAt(job.semantics().lts(), walk.state()));
  return {Status::Holds, std::move(fields)};
}

Answer answerGraph(Job& job) {
  const Walk walk(job);
  const Lts& lts = job.semantics().lts();
  const Session& session = lts.model().session();
  Json graphs = Json::array();
  if (session.type) {
    std::optional<TypeId> current = walk.trace().empty() ? session.type : std::nullopt;
    if (walk.configuration()) current = walk.configuration()->type;
    const TypeGraph& types = session.types.graph;
    graphs.push_back(
        automaton(job, types, shapeOf(types, job.budget()), *session.type, current, std::nullopt));
  }
  const Digraph shape = shapeOf(session.processes.graph, job.budget());
  for (const auto& [participant, start] : session.network) {
    const std::optional current = lts.process(walk.state(), participant);
    graphs.push_back(automaton(job, session.processes.graph, shape, start, current, participant));
  }
  Answer answer;
  answer.fields["graphs"] = std::move(graphs);
  return answer;
}

}  // namespace racetrack
