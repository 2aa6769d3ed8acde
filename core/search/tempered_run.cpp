#include "search/tempered_run.hpp"

#include <algorithm>
#include <utility>

#include "search/round_robin.hpp"

namespace racetrack {
namespace {

Memo<2>::Key channelKey(const Communication& step) {
  return {index(step.message().sender), index(step.message().receiver)};
}

}  // namespace

TemperedRun::TemperedRun(const Lts& lts, const State& start, Temper temper, Random& random)
    : lts_(&lts), state_(start), temper_(temper), random_(&random), liveSince_(lts.budget()) {
  constexpr std::size_t kStepsEach = 16;
  for (const Participant participant : lts.unfinished(start)) list(participant);
  patience_ = kStepsEach * prompt_.size();
}

void TemperedRun::list(Participant participant) {
  lts_->budget().tick();
  if (listed_.insert(participant).second) prompt_.push_back(participant);
}

std::size_t TemperedRun::pick(Temper::Pick how, std::size_t count) {
  if (how == Temper::Pick::Any) return random_->below(count);
  return how == Temper::Pick::First ? 0 : count - 1;
}

Participant TemperedRun::takeFrom(std::deque<Participant>& waiting, Temper::Pick how) {
  const Participant taken = std::exchange(waiting[pick(how, waiting.size())], waiting.back());
  if (how == Temper::Pick::First) {
    waiting.pop_front();
  } else {
    waiting.pop_back();
  }
  return taken;
}

bool TemperedRun::canWait(Participant participant) const {
  constexpr std::uint32_t kBacklog = 4;
  if (lts_->action(state_, participant) == Action::Send)
    return backlogOf(*lts_, state_, participant) >= kBacklog;
  const auto branches = lts_->branches(state_, participant);
  return temper_.delaysRaces && branches.front().peer != branches.back().peer;
}

bool TemperedRun::step() {
  // The trace is held outside the memory budget.
  constexpr std::size_t kMostSteps = 1'000'000;
  while (!listed_.empty() && trace_.size() < kMostSteps) {
    // A loop that needs nobody else must not keep the delayed waiting for ever.
    const bool late = !delayed_.empty() && (prompt_.empty() || trace_.size() > lastLate_ + patience_);
    const Participant player =
        late ? takeFrom(delayed_, Temper::Pick::First) : takeFrom(prompt_, temper_.turn);
    const std::vector<Move> moves = lts_->moves(state_, player);
    if (!moves.empty() && !late && canWait(player)) {
      delayed_.push_back(player);
      continue;
    }
    listed_.erase(player);
    if (moves.empty()) continue;
    if (late) lastLate_ = trace_.size();
    take(choose(moves));
    return true;
  }
  return false;
}

Move TemperedRun::choose(const std::vector<Move>& moves) {
  if (moves.front().step.sends()) return moves[pick(temper_.output, moves.size())];
  if (temper_.message == Temper::Pick::Any) return moves[random_->below(moves.size())];
  // What was there from the start has `kNone`, which wraps round to the oldest.
  const auto since = [&](const Move& move) {
    lts_->budget().tick();
    return liveSince_.get(channelKey(move.step)) + 1;
  };
  const auto [oldest, newest] = std::minmax_element(
      moves.begin(), moves.end(), [&](const Move& a, const Move& b) { return since(a) < since(b); });
  return temper_.message == Temper::Pick::First ? *oldest : *newest;
}

void TemperedRun::take(const Move& move) {
  const Communication& step = move.step;
  if (!step.sends() || lts_->content(state_.queue, step.player, step.peer) == Content{})
    liveSince_.put(channelKey(step), size32(trace_));
  lts_->budget().countState();
  state_ = lts_->after(state_, move);
  trace_.push_back(step);
  if (step.sends()) list(step.peer);
  list(step.player);
}

bool runUntil(const Lts& lts, const State& start, Effort effort,
              const std::function<bool(const Communication&)>& wanted) {
  Random random(0);
  // The newest first gets to the end of a long chain soonest, but may stay in one loop.
  for (const Temper::Pick turn : {Temper::Pick::Last, Temper::Pick::First}) {
    const Allowance allowance = effort.allow(lts.budget());
    for (TemperedRun run(lts, start, {.turn = turn}, random); !allowance.spent() && run.step();) {
      if (wanted(run.trace().back())) return true;
    }
  }
  return false;
}

}  // namespace racetrack
