#include <algorithm>
#include <set>

#include "api/answers/compare.hpp"
#include "api/job.hpp"
#include "explain/versions.hpp"
#include "read/formats/subtyping/reader.hpp"

namespace racetrack::answers {
namespace {

void refuseTiming(const Job& job) {
  const auto refuse = [&](racetrack::Span span, const std::string& what) {
    job.refuse(span, "timing", whyNoMirror(what));
  };
  const Document& document = job.document();
  if (job.isModel()) refuse(document.firstConstruct.value().span, document.firstConstruct.value().name);
  if (!job.modelling().assertions.empty()) refuse(document.places.assertions.front(), "an assertion");
  const ProcessGraph& graph = job.written().processes.graph;
  for (const Located& located : job.written().network) {
    for (const std::uint32_t number :
         reachable(shapeOf(graph, job.budget()), std::array{index(located.process)})) {
      const ProcessId node{number};
      for (const Branch<ProcessId>& branch : graph.branches(node)) {
        const racetrack::Span place = document.places.processBranches[graph.numberOf(branch)];
        if (graph.optional(node)) refuse(place, "the mark `??`");
        if (branch.reads() && branch.peer != graph.branches(node).front().peer)
          refuse(place, "an input with several senders");
      }
    }
  }
}

std::vector<std::string> peersOf(const Job& job) {
  std::vector<std::string> peers = job.written().names.participants;
  for (const Located& self : job.written().network) peers.erase(peers.begin() + index(self.participant));
  return peers;
}

bool namesNoPeer(const Job& job) { return job.reading().reader == &kSubtypingReader; }

// A version that names no peer talks to the other's.
Version versionOf(const Job& job, const Job& other) {
  const Session& session = job.written();
  Version version{&session.processes.graph,
                  session.network.empty() ? ProcessId{} : session.network.front().process, session.names};
  const std::vector<std::string> peers = peersOf(other);
  if (namesNoPeer(job)) {
    std::fill(version.names.participants.begin(), version.names.participants.end(),
              namesNoPeer(other) || peers.empty() ? "" : peers.front());
  }
  return version;
}

// One version may well talk to fewer peers than the other, but with none in common a name is wrong.
void refuseOtherPeers(const Job& older, const Job& newer) {
  const std::vector<std::string> before = peersOf(older);
  const std::vector<std::string> after = peersOf(newer);
  const bool fit =
      namesNoPeer(older) || namesNoPeer(newer)
          ? before.size() <= 1 && after.size() <= 1
          : std::find_first_of(before.begin(), before.end(), after.begin(), after.end()) != before.end();
  if (fit || before.empty() || after.empty()) return;
  const auto describe = [](const Job& job) {
    std::vector<std::string> peers;
    for (const std::string& peer : peersOf(job)) peers.push_back(backticked(peer));
    return backticked(job.reading().texts.back().name) + " talks to " +
           (namesNoPeer(job) ? "one peer" : listed(peers, "and"));
  };
  throw BadRequest{"different-participants", describe(older) + ", and " + describe(newer) +
                                                 "; two versions of a process have the same peers"};
}

// The branch that a side is at after a run. With a message that it sent, the branch that sent it.
racetrack::Span placeOfSide(const Job& job, const Mirror& mirror, Participant side, Trace run,
                            std::optional<Message> sent) {
  const auto sends = [&](const Communication& step) {
    return step.player == side && step.sends() && step.label == sent->label;
  };
  const auto reads = [&](const Communication& step) {
    return step.player == sent->receiver && step.reads() && step.label == sent->label;
  };
  std::optional<Communication> send;
  if (sent) {
    auto alreadyRead = std::count_if(run.begin(), run.end(), reads);
    const auto found = std::find_if(
        run.begin(), run.end(), [&](const Communication& step) { return sends(step) && alreadyRead-- == 0; });
    if (found != run.end()) send = *found;
    run.erase(found, run.end());
  }
  const ProcessGraph& graph = mirror.session().processes.graph;
  const ProcessId node = writtenProcessesAfter(mirror.session(), run, job.budget())[index(side)];
  if (node == ProcessId{}) return {};
  const Branch<ProcessId>& branch = send ? *writtenBranch(graph, node, *send) : graph.branches(node).front();
  return job.document().places.processBranches[mirror.originOf(side, branch)];
}

NotSubtype notSubtype(const Job& older, const Job& newer, const Subtyping& subtyping) {
  const Difference& difference = subtyping.difference();
  const Mirror& mirror = subtyping.mirror();
  NotSubtype result;
  result.message = older.paidFor(whyNotSubtype(subtyping));
  result.trace = stepsOf(mirror, Mirror::kNew, difference.trace);
  result.oldTrace = stepsOf(mirror, Mirror::kOld, difference.trace);
  if (!difference.cycle.empty()) {
    result.cycle = stepsOf(mirror, Mirror::kNew, difference.cycle);
    result.oldCycle = stepsOf(mirror, Mirror::kOld, difference.cycle);
  }
  for (const Participant side : {Mirror::kOld, Mirror::kNew}) {
    const Job& job = side == Mirror::kOld ? older : newer;
    const bool sent = difference.kind != Difference::Kind::Waits && difference.side != side;
    const racetrack::Span place = placeOfSide(job, mirror, side, difference.trace,
                                              sent ? std::optional(difference.message) : std::nullopt);
    const std::string who = side == Mirror::kOld ? "the old one" : "the new one";
    if (place != racetrack::Span{})
      result.spans.push_back({job.place(place), who + (sent ? " does it here" : " is here")});
  }
  return result;
}

}  // namespace

Answered<CompareResult> compareProcesses(Job& older, Job& newer) {
  refuseTiming(older);
  refuseTiming(newer);
  refuseOtherPeers(older, newer);
  const Version before = versionOf(older, newer);
  const Version after = versionOf(newer, older);
  const bool fair = older.switches().fair;
  Budget& budget = older.budget();
  const Subtyping subtyping(before, after, fair, budget);
  if (const std::optional<Trace>& run = subtyping.guess()) {
    older.refuse(placeOfSide(older, subtyping.mirror(), Mirror::kOld, *run, {}), "timing",
                 whyNoMirror("this choice between receivers, of which the new one may write to several,"));
  }
  const std::optional<bool> converse =
      budget.briefly([&] { return Subtyping(after, before, fair, budget, kBriefRounds + 1).holds(); });
  if (!subtyping.holds().value()) {
    NotSubtype result = notSubtype(older, newer, subtyping);
    if (converse) result.converse = *converse;
    if (converse == true) result.details.emplace_back(kOnlyTheConverse);
    return {Status::Fails, std::move(result)};
  }
  Subtype result{{}, whySubtype(fair, converse), {}, {}};
  if (converse) result.converse = *converse;
  if (const std::optional<Communication> dropped = subtyping.droppedInLoop())
    result.details.push_back(aboutDroppedOutput(subtyping.mirror().spell(*dropped)));
  return {Status::Holds, std::move(result)};
}

}  // namespace racetrack::answers
