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

// Rules Send and Rcv. Over sets of words a state stands for every choice of one word for each channel, and a
// move is listed if one of those queues enables it.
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
  [[nodiscard]] bool finished(const State& state, Participant participant) const {
    return process(state, participant) == ProcessId{};
  }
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
  // One who is at an optional input, with nothing from any of its senders there, is idle. One who is neither
  // idle nor finished is busy, and stays so until it moves. Over sets: whether it is busy for some queue.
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
  Setup* setup_;
  Contents* contents_;
  State initial_;
};

}  // namespace racetrack
