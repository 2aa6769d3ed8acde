#pragma once

#include <optional>
#include <span>
#include <vector>

#include "semantics/contents.hpp"
#include "semantics/setup.hpp"

namespace racetrack {

// A content for each channel.
enum class Queue : std::uint32_t {};
// A process for each participant.
enum class Network : std::uint32_t {};

// Equal states are equal as values. The empty queue and the finished network are `{}`.
struct State {
  Network network{};
  Queue queue{};
  SetId unfinished{};  // Follows from `network`.
  bool operator==(const State&) const = default;
};

struct Move {
  Communication step;
  ProcessId next{};
};

// Calls `visit(peer, branches)` for each run of sorted branches with one peer.
template <class Id, class Visit>
void forEachPeer(std::span<const Branch<Id>> branches, Visit&& visit) {
  while (!branches.empty()) {
    const Participant peer = branches.front().peer;
    const auto end = std::partition_point(branches.begin(), branches.end(),
                                          [peer](const Branch<Id>& branch) { return branch.peer == peer; });
    const auto count = static_cast<std::size_t>(end - branches.begin());
    visit(peer, branches.first(count));
    branches = branches.subspan(count);
  }
}

// Whether the inputs have several senders.
template <class Id>
bool isRace(std::span<const Branch<Id>> inputs) {
  return !inputs.empty() && inputs.front().peer != inputs.back().peer;
}

// Rules Send and Rcv, and the steps that a model adds. Over sets of words a state stands for every choice of
// one word for each channel, and a move is listed if one of those queues enables it.
class Lts {
 public:
  Lts(Setup& setup, Contents& contents);

  [[nodiscard]] Setup& setup() const { return *setup_; }
  [[nodiscard]] Contents& contents() const { return *contents_; }
  [[nodiscard]] Budget& budget() const { return setup_->budget(); }
  [[nodiscard]] State initial() const { return initial_; }

  [[nodiscard]] ProcessId process(const State& state, Participant participant) const {
    return ProcessId{setup_->processArrays().get(index(state.network), index(participant))};
  }
  // It has no branch: it is at `0`, or in a model has crashed or has made a call that is out of range.
  [[nodiscard]] bool finished(const State& state, Participant participant) const {
    return branches(state, participant).empty();
  }
  [[nodiscard]] std::uint32_t arrival(const State& state, Participant participant) const {
    return setup_->processes().arrival(process(state, participant));
  }
  [[nodiscard]] bool crashed(const State& state, Participant participant) const {
    return arrival(state, participant) == Modelling::kCrashed;
  }
  [[nodiscard]] bool outOfRange(const State& state, Participant participant) const {
    return setup_->modelling().isOutOfRange(arrival(state, participant));
  }
  [[nodiscard]] std::uint32_t count(const State& state, std::uint32_t counter) const {
    return setup_->processArrays().get(index(state.network), setup_->cellOfCounter(counter));
  }
  [[nodiscard]] State withCount(State state, std::uint32_t counter, std::uint32_t count) const;
  // Whether the channel's receiver has ticked its sender off a set that the state keeps.
  [[nodiscard]] bool heard(const State& state, Channel channel) const {
    return setup_->modelling().keepsSets &&
           setup_->processArrays().get(index(state.network), setup_->cellOf(channel)) != 0;
  }
  [[nodiscard]] State withHeard(State state, Channel channel, bool heard) const;
  [[nodiscard]] Hearing hearingOf(const Move& move) const {
    if (!setup_->modelling().keepsSets) return Hearing::None;
    return setup_->modelling().arrivals[setup_->processes().arrival(move.next)].hearing;
  }
  // Whether the branch is there, live or not. Only one of a kept set can be missing.
  [[nodiscard]] bool offers(const State& state, const Move& branch) const {
    const Hearing hearing = hearingOf(branch);
    return (hearing != Hearing::IfUnheard && hearing != Hearing::Hears) ||
           !heard(state, setup_->channel(branch.step.message()));
  }
  // That of those who have crashed.
  [[nodiscard]] ProcessId crashedProcess() const { return ProcessId{setup_->processes().size() - 1}; }
  [[nodiscard]] Action direction(const State& state, Participant participant) const {
    return setup_->processes().direction(process(state, participant));
  }
  [[nodiscard]] std::span<const Branch<ProcessId>> branches(const State& state,
                                                            Participant participant) const {
    return setup_->processes().branches(process(state, participant));
  }
  [[nodiscard]] std::span<const Branch<ProcessId>> outputs(const State& state,
                                                           Participant participant) const {
    return setup_->processes().outputs(process(state, participant));
  }
  [[nodiscard]] std::span<const Branch<ProcessId>> inputs(const State& state, Participant participant) const {
    return setup_->processes().inputs(process(state, participant));
  }
  [[nodiscard]] std::vector<Participant> unfinished(const State& state) const {
    return setup_->participantSets().members(state.unfinished);
  }
  // One who is at an optional input, with nothing from any of its senders there and no move, is idle. One who
  // is neither idle nor finished is busy, and stays so until it moves. Over sets: whether it is busy for some
  // queue.
  [[nodiscard]] bool busy(const State& state, Participant participant) const;
  [[nodiscard]] std::optional<Participant> firstBusy(const State& state) const;
  [[nodiscard]] State withProcess(State state, Participant participant, ProcessId process) const;

