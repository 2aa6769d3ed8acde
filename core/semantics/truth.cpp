#include "semantics/truth.hpp"

#include <algorithm>
#include <limits>

#include "semantics/waiting.hpp"

namespace racetrack {
namespace {

using Kind = Formula::Kind;

Truth given(bool holds) { return holds ? Truth::Yes : Truth::No; }
Truth between(bool surely, bool perhaps) { return surely ? Truth::Yes : perhaps ? Truth::Maybe : Truth::No; }

bool seesQueue(const Formula::Part& part) {
  return part.kind == Kind::Busy || part.kind == Kind::Queued || part.kind == Kind::End;
}

Truth isBusy(const Lts& lts, const State& state, Participant participant) {
  if (!lts.busy(state, participant)) return Truth::No;
  const auto branches = lts.branches(state, participant);
  const auto disturbs = [&](const Branch<ProcessId>& branch) {
    return !lts.contents().mayBeEmpty(lts.content(state.queue, branch.peer, participant)) ||
           (branch.action == Action::Detect && lts.crashed(state, branch.peer));
  };
  return between(!lts.setup().processes().optional(lts.process(state, participant)) ||
                     std::any_of(branches.begin(), branches.end(), disturbs),
                 true);
}

Truth isEnd(const Lts& lts, const State& state) {
  Truth end = Truth::Yes;
  for (const Participant participant : lts.unfinished(state)) {
    if (!lts.enabled(state, participant)) continue;
    if (surelyEnabled(lts, state, participant)) return Truth::No;
    end = Truth::Maybe;
  }
  return end;
}

}  // namespace

TruthOf::TruthOf(const Lts& lts, const Formula& formula)
    : lts_(&lts),
      formula_(&formula),
      seesQueue_(std::any_of(formula.parts.begin(), formula.parts.end(), seesQueue)),
      byNetwork_(lts.budget()) {}

Truth TruthOf::operator()(const State& state) {
  if (const std::uint32_t known = seesQueue_ ? kNone : byNetwork_.get({index(state.network)}); known != kNone)
    return static_cast<Truth>(known);
  parts_.clear();
  while (parts_.size() <= formula_->root) {
    lts_->budget().keepTime();
    parts_.push_back(ofPart(formula_->parts[parts_.size()], state));
  }
  if (!seesQueue_) byNetwork_.put({index(state.network)}, index(parts_.back()));
  return parts_.back();
}

Truth TruthOf::ofPart(const Formula::Part& part, const State& state) const {
  const Participant who{part.first};
  switch (part.kind) {
    case Kind::Constant: return given(part.first != 0);
    case Kind::Not: return between(parts_[part.first] == Truth::No, parts_[part.first] != Truth::Yes);
    case Kind::And: return std::min(parts_[part.first], parts_[part.second]);
    case Kind::Or: return std::max(parts_[part.first], parts_[part.second]);
    case Kind::Same:
      if (parts_[part.first] == Truth::Maybe || parts_[part.second] == Truth::Maybe) return Truth::Maybe;
      return given(parts_[part.first] == parts_[part.second]);
    case Kind::At: {
      const std::vector<std::uint32_t>& places =
          lts_->setup().modelling().arrivals[lts_->arrival(state, who)].places;
      return given(std::binary_search(places.begin(), places.end(), part.second));
    }
    case Kind::Finished:
      return given(lts_->finished(state, who) && !lts_->crashed(state, who) && !lts_->outOfRange(state, who));
    case Kind::Crashed: return given(lts_->crashed(state, who));
    case Kind::Busy: return isBusy(*lts_, state, who);
    case Kind::Counted: return given(lts_->count(state, part.first) >= part.least);
    case Kind::Queued: return ofLengths(part, state);
    case Kind::End: return isEnd(*lts_, state);
    case Kind::OutOfRange: break;
  }
  const std::vector<Located>& network = lts_->setup().session().network;
  return given(std::any_of(network.begin(), network.end(), [&](const Located& located) {
    return lts_->outOfRange(state, located.participant);
  }));
}

// In floating point, which has infinity and is exact for these sums.
Truth TruthOf::ofLengths(const Formula::Part& part, const State& state) const {
  double least = 0;
  double most = 0;
  for (std::uint32_t at = part.first; at < part.second; ++at) {
    const Formula::Length& length = formula_->lengths[at];
    if (!lts_->setup().hasChannel({length.receiver, length.sender})) continue;
    const Content held = lts_->content(state.queue, length.sender, length.receiver);
    const std::uint32_t longest = lts_->contents().longest(held);
    const auto weight = static_cast<double>(length.weight);
    const double low = weight * lts_->contents().shortest(held);
    const double high = weight * (longest == kNone ? std::numeric_limits<double>::infinity() : longest);
    least += std::min(low, high);
    most += std::max(low, high);
  }
  return between(least >= static_cast<double>(part.least), most >= static_cast<double>(part.least));
}

}  // namespace racetrack
