#include "search/versions/subtyping.hpp"

#include <algorithm>
#include <set>

#include "kernel/typing/waking.hpp"
#include "search/explore/reach.hpp"
#include "search/explore/tempers.hpp"
#include "semantics/lasso.hpp"
#include "semantics/waiting.hpp"

namespace racetrack {
namespace {

// A message that is next for the side, if it is stuck for good before it.
std::optional<Message> unexpectedBy(const Lts& lts, const State& state, Participant side) {
  if (lts.enabled(state, side)) return std::nullopt;
  for (const Branch<ProcessId>& input : lts.inputs(state, side)) {
    if (lts.content(state.queue, input.peer, side) != Content{} && isLockedForGood(lts, state, side))
      return lts.head(state.queue, lts.setup().channel(input.peer, side));
  }
  return std::nullopt;
}

// Messages with one label keep their order, also through a relay.
std::optional<std::size_t> sendOf(const Difference& difference) {
  const Trace& run = difference.trace;
  const Label label = difference.message.label;
  const Participant other = difference.side == Mirror::kNew ? Mirror::kOld : Mirror::kNew;
  auto read = std::count_if(run.begin(), run.end(), [&](const Communication& step) {
    return step.player == difference.side && step.reads() && step.label == label;
  });
  for (std::size_t at = 0; at < run.size(); ++at) {
    if (run[at].player == other && run[at].sends() && run[at].label == label && read-- == 0) return at;
  }
  return std::nullopt;
}

}  // namespace

// Under `stable`, the mirror has no race wherever only one of the old one's outputs can be the next.
Subtyping::Subtyping(const Version& older, const Version& newer, bool fair, Budget& budget,
                     std::uint32_t rounds)
    : switches_{Races::Stable, true, fair}, budget_(&budget) {
  constexpr std::uint32_t kDirectRounds = 4;
  if (Mirror(older, newer, Mirror::Wiring::Direct, budget).peerCount() <= 1) {
    attempt(older, newer, Mirror::Wiring::Direct, rounds);
  } else {
    // What keeps the order of all messages keeps that of each peer's, and is far easier to type.
    attempt(older, newer, Mirror::Wiring::Direct, std::min(rounds, kDirectRounds));
    if (!inferred_ || !inferred_->typing) attempt(older, newer, Mirror::Wiring::Relayed, rounds);
  }
  if (!inferred_) return;
  const Subject& subject = inferred_->typing ? inferred_->typing->subject() : inferred_->obstacle->subject();
  if (!subject.isWholeOf(lts()) || subject.switches != switches_)
    throw std::logic_error("a verdict is about something other than was asked");
  if (inferred_->typing) {
    holds_ = true;
    return;
  }
  const Obstacle& obstacle = **inferred_->obstacle;
  Trace run = obstacle.trace;
  for (int round = 0; round < 2; ++round) run.insert(run.end(), obstacle.cycle.begin(), obstacle.cycle.end());
  guess_ = firstGuess(run);
  if (!guess_ && !(obstacle.waking.empty() && obstacle.heldUp.empty())) guess_ = obstacle.trace;
  if (guess_) return;
  holds_ = false;
  tellApart(obstacle);
  if (difference_.kind != Difference::Kind::Waits) difference_.sentAt = sendOf(difference_);
}

void Subtyping::attempt(const Version& older, const Version& newer, Mirror::Wiring wiring,
                        std::uint32_t rounds) {
  inferred_.reset();
  semantics_.emplace(mirror_.emplace(older, newer, wiring, *budget_).session(), *budget_);
  inferred_ = infer(*semantics_, switches_, rounds);
}

std::optional<Trace> Subtyping::firstGuess(const Trace& run) {
  State state = lts().initial();
  for (auto step = run.begin(); step != run.end(); state = lts().take(state, *step++).value()) {
    if (step->player != Mirror::kOld || !isRace(lts().inputs(state, Mirror::kOld))) continue;
    const std::vector<Waking> wakings = wakingsOf(Races::Stable, lts(), state, Mirror::kOld);
    const auto mayCome = [&](const Waking& waking) {
      return !reach(*semantics_, lts(), waking.goal, effortFor(lts(), state).times(16)).never;
    };
    if (lts().moves(state, Mirror::kOld).size() > 1 || std::any_of(wakings.begin(), wakings.end(), mayCome))
      return Trace(run.begin(), step);
  }
  return std::nullopt;
}

void Subtyping::tellApart(const Obstacle& obstacle) {
  if (obstacle.reason == Reason::Locked) return tellApartAtLock(obstacle);
  const State state = lts().replay(lts().initial(), obstacle.trace).value();
  if (obstacle.reason == Reason::Starvation) {
    difference_ = {Difference::Kind::Waits, obstacle.participant.value(), obstacle.trace, obstacle.cycle};
    return;
  }
  const Channel channel = !obstacle.cycle.empty() ? neverRead(*semantics_, state, obstacle.cycle).value()
                          : obstacle.sender
                              ? lts().setup().channel(*obstacle.sender, obstacle.participant.value())
                              : lts().occupied(state.queue).front();
  const Message message = lts().head(lts().replay(state, obstacle.cycle).value().queue, channel);
  difference_ = {Difference::Kind::Unread, message.receiver, obstacle.trace, obstacle.cycle, message};
}

// A lock begins as soon as the message that is due can no longer come. What comes in its place says more.
void Subtyping::tellApartAtLock(const Obstacle& obstacle) {
  difference_ = {Difference::Kind::Waits, obstacle.participant.value(), obstacle.trace};
  const State locked = lts().replay(lts().initial(), obstacle.trace).value();
  const auto unexpected = [&](const State& state) {
    const std::optional<Message> byNew = unexpectedBy(lts(), state, Mirror::kNew);
    return byNew ? byNew : unexpectedBy(lts(), state, Mirror::kOld);
  };
  Random random(1);
  const Allowance allowance = effortFor(lts(), locked).allow(*budget_);
  const Run run =
      unexpected(locked) ? Run{{{0, locked}}, {}} : walkIn({}, lts(), locked, random, [&](const Run& sofar) {
        return allowance.spent() || unexpected(sofar.last());
      });
  Trace whole = obstacle.trace;
  whole.insert(whole.end(), run.trace.begin(), run.trace.end());
  const std::optional<Message> message = unexpected(run.last());
  if ((!message && !lts().moves(run.last()).empty()) || firstGuess(whole)) return;
  difference_.trace = std::move(whole);
  if (message)
    difference_ = {Difference::Kind::Unexpected, message->receiver, difference_.trace, {}, *message};
}

// Follows the mirror through the type, and looks at each loop of the two together.
std::optional<Communication> Subtyping::droppedInLoop() const {
  const Typing& typing = inferred_.value().typing.value();
  const ProcessGraph& processes = lts().setup().processes();
  InternTable<2> pairs(*budget_);
  Digraph product(*budget_);
  std::vector<const Branch<ProcessId>*> taken;  // By edge.
  pairs.intern({index(typing.type()), index(lts().process(lts().initial(), Mirror::kOld))});
  for (std::uint32_t pair = 0; pair < pairs.size(); ++pair) {
    const auto [type, process] = pairs[pair];
    product.open(product.addNode());
    for (const Branch<TypeId>& branch : typing.graph().branches(TypeId{type})) {
      budget_->tick();
      const bool moves = typing.graph().player(TypeId{type}) == Mirror::kOld;
      const Branch<ProcessId>* own = moves ? processes.find(ProcessId{process}, branch) : nullptr;
      if (moves && own == nullptr) continue;
      product.addEdge(pair, pairs.intern({index(branch.next), moves ? index(own->next) : process}).id);
      taken.push_back(own);
    }
  }
  const Components loops(product);
  for (std::uint32_t loop = 0; loop < loops.count(); ++loop) {
    if (!loops.cyclic(loop)) continue;
    std::set<ProcessId> choices;
    for (const std::uint32_t pair : loops.members(loop)) choices.insert(ProcessId{pairs[pair][1]});
    std::set<const Branch<ProcessId>*> used;
    for (const std::uint32_t pair : reachable(product, loops.members(loop))) {
      for (const std::uint32_t edge : product.edges(pair)) used.insert(taken[edge]);
    }
    for (const ProcessId choice : choices) {
      for (const Branch<ProcessId>& input : processes.inputs(choice)) {
        if (!used.contains(&input)) return input.by(Mirror::kOld);
      }
    }
  }
  return std::nullopt;
}

}  // namespace racetrack
