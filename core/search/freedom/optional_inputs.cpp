#include "search/freedom/optional_inputs.hpp"

#include <algorithm>
#include <array>

#include "search/explore/tempers.hpp"
#include "search/freedom/verify.hpp"
#include "semantics/waiting.hpp"
#include "terms/written.hpp"

namespace racetrack {
namespace {

// Such a message is most likely the one that is missed, with its receiver misspelt.
bool isSentToNobody(const Lts& lts, const State& state, Participant reader) {
  Setup& setup = lts.setup();
  std::vector<bool> present(setup.participantCount());
  for (const Located& located : setup.session().network) present[index(located.participant)] = true;
  for (std::uint32_t channel = 0; channel < setup.channelCount(); ++channel) {
    const auto [receiver, sender] = setup.ends(Channel{channel});
    if (present[index(receiver)]) continue;
    for (const auto& branch : lts.branches(state, reader)) {
      if (branch.peer == sender && mayYetSend(lts, lts.initial(), {sender, branch.label, receiver}))
        return true;
    }
  }
  return false;
}

// Marks would also silence participants who wait for each other, but that is a deadlock.
bool isNeverSentTo(const Lts& lts, const State& state, Participant reader,
                   const std::vector<Participant>& locked) {
  const auto branches = lts.branches(state, reader);
  const auto holds = [&](const auto& branch) {
    return lts.content(state.queue, branch.peer, reader) != Content{};
  };
  const auto maySend = [&](const auto& branch) { return !lts.finished(state, branch.peer); };
  const auto arrives = [&](const Communication& step) {
    const auto fromPlayer = [&](const auto& branch) { return branch.peer == step.player; };
    return step.sends() && step.peer == reader && std::any_of(branches.begin(), branches.end(), fromPlayer);
  };
  if (std::any_of(branches.begin(), branches.end(), holds)) return false;
  if (std::none_of(branches.begin(), branches.end(), maySend)) return true;
  const std::vector<Participant> helpers = dependencies(lts, state, wakers(lts, state, reader));
  return std::none_of(helpers.begin(), helpers.end(),
                      [&](Participant p) { return std::binary_search(locked.begin(), locked.end(), p); }) &&
         !runUntil(lts, state, effortFor(lts, state), arrives);
}

// A node's tag is the reader's written process. Only those on whom the reader depends need to move.
bool isReadInSomeRun(const Session& written, const Lts& lts, OptionalInput wanted, std::uint32_t rounds) {
  const Expand towards = [&](const Lts&, const Node& node, std::vector<Successor>& successors) {
    for (const Participant player : dependencies(lts, node.state, std::array{wanted.reader})) {
      for (const Move& move : lts.moves(node.state, player)) {
        ProcessId own{node.tag};
        if (player == wanted.reader && own == wanted.input) return false;
        if (player == wanted.reader) own = writtenBranch(written.processes.graph, own, move.step)->next;
        successors.push_back({move.step, {index(own), afterForgetting(lts, node.state, move)}});
      }
    }
    return true;
  };
  const Node start{index(writtenProcessesAfter(written, {}, lts.budget())[index(wanted.reader)]),
                   lts.initial()};
  const auto attempt = [&](Effort effort) -> std::optional<bool> {
    const Ending ending = explore(lts, start, towards, effort.allow(lts.budget())).ending;
    if (ending != Ending::Open) return ending == Ending::Failed;
    Random random(effort.round);
    return dive(lts, start, towards, random, effort.allow(lts.budget())).failed ? std::optional(true)
                                                                                : std::nullopt;
  };
  return inRounds(effortFor(lts, start.state), rounds, attempt).value_or(false);
}

// Participants may share a written process. Each gets its own before it is marked, so that a mark excuses
// nobody who has not been looked at.
class MarkedSession {
 public:
  MarkedSession(const Session& written, Budget& budget)
      : session_(written), budget_(&budget), copies_(budget) {}

  [[nodiscard]] const Session& session() const { return session_; }

  void mark(OptionalInput optional) {
    if (copies_.get({index(optional.reader), index(optional.input)}) == kNone) copyProcessOf(optional.reader);
    session_.processes.graph.setOptional(
        ProcessId{copies_.get({index(optional.reader), index(optional.input)})}, true);
  }

 private:
  void copyProcessOf(Participant reader) {
    ProcessGraph& graph = session_.processes.graph;
    const std::uint32_t first = graph.size();
    InternTable<1> nodes(*budget_);
    const auto copyOf = [&](ProcessId node) {
      return node == ProcessId{} ? node : ProcessId{first + nodes.intern({index(node)}).id};
    };
    for (Located& located : session_.network) {
      if (located.participant == reader) located.process = copyOf(located.process);
    }
    for (std::uint32_t next = 0; next < nodes.size(); ++next) {
      budget_->countState();
      const ProcessId node{nodes[next][0]};
      std::vector<Branch<ProcessId>> branches(graph.branches(node).begin(), graph.branches(node).end());
      for (auto& branch : branches) branch.next = copyOf(branch.next);
      copies_.put({index(reader), index(node)}, index(graph.add({}, branches, graph.optional(node))));
    }
  }

  Session session_;
  Budget* budget_;
  Memo<2> copies_;
};

}  // namespace

Marks inputsToMark(const Session& written, Semantics& semantics, Lock lock, std::uint32_t rounds) {
  std::vector<OptionalInput> inputs;
  MarkedSession marked(written, semantics.budget());
  for (std::optional<Semantics> withMarks;;) {
    const Lts& lts = withMarks ? withMarks->lts() : semantics.lts();
    const State state = lts.replay(lts.initial(), lock.trace).value();
    const std::vector<ProcessId> processes = writtenProcessesAfter(written, lock.trace, lts.budget());
    const std::vector<Participant> locked = lockedForGood(lts, state, Helpers::WakersOnly);
    const auto mark = [&](Participant reader) {
      const OptionalInput optional{reader, processes[index(reader)]};
      if (lts.setup().processes().optional(lts.process(state, reader)) ||
          isSentToNobody(lts, state, reader) || !isNeverSentTo(lts, state, reader, locked) ||
          !isReadInSomeRun(written, semantics.lts(), optional, rounds))
        return false;
      marked.mark(inputs.emplace_back(optional));
      return true;
    };
    if (!mark(lock.participant)) return {inputs, false, Lock{lock.trace, lock.participant}};
    // One that cannot be marked now comes up in a later round.
    for (const Participant other : locked) {
      if (other != lock.participant) mark(other);
    }
    const std::optional<Verified> verified =
        verifyBriefly(withMarks.emplace(marked.session(), semantics.budget()), rounds);
    if (!verified || !verified->lock) return {inputs, verified.has_value()};
    lock = **verified->lock;
  }
}

}  // namespace racetrack