  [[nodiscard]] Content content(Queue queue, Channel channel) const {
    return Content{setup_->channelArrays().get(index(queue), index(channel))};
  }
  [[nodiscard]] Content content(Queue queue, Participant sender, Participant receiver) const {
    return content(queue, setup_->channel(sender, receiver));
  }
  [[nodiscard]] Queue withContent(Queue queue, Channel channel, Content content) const {
    return Queue{setup_->channelArrays().set(index(queue), index(channel), index(content))};
  }
  // The channels that may hold a message, by receiver and then sender.
  [[nodiscard]] std::vector<Channel> occupied(Queue queue) const;
  // The message at the head of an occupied channel; over sets, the least that may be.
  [[nodiscard]] Message head(Queue queue, Channel channel) const;
  // Whether the message may head its channel.
  [[nodiscard]] bool ready(Queue queue, const Message& message) const;
  // The queue after a send, or after a read of a ready message.
  [[nodiscard]] Queue after(Queue queue, const Communication& step) const;
  [[nodiscard]] bool includes(const State& larger, const State& smaller) const;

  // Calls `visit(step, next)`, in order, for every output and every live input.
  template <class Id, class Visit>
  void forEachLive(Queue queue, const Graph<Id>& graph, Id node, Participant player, Visit&& visit) const {
    for (const auto& output : graph.outputs(node)) {
      budget().keepTime();
      visit(output.by(player), output.next);
    }
    forEachPeer(graph.inputs(node), [&](Participant peer, auto /*branches*/) {
      budget().keepTime();
      const Content held = content(queue, peer, player);
      for (std::uint32_t i = 0; held != Content{} && i < contents_->headCount(held); ++i) {
        const Communication read{player, Action::Receive, peer, contents_->head(held, i)};
        if (const auto* branch = graph.find(node, read)) visit(read, branch->next);
      }
    });
  }

  // The same for each move of the participant. A failure is no move.
  template <class Visit>
  void forEachMove(const State& state, Participant player, Visit&& visit) const {
    const ProcessId node = process(state, player);
    const auto visitIfOffered = [&](const Communication& step, ProcessId next) {
      if (offers(state, {step, next})) visit(step, next);
    };
    forEachLive(state.queue, setup_->processes(), node, player, visitIfOffered);
    for (const auto& branch : setup_->processes().others(node)) {
      if (isLive(state, branch.by(player))) visitIfOffered(branch.by(player), branch.next);
    }
  }
  // The participant's failures, sorted: the loss of each output that may be lost, and its crash.
  [[nodiscard]] std::vector<Move> failures(const State& state, Participant player) const;
  [[nodiscard]] std::vector<Move> failures(const State& state) const;
  // Whether the step of a branch can be taken.
  [[nodiscard]] bool isLive(const State& state, const Communication& step) const;

  // Whether it has a move.
  [[nodiscard]] bool enabled(const State& state, Participant player) const;
  // Appends the participant's moves, sorted.
  void addMoves(const State& state, Participant player, std::vector<Move>& moves) const;
  [[nodiscard]] std::vector<Move> moves(const State& state, Participant player) const;
  [[nodiscard]] std::vector<Move> moves(const State& state) const;
  [[nodiscard]] State after(const State& state, const Move& move) const;

  // Nothing if a step is not enabled.
  [[nodiscard]] std::optional<State> take(const State& state, const Communication& step) const;
  [[nodiscard]] std::optional<State> replay(State state, std::span<const Communication> trace) const;

 private:
  [[nodiscard]] State afterInModel(State state, const Move& move) const;

  Setup* setup_;
  Contents* contents_;
  State initial_;
};

}  // namespace racetrack
