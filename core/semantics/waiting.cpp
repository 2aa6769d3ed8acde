#include "semantics/waiting.hpp"

#include <algorithm>

namespace racetrack {
namespace {

std::vector<Participant> helpersOf(const Lts& lts, const State& state, Participant reader, Helpers helpers) {
  std::vector<Participant> found;
  forEachPeer(lts.inputs(state, reader), [&](Participant peer, auto branches) {
    lts.budget().keepTime();
    if (lts.finished(state, peer)) return;
    if (!lts.contents().mayBeEmpty(lts.content(state.queue, peer, reader))) return;
    const auto sent = [&](const auto& branch) {
      return mayYetSend(lts, state, {peer, branch.label, reader});
    };
    if (helpers == Helpers::AnyUnfinished || std::any_of(branches.begin(), branches.end(), sent))
      found.push_back(peer);
  });
  return found;
}

}  // namespace

bool isSurelyLive(const Lts& lts, const State& state, const Communication& step) {
  return lts.isLive(state, step) &&
         (step.action == Action::Timeout || lts.content(state.queue, step.peer, step.player) == Content{});
}

bool surelyEnabled(const Lts& lts, const State& state, Participant participant) {
  const auto others = lts.setup().processes().others(lts.process(state, participant));
  return !lts.outputs(state, participant).empty() || readiness(lts, state, participant).surelyLive ||
         std::any_of(others.begin(), others.end(),
                     [&](const auto& branch) { return isSurelyLive(lts, state, branch.by(participant)); });
}

bool mayYetSend(const Lts& lts, const State& state, const Message& message) {
  return lts.setup().ahead().sends(lts.process(state, message.sender),
                                   {Participant{}, message.label, message.receiver});
}

std::vector<Participant> wakers(const Lts& lts, const State& state, Participant reader) {
  return helpersOf(lts, state, reader, Helpers::WakersOnly);
}

std::vector<Participant> disturbers(const Lts& lts, const State& state, Participant reader) {
  std::vector<Participant> found;
  if (lts.busy(state, reader)) return found;
  forEachPeer(lts.inputs(state, reader), [&](Participant peer, auto /*branches*/) {
    if (lts.setup().ahead().sendsTo(lts.process(state, peer), reader)) found.push_back(peer);
  });
  return found;
}

std::vector<Participant> dependencies(const Lts& lts, const State& state, std::span<const Participant> seeds,
                                      const std::function<bool(Participant)>& stop) {
  InternTable<1> seen(lts.budget());
  for (const Participant seed : seeds) seen.intern({index(seed)});
  std::vector<Participant> found;
  while (found.size() < seen.size()) {
    lts.budget().tick();
    found.push_back(Participant{seen[size32(found)][0]});
    if (stop && stop(found.back())) break;
    for (const Participant waker : wakers(lts, state, found.back())) seen.intern({index(waker)});
  }
  return found;
}

bool isLockedForGood(const Lts& lts, const State& state, Participant participant) {
  const auto enabled = [&](Participant p) { return lts.enabled(state, p); };
  return lts.busy(state, participant) &&
         !enabled(dependencies(lts, state, std::array{participant}, enabled).back());
}

std::vector<Participant> lockedForGood(const Lts& lts, const State& state, Helpers helpers) {
  const std::vector<Participant> unfinished = lts.unfinished(state);
  const auto place = [&](Participant p) {
    return static_cast<std::uint32_t>(std::lower_bound(unfinished.begin(), unfinished.end(), p) -
                                      unfinished.begin());
  };
  Digraph waitsFor(lts.budget());
  std::vector<std::uint32_t> enabled;
  for (const Participant participant : unfinished) {
    const std::uint32_t node = waitsFor.addNode();
    waitsFor.open(node);
    if (lts.enabled(state, participant)) {
      enabled.push_back(node);
      continue;
    }
    for (const Participant helper : helpersOf(lts, state, participant, helpers))
      waitsFor.addEdge(node, place(helper));
  }
  std::vector<bool> hopeful(unfinished.size());
  for (const std::uint32_t node : reachable(reversed(waitsFor), enabled)) hopeful[node] = true;
  std::vector<Participant> locked;
  for (std::size_t node = 0; node < unfinished.size(); ++node) {
    if (!hopeful[node] && lts.busy(state, unfinished[node])) locked.push_back(unfinished[node]);
  }
  return locked;
}

}  // namespace racetrack
