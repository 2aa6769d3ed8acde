#pragma once

#include <functional>
#include <span>
#include <vector>

#include "semantics/lts.hpp"

// Who waits for whom.
namespace racetrack {

// How an input stands towards a queue, or towards every queue of a set.
struct Readiness {
  bool surelyLive = false;
  // The messages of the branches whose sender may have no live branch, sorted.
  std::vector<Message> watched;
};

template <class Id>
Readiness readiness(const Lts& lts, Queue queue, const Graph<Id>& graph, Id input, Participant reader) {
  Readiness result;
  forEachPeer(graph.inputs(input), [&](Participant peer, auto branches) {
    lts.budget().keepTime();
    const Content held = lts.content(queue, peer, reader);
    bool live = !lts.contents().mayBeEmpty(held);
    for (std::uint32_t i = 0; live && i < lts.contents().headCount(held); ++i) {
      live = graph.find(input, Communication{reader, Action::Receive, peer, lts.contents().head(held, i)}) !=
             nullptr;
    }
    result.surelyLive = result.surelyLive || live;
    if (live) return;
    for (const auto& branch : branches) result.watched.push_back({peer, branch.label, reader});
  });
  return result;
}

inline Readiness readiness(const Lts& lts, const State& state, Participant reader) {
  return readiness(lts, state.queue, lts.setup().processes(), lts.process(state, reader), reader);
}

// Whether it has a move for every queue of the set.
bool surelyEnabled(const Lts& lts, const State& state, Participant participant);
// The same of the step of one of its timeout and crash branches.
bool isSurelyLive(const Lts& lts, const State& state, const Communication& step);

// Whether the sender's process has the output anywhere ahead.
bool mayYetSend(const Lts& lts, const State& state, const Message& message);

// The peers whose next message could give the reader a new live branch: their channel may be empty, and they
// have an output ahead that the reader awaits.
std::vector<Participant> wakers(const Lts& lts, const State& state, Participant reader);

// The peers that could make an idle reader busy: they have any output to it ahead, awaited or not.
std::vector<Participant> disturbers(const Lts& lts, const State& state, Participant reader);

// The seeds, their wakers, theirs, and so on, nearest first. Nobody else can change what these may do next,
// so their moves are a persistent set. With `stop`, the list ends at the first participant that it accepts.
std::vector<Participant> dependencies(const Lts& lts, const State& state, std::span<const Participant> seeds,
                                      const std::function<bool(Participant)>& stop = {});

// Which senders of empty channels count as able to help a participant that waits.
enum class Helpers : std::uint8_t { AnyUnfinished, WakersOnly };

// The busy participants that only one another could help, so that none ever moves. Over single queues.
std::vector<Participant> lockedForGood(const Lts& lts, const State& state, Helpers helpers);

// The same of one participant, at the cost of those on whom it depends.
bool isLockedForGood(const Lts& lts, const State& state, Participant participant);

}  // namespace racetrack
