#include "search/explore/tempers.hpp"

#include <algorithm>
#include <deque>
#include <set>
#include <utility>

#include "search/explore/loops.hpp"

namespace racetrack {
namespace {

class TemperedChoice {
 public:
  TemperedChoice(const Lts& lts, const State& start, Temper temper, Random& random)
      : lts_(&lts), temper_(temper), random_(&random), liveSince_(lts.budget()) {
    constexpr std::uint32_t kStepsEach = 16;
    for (const Participant participant : lts.unfinished(start)) list(participant);
    patience_ = kStepsEach * size32(prompt_);
  }

  std::optional<Successor> after(const State& state) {
    while (!listed_.empty()) {
      // A loop that needs nobody else must not keep the delayed waiting for ever.
      const bool late = !delayed_.empty() && (prompt_.empty() || steps_ > lastLate_ + patience_);
      const Participant player =
          late ? takeFrom(delayed_, Temper::Pick::First) : takeFrom(prompt_, temper_.turn);
      const std::vector<Move> moves = lts_->moves(state, player);
      if (!moves.empty() && !late && canWait(state, player)) {
        delayed_.push_back(player);
        continue;
      }
      listed_.erase(player);
      if (moves.empty()) continue;
      if (late) lastLate_ = steps_;
      return take(state, choose(moves));
    }
    return std::nullopt;
  }

 private:
  static Memo<2>::Key channelOf(const Communication& step) {
    return {index(step.message().sender), index(step.message().receiver)};
  }

  void list(Participant participant) {
    lts_->budget().tick();
    if (listed_.insert(participant).second) prompt_.push_back(participant);
  }

  std::size_t pick(Temper::Pick how, std::size_t count) {
    if (how == Temper::Pick::Any) return random_->below(count);
    return how == Temper::Pick::First ? 0 : count - 1;
  }

  Participant takeFrom(std::deque<Participant>& waiting, Temper::Pick how) {
    const Participant taken = std::exchange(waiting[pick(how, waiting.size())], waiting.back());
    how == Temper::Pick::First ? waiting.pop_front() : waiting.pop_back();
    return taken;
  }

  [[nodiscard]] bool canWait(const State& state, Participant participant) const {
    constexpr std::uint32_t kBacklog = 4;
    return backlogOf(*lts_, state, participant) >= kBacklog ||
           (temper_.delaysRaces && isRace(lts_->inputs(state, participant)));
  }

  Move choose(const std::vector<Move>& moves) {
    if (moves.front().step.sends()) return moves[pick(temper_.output, moves.size())];
    if (temper_.message == Temper::Pick::Any) return moves[random_->below(moves.size())];
    // What was there from the start has `kNone`, which wraps round to the oldest.
    const auto since = [&](const Move& move) {
      lts_->budget().tick();
      return liveSince_.get(channelOf(move.step)) + 1;
    };
    const auto [oldest, newest] = std::minmax_element(
        moves.begin(), moves.end(), [&](const Move& a, const Move& b) { return since(a) < since(b); });
    return temper_.message == Temper::Pick::First ? *oldest : *newest;
  }

  Successor take(const State& state, const Move& move) {
    const Communication& step = move.step;
    if (!step.sends() || lts_->content(state.queue, step.player, step.peer) == Content{})
      liveSince_.put(channelOf(step), steps_);
    ++steps_;
    if (step.sends()) list(step.peer);
    list(step.player);
    return {step, {0, lts_->after(state, move)}};
  }

  const Lts* lts_;
  Temper temper_;
  Random* random_;
  std::deque<Participant> prompt_;
  std::deque<Participant> delayed_;
  std::set<Participant> listed_;  // In one of the two. All who can move are.
  Memo<2> liveSince_;
  std::uint32_t steps_ = 0;
  std::uint32_t patience_ = 0;
  std::uint32_t lastLate_ = 0;
};

}  // namespace

Run walkIn(Temper temper, const Lts& lts, const State& start, Random& random,
           const std::function<bool(const Run&)>& enough) {
  TemperedChoice choice(lts, start, temper, random);
  return walk(
      lts.budget(), {0, start}, [&](const Node& node) { return choice.after(node.state); }, enough);
}

bool runUntil(const Lts& lts, const State& start, Effort effort,
              const std::function<bool(const Communication&)>& wanted) {
  Random random(0);
  bool found = false;
  // The newest first gets to the end of a long chain soonest, but may stay in one loop.
  for (const Temper::Pick turn : {Temper::Pick::Last, Temper::Pick::First}) {
    const Allowance allowance = effort.allow(lts.budget());
    walkIn({.turn = turn}, lts, start, random, [&](const Run& run) {
      found = wanted(run.trace.back());
      return found || allowance.spent();
    });
    if (found) break;
  }
  return found;
}

}  // namespace racetrack
