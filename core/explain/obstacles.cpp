#include "explain/obstacles.hpp"

#include <array>

#include "explain/judgements.hpp"
#include "explain/waits.hpp"
#include "read/text/symbols.hpp"
#include "semantics/lasso.hpp"
#include "semantics/waiting.hpp"

namespace racetrack {
namespace {

constexpr std::size_t kOthersExplained = 4;

Trace joined(Trace first, std::span<const Communication> second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

// Marks the send of the message that heads a channel after the run, unless it was in the first queue.
void markSend(const Lts& lts, Marker& marker, const Trace& run, const State& state, Channel channel,
              std::string note) {
  const Message head = lts.head(state.queue, channel);
  std::uint32_t held = lts.contents().shortest(lts.content(state.queue, channel));
  for (std::size_t i = run.size(); i-- > 0;) {
    if (!run[i].sends() || run[i].player != head.sender || run[i].peer != head.receiver || --held > 0)
      continue;
    return marker.process(std::span(run).first(i), run[i], std::move(note));
  }
}

void noteLikelySlip(const View& view, const Lts& lts, const State& state, const Message& head,
                    std::vector<std::string>& details) {
  const Names& names = view.session().names;
  reader::Symbols labels;
  std::vector<reader::Symbol> awaited;
  for (const auto& branch : lts.inputs(state, head.receiver)) {
    if (branch.peer == head.sender) awaited.push_back(labels.intern(names[branch.label]));
  }
  // Short labels, such as `l` and `l'`, and those that differ in their payload, are alike on purpose.
  const std::string& sent = names[head.label];
  const reader::Symbol near = reader::nearest(labels.intern(sent), awaited, labels);
  const std::string stem = sent.substr(0, sent.find('('));
  if (near == kNone || stem.size() <= 3 || labels[near].starts_with(stem + '(')) return;
  details.push_back("Is " + view(head.label) + " a slip for " + backticked(labels[near]) +
                    ", or the other way round?");
}

void explainWaking(const View& view, const Lts& lts, const State& state, const Obstacle& obstacle,
                   Races races, Marker& marker, std::vector<std::string>& details) {
  std::size_t explained = 0;
  for (const auto& [reader, run] : obstacle.waking) {
    if (++explained > kOthersExplained) return;
    const Communication& send = run.back();
    const Communication dead{reader, Action::Receive, send.player, send.label};
    const Communication live = races == Races::Inactive ? run.front() : lts.moves(state, reader).front().step;
    const std::string how =
        races == Races::Inactive
            ? " sends " + view(send.message()) + " later, by the run " + view(run) +
                  ". Rule In forbids that: a live branch must be inactive for the messages of the dead ones."
            : " wakes it while " + view(reader) + " stands still, by the run " + view(run) +
                  ". The premise `stable` forbids that.";
    details.push_back(view(reader) + " can read " + view.prefix(live) + " while its branch " +
                      view.prefix(dead) + " is dead, and " + view(send.player) + how);
    marker.process(obstacle.trace, dead, "the dead branch");
    marker.process(joined(obstacle.trace, std::span(run).first(run.size() - 1)), send,
                   "the output that wakes it");
  }
}

Explanation explainOrphan(const View& view, Semantics& semantics, Marker& marker, const State& state,
                          const Obstacle& obstacle) {
  const Lts& lts = semantics.lts();
  if (obstacle.cycle.empty()) {
    const Channel channel = occupiedInOrder(lts, state.queue).front();
    markSend(lts, marker, obstacle.trace, state, channel, "sent here, and never read");
    const std::string end = state.unfinished == SetId{} ? "Everybody can finish with "
                                                        : "Everybody can end up finished or idle, with ";
    return {end + view(lts.head(state.queue, channel)) + " still in the queue.",
            {"Rule End asks for an empty queue."},
            marker.take()};
  }
  const Channel channel = neverRead(semantics, state, obstacle.cycle).value();
  const State next = lts.replay(state, obstacle.cycle).value();
  markSend(lts, marker, joined(obstacle.trace, obstacle.cycle), next, channel, "sent here, and never read");
  return {view(lts.head(next.queue, channel)) + " is never read while " + view(obstacle.cycle) +
              " repeats for ever.",
          {"The premise `orphans` forbids that, whichever type is chosen."},
          marker.take()};
}

// A move that is due, and that no run of those who may go makes.
Explanation explainOmission(const View& view, const Lts& lts, Marker& marker, const State& state,
                            const Obstacle& obstacle, Races races) {
  const Participant who = obstacle.participant.value();
  const std::string runs = obstacle.heldUp.empty() ? "no run from there" : "no run that a type can follow";
  Explanation result;
  if (obstacle.sender) {
    const Channel channel = lts.setup().channel(*obstacle.sender, who);
    markSend(lts, marker, obstacle.trace, state, channel, "sent here, and never read");
    result.message =
        view(lts.head(state.queue, channel)) + " can be left in the queue, and " + runs + " reads it.";
  } else {
    marker.process(obstacle.trace, {who}, view(who) + " waits here");
    result.message = view(who) + " can starve: " + runs + " lets it move.";
  }
  explainWaking(view, lts, state, obstacle, races, marker, result.details);
  if (!obstacle.heldUp.empty())
    result.details.emplace_back(
        "A type can let a reader move only while none of its dead branches can wake, and every way on needs "
        "such a read.");
  result.marks = marker.take();
  return result;
}

Explanation explainStarvation(const View& view, const Lts& lts, Marker& marker, const State& state,
                              const Obstacle& obstacle, Races races) {
  const Participant starved = obstacle.participant.value();
  Explanation result{
      view(starved) + " can starve: " + view(obstacle.cycle) + " can repeat for ever without it.", {}, {}};
  if (obstacle.waking.count(starved) == 0) {
    result.details.push_back("All the while " + whyWaiting(view, lts, obstacle.trace, state, starved, false));
    marker.process(obstacle.trace, {starved}, view(starved) + " waits here");
  }
  explainWaking(view, lts, state, obstacle, races, marker, result.details);
  result.details.push_back("So any type has a path on which " + view(starved) +
                           " never plays, and is not bounded.");
  if (lts.replay(state, obstacle.cycle) != state) {
    result.details.emplace_back("The queue grows with each round, which changes nothing for those who wait.");
  }
  result.marks = marker.take();
  return result;
}

}  // namespace

Explanation explain(const View& view, Semantics& semantics, Marker marker, const Lock& lock) {
  const Lts& lts = semantics.lts();
  const State state = lts.replay(lts.initial(), lock.trace).value();
  Explanation result{whyWaiting(view, lts, lock.trace, state, lock.participant, true), {}, {}};
  marker.process(lock.trace, {lock.participant}, view(lock.participant) + " waits here for ever");
  const std::vector<Participant> circle = dependencies(lts, state, std::array{lock.participant});
  const bool allWait =
      std::all_of(circle.begin(), circle.end(), [&](Participant p) { return !lts.enabled(state, p); });
  for (std::size_t i = 1; allWait && i < circle.size() && i <= kOthersExplained; ++i) {
    result.details.push_back(whyWaiting(view, lts, lock.trace, state, circle[i], true));
    marker.process(lock.trace, {circle[i]}, view(circle[i]) + " waits here too");
  }
  for (const Communication& read : offered(lts, state, lock.participant)) {
    if (read.action == Action::Timeout || lts.content(state.queue, read.peer, read.player) == Content{})
      continue;
    const Channel channel = lts.setup().channel(read.peer, read.player);
    markSend(lts, marker, lock.trace, state, channel, "the message in its way");
    noteLikelySlip(view, lts, state, lts.head(state.queue, channel), result.details);
    break;
  }
  result.marks = marker.take();
  return result;
}

Explanation explain(const View& view, Semantics& semantics, Marker marker, const Obstacle& obstacle,
                    Races races) {
  if (obstacle.reason == Reason::Locked) {
    Explanation result = explain(view, semantics, std::move(marker), lockOf(obstacle));
    result.details.emplace_back("A typed session is lock-free, so this one has no type.");
    return result;
  }
  const Lts& lts = semantics.lts();
  const State state = lts.replay(lts.initial(), obstacle.trace).value();
  if (obstacle.participant && obstacle.cycle.empty())
    return explainOmission(view, lts, marker, state, obstacle, races);
  if (obstacle.reason == Reason::Orphan) return explainOrphan(view, semantics, marker, state, obstacle);
  if (obstacle.reason == Reason::Starvation)
    return explainStarvation(view, lts, marker, state, obstacle, races);
  std::vector<std::string> readers;
  for (const auto& entry : obstacle.waking) readers.push_back(view(entry.first));
  Explanation result{"Only " + listed(readers, "and") + " can move, and " +
                         (readers.size() == 1 ? "it has" : "each has") +
                         " a dead branch that a later message wakes.",
                     {},
                     {}};
  explainWaking(view, lts, state, obstacle, races, marker, result.details);
  result.details.emplace_back("So no rule applies here, whatever the type.");
  result.marks = marker.take();
  return result;
}

Explanation explain(const View& view, const Lts& lts, Marker marker, const Orphan& orphan) {
  const State state = lts.replay(lts.initial(), orphan.trace).value();
  const Message& message = orphan.message;
  markSend(lts, marker, orphan.trace, state, lts.setup().channel(message), "sent here, and never read");
  const bool finished = lts.finished(state, message.receiver);
  return {view(message) + " can be left in the queue for ever: " + view(message.receiver) +
              (finished ? " has finished." : " reads it in no run from there."),
          {},
          marker.take()};
}

}  // namespace racetrack
