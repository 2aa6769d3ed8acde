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

// The branch that a side takes at a step of a run, or else the one that it is at in the end.
racetrack::Span placeOfSide(const Job& job, const Mirror& mirror, Participant side, Trace run,
                            std::optional<std::size_t> step) {
  const std::optional<Communication> send = step ? std::optional(run[*step]) : std::nullopt;
  run.resize(step.value_or(run.size()));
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
  // What the sender does after the message in question is beside the point.
  const auto stepsBy = [&](Participant side) {
    Trace run = difference.trace;
    if (difference.kind == Difference::Kind::Unexpected && difference.side != side)
      run.resize(difference.sentAt.value() + 1);
    return stepsOf(mirror, side, run);
  };
  result.trace = stepsBy(Mirror::kNew);
  result.oldTrace = stepsBy(Mirror::kOld);
  if (!difference.cycle.empty()) {
    result.cycle = stepsOf(mirror, Mirror::kNew, difference.cycle);
    result.oldCycle = stepsOf(mirror, Mirror::kOld, difference.cycle);
  }
  for (const Participant side : {Mirror::kOld, Mirror::kNew}) {
    const Job& job = side == Mirror::kOld ? older : newer;
    const bool sent = difference.sentAt && difference.side != side;
    const racetrack::Span place =
        placeOfSide(job, mirror, side, difference.trace, sent ? difference.sentAt : std::nullopt);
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
      budget.briefly([&] { return Subtyping(after, before, fair, budget, kBriefRounds).holds(); },
                     Budget::kWorkOfAMoment / 4);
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
