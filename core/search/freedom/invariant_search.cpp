#include "search/freedom/invariant_search.hpp"

#include "search/explore/tempers.hpp"

namespace racetrack {

InvariantSearch::InvariantSearch(Semantics& semantics, const Loops& loops, const State& start, bool noOrphans)
    : lts_(&semantics.lts()),
      loops_(&loops),
      noOrphans_(noOrphans),
      saturation_(semantics, start),
      homeless_(start) {}

// Each round in which it fails makes it less likely that the diagram is small.
std::uint64_t InvariantSearch::favourIn(std::uint32_t round) const {
  constexpr std::uint64_t kFavour = 64;
  return saturation_.isNarrow() ? kFavour >> std::min(round, 3U) : 1;
}

std::optional<FreeGroup> InvariantSearch::attempt(Effort effort, std::uint64_t factor) {
  const Effort favoured = effort.times(factor);
  if (!diagram_) diagram_ = saturation_.resumeAndShow(favoured);
  if (!diagram_) return std::nullopt;
  diagram_->sets().allow(favoured.times(2).allow(lts_->budget()));
  try {
    do {
      diagram_->sets().keepToAllowance();
      if (homeless_ && !addHome(*homeless_, effort)) return std::nullopt;
      homeless_.reset();
      if (auto free = FreeGroup::accept(*diagram_, noOrphans_, homes_, homeless_)) return free;
    } while (homeless_);
    diagram_.reset();
  } catch (const OutOfTurn&) {
    return std::nullopt;
  }
  return std::nullopt;
}

// Most protocols come back to their start, so that is the first home. Each other one ends a run, which is
// likely to have got to states that it can come back to. The way home is simplest to the head of a loop.
bool InvariantSearch::addHome(const State& from, Effort effort) {
  const Lts& lts = *lts_;
  Random random(homes_.size() + effort.round);
  const Allowance least = effort.share(8).allow(lts.budget());
  const Allowance most = effort.allow(lts.budget());
  const Participant top{diagram_->sets().layout()[0].number};
  const auto arrived = [&](const Run& run) {
    return most.spent() || (least.spent() && loops_->endsLap(lts.process(run.last(), top)));
  };
  const State away = homes_.empty() ? from : walkIn({}, lts, from, random, arrived).last();

  Duties duties(lts, away, noOrphans_);
  const Allowance allowance = effort.allow(lts.budget());
  const auto toured = [&](const Run& tour) {
    duties.strike(tour.trace.back());
    return duties.done() || allowance.spent();
  };
  Home home{away, duties.done() ? Trace{} : walkIn({}, lts, away, random, toured).trace};
  if (duties.done()) homes_.push_back(std::move(home));
  return duties.done();
}

}  // namespace racetrack
