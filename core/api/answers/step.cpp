#include "api/answers/step.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "api/inquiry.hpp"
#include "api/walk.hpp"
#include "explain/judgements.hpp"
#include "explain/waits.hpp"
#include "search/runs/breaches.hpp"
#include "search/runs/witnesses.hpp"
#include "terms/canonical.hpp"

namespace racetrack::answers {
namespace {

constexpr std::size_t kTermWidth = 160;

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
  for (const racetrack::Channel channel : occupiedInOrder(lts, walk.state().queue)) {
    const auto [receiver, sender] = lts.setup().ends(channel);
    for (const Label label : job.semantics().words().spell(lts.content(walk.state().queue, channel))) {
      session.queue.push_back({sender, label, receiver});
    }
  }
  session.types = {};
  session.type.reset();
  session.typeName.clear();
  if (const auto& configuration = walk.configuration()) {
    session.types = {walk.types().graph(), lts.setup().session().types.equations};
    session.type = configuration->type;
  }
  return session;
}

// What the text of the session reached cannot say, as comments.
std::string caveats(Job& job, const Trace& trace) {
  std::string text;
  for (const Communication& step : trace) {
    if (step.action == Action::Crash)
      text += "// " + job.name(step.player) +
              " has crashed. No text can say so: here it has finished, and nobody sees a crash.\n";
  }
  if (job.isModel() &&
      (job.modelling().arrivals.size() > Modelling::kCrashed + 1 || !job.modelling().assertions.empty()))
    text += "// Assertions and ranges are left out.\n";
  return text;
}

// The places of all equations in source order, or if there are more than `most`, of the nearest to the roots.
template <class Id>
std::vector<std::uint32_t> nearest(const Terms<Id>& terms, const std::vector<std::uint32_t>& roots,
                                   std::uint32_t most, Budget& budget) {
  std::vector<std::uint32_t> places(terms.equations.size());
  std::iota(places.begin(), places.end(), 0);
  if (places.size() <= most) return places;
  std::vector<std::uint32_t> rank(terms.graph.size(), kNone);
  std::uint32_t met = 0;
  for (const std::uint32_t node : reachable(shapeOf(terms.graph, budget), roots)) rank[node] = met++;
  std::set<std::pair<std::uint32_t, std::uint32_t>> ranked;
  for (const std::uint32_t place : places) ranked.emplace(rank[index(terms.equations[place].node)], place);
  places.clear();
  for (auto next = ranked.begin(); places.size() < most; ++next) places.push_back(next->second);
  return places;
}

// Printing every equation of a large family is most of the work of a step.
void addNearestEquations(const Session& session, std::uint32_t most, Budget& budget, StepResult& result) {
  const Statements statements(session, budget);
  const auto write = [&](const auto& terms, const std::vector<std::uint32_t>& roots, std::string& text) {
    const std::vector<std::uint32_t> places = nearest(terms, roots, most, budget);
    for (const std::uint32_t place : places) {
      const auto& [name, node] = terms.equations[place];
      (text += text.empty() ? "" : "\n") += statements.equation(name, node);
    }
    return size32(terms.equations) - size32(places);
  };
  std::vector<std::uint32_t> processes;
  for (const Located& located : session.network) processes.push_back(index(located.process));
  result.leftOut = {write(session.types, {index(session.type.value_or(TypeId{}))}, result.typeEquations),
                    write(session.processes, processes, result.processEquations)};
}

SessionRule ruleOf(Action action) {
  switch (action) {
    case Action::Send: return SessionRule::Send;
    case Action::Receive: return SessionRule::Rcv;
    case Action::Timeout: return SessionRule::Timeout;
    case Action::Lose: return SessionRule::Lose;
    case Action::Crash: return SessionRule::Crash;
    default: return SessionRule::Detect;
  }
}

void addEnabled(Job& job, Walk& walk, StepResult& result) {
  if (walk.hasNetwork()) result.session.emplace();
  if (job.isModel()) result.failures.emplace();
  for (const Communication& step : walk.enabledBySession()) {
    result.session->push_back(job.text(step));
    result.rules.session.emplace_back(job.text(step), ruleOf(step.action));
    if (step.fails()) result.failures->push_back(job.text(step));
  }
  const std::vector<Communication> ofType = walk.enabledByType();
  if (!walk.typeNote().empty()) {
    result.typeNote = walk.typeNote();
    return;
  }
  const Configuration& at = walk.configuration().value();
  const bool output = walk.types().graph().direction(at.type) == Action::Send;
  const Participant first = walk.types().graph().player(at.type);
  result.type.emplace();
  for (const Communication& step : ofType) {
    const TypeRule top = output ? TypeRule::TopOut : TypeRule::TopIn;
    const TypeRule inside = output ? TypeRule::InsideOut : TypeRule::InsideIn;
    result.type->push_back(job.text(step));
    result.rules.type.emplace_back(job.text(step), step.player == first ? top : inside);
  }
}

Activity activityOf(const Lts& lts, const State& state, Participant participant, const Standing& standing) {
  if (lts.crashed(state, participant)) return Activity::Crashed;
  if (lts.outOfRange(state, participant)) return Activity::Stopped;
  if (lts.finished(state, participant)) return Activity::Finished;
  const auto branches = lts.branches(state, participant);
  if (lts.outputs(state, participant).size() == branches.size()) return Activity::Sending;
  if (std::any_of(branches.begin(), branches.end(), [](const auto& b) { return b.sends() || !b.hasPeer(); }))
    return Activity::Choosing;
  if (lts.enabled(state, participant)) return Activity::Reading;
  if (!lts.busy(state, participant)) return Activity::Idle;
  return standing.locks(participant) ? Activity::Locked : Activity::Waiting;
}

void addProcesses(Job& job, const Walk& walk, const View& reached, const Standing& standing,
                  StepResult& result) {
  const Lts& lts = job.semantics().lts();
  const State& state = walk.state();
  for (const auto& [participant, process] : reached.session().network) {
    const Activity activity = activityOf(lts, state, participant, standing);
    const std::vector<Communication> branches = offered(lts, state, participant);
    ProcessState& entry = result.processes.emplace_back();
    entry.participant = job.name(participant);
    entry.process = job.paidFor(reached.notation().unfolded(process, kTermWidth));
    entry.state = activity;
    entry.race = activity == Activity::Reading && lts.moves(state, participant).size() > 1;
    for (const Communication& step : branches)
      entry.branches.push_back({job.text(step), lts.isLive(state, step)});
    const bool locked = activity == Activity::Locked;
    if (!locked && activity != Activity::Waiting) continue;
    result.waiting.push_back({job.name(participant), job.steps(branches), locked,
                              whyWaiting(job.view(), lts, walk.trace(), state, participant, locked)});
  }
}

// These searches are longer than that for the outcome, so they may find one more lock.
void addWitnesses(Job& job, Walk& walk, Standing& standing, StepResult& result) {
  const Lts& lts = job.semantics().lts();
  const Trace path = walk.configuration() ? walk.types().livePath(*walk.configuration()) : Trace{};
  Witnesses runs = findWitnesses(job.semantics(), walk.state(), path, standing.locked);
  const std::optional<Participant> wanted = walk.participantNamed(job.request().witnessFor);
  for (const Participant participant : lts.unfinished(walk.state())) {
    if (participant == wanted && runs.count(participant) == 0)
      runs.emplace(participant, findWitness(job.semantics(), walk.state(), participant));
    const auto found = runs.find(participant);
    if (found != runs.end() && found->second) continue;
    result.noWitness.emplace_back(job.name(participant),
                                  found == runs.end() ? NoWitness::GaveUp : NoWitness::Never);
    if (found != runs.end() && lts.busy(walk.state(), participant)) standing.addLocked(participant);
  }
  for (const auto& [participant, run] : runs) {
    if (run) result.witness.emplace_back(job.name(participant), job.steps(*run));
  }
}

}  // namespace

Answered<StepResult> answerStep(Job& job) {
  Walk walk(job);
  const View reached(sessionReached(job, walk), job.budget());
  const std::optional<TypeId> type = reached.session().type;
  Standing standing = standingAt(job.semantics(), walk.state());
  StepResult result;
  addEnabled(job, walk, result);
  if (type && !job.isModel()) result.currentType = reached.notation().unfolded(*type, kTermWidth);
  if (const std::optional<std::uint32_t> count = job.request().count) {
    addNearestEquations(reached.session(), *count, job.budget(), result);
  } else {
    result.document = caveats(job, walk.trace()) + printSession(reached.session(), job.budget());
    result.typeEquations = reached.typeEquations();
    result.processEquations = reached.processEquations();
  }
  addWitnesses(job, walk, standing, result);
  addProcesses(job, walk, reached, standing, result);
  result.channels = job.channels(walk.state().queue);
  const bool loneTypeGoesOn = !walk.hasNetwork() && type != TypeId{};
  result.outcome = loneTypeGoesOn ? Outcome::Running : standing.outcome;
  if (!job.modelling().empty()) {
    const Lts& watching = job.watching().lts();
    if (const auto breach =
            Breaches(watching).at(watching.replay(watching.initial(), walk.trace()).value())) {
      result.outcome = Outcome::Violated;
      result.violation = aboutBreach(job, *breach, walk.trace());
    }
  }
  return {Status::Holds, std::move(result)};
}

}  // namespace racetrack::answers
