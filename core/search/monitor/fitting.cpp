#include "search/monitor/fitting.hpp"

#include <algorithm>

namespace racetrack {
namespace {

bool hasMember(const std::vector<Participant>& members, Participant who) {
  return std::binary_search(members.begin(), members.end(), who);
}

// `into`, with the members as they are in `from`.
State overlay(const Lts& lts, State into, const State& from, const std::vector<Participant>& members) {
  lts.budget().countState();
  for (const Participant member : members) into = lts.withProcess(into, member, lts.process(from, member));
  for (const Channel channel : lts.occupied(from.queue)) {
    if (hasMember(members, lts.setup().ends(channel).receiver))
      into.queue = lts.withContent(into.queue, channel, lts.content(from.queue, channel));
  }
  return into;
}

State blank(const Lts& lts) { return {lts.initial().network, {}, lts.initial().unfinished}; }

std::vector<Fit> narrowed(const Lts& lts, std::vector<Fit> fits, const std::vector<Participant>& members) {
  for (Fit& fit : fits) fit.state = overlay(lts, blank(lts), fit.state, members);
  dropRepeats(fits);
  return fits;
}

}  // namespace

Failures Failures::plus(const Failures& more) const {
  if (count == 0) return more;
  if (more.count == 0 || listed->size() == kMostListed) return {count + more.count, listed};
  Trace all = *listed;
  all.insert(all.end(), more.listed->begin(), more.listed->end());
  all.resize(std::min(all.size(), kMostListed));
  return {count + more.count, std::make_shared<const Trace>(std::move(all))};
}

void dropRepeats(std::vector<Fit>& fits) {
  if (fits.size() < 2) return;
  const auto key = [](const Fit& fit) {
    return std::tuple(fit.state.network, fit.state.queue, fit.failures.count);
  };
  std::stable_sort(fits.begin(), fits.end(), [&](const Fit& a, const Fit& b) { return key(a) < key(b); });
  fits.erase(
      std::unique(fits.begin(), fits.end(), [](const Fit& a, const Fit& b) { return a.state == b.state; }),
      fits.end());
}

std::shared_ptr<Part>& Fitting::slotOf(const Lts& lts, Participant who) {
  auto slot = std::partition_point(parts_.begin(), parts_.end(),
                                   [who](const auto& each) { return each.first < who; });
  if (slot == parts_.end() || slot->first != who)
    slot = parts_.emplace(
        slot, who, std::make_shared<Part>(Part{{who}, {{overlay(lts, blank(lts), lts.initial(), {who})}}}));
  return slot->second;
}

Part& Fitting::partOf(const Lts& lts, Participant who) { return *slotOf(lts, who); }

void Fitting::join(const Lts& lts, Participant one, Participant other) {
  const std::shared_ptr<Part> kept = slotOf(lts, one);
  const std::shared_ptr<Part> joining = slotOf(lts, other);
  if (kept == joining) return;
  std::vector<Fit> product;
  for (const Fit& first : kept->fits) {
    for (const Fit& second : joining->fits)
      product.push_back(
          {overlay(lts, first.state, second.state, joining->members), first.failures.plus(second.failures)});
  }
  kept->fits = std::move(product);
  kept->members.insert(kept->members.end(), joining->members.begin(), joining->members.end());
  std::sort(kept->members.begin(), kept->members.end());
  for (const Participant member : joining->members) slotOf(lts, member) = kept;
}

void Fitting::loosen(const Lts& lts, Participant who) {
  const std::shared_ptr<Part> part = slotOf(lts, who);
  if (part->members.size() == 1) return;
  const bool unfailing = std::all_of(part->fits.begin(), part->fits.end(),
                                     [](const Fit& fit) { return fit.failures.count == 0; });
  for (const Participant member : std::vector(part->members)) {
    if (part->members.size() == 1) return;
    std::vector<Fit> own = narrowed(lts, part->fits, {member});
    if (own.size() > 1 && (!unfailing || part->fits.size() % own.size() != 0)) continue;
    std::vector<Participant> others = part->members;
    std::erase(others, member);
    std::vector<Fit> rest = narrowed(lts, part->fits, others);
    if (own.size() * rest.size() != part->fits.size()) continue;
    own.front().failures = {};
    *part = {std::move(others), std::move(rest)};
    slotOf(lts, member) = std::make_shared<Part>(Part{{member}, std::move(own)});
  }
}

std::uint64_t Fitting::move(Semantics& from, Semantics& to) {
  std::uint64_t moved = 0;
  for (const auto& [who, part] : parts_) {
    if (who != part->members.front()) continue;
    for (Fit& fit : part->fits) {
      State state = blank(to.lts());
      for (const Participant member : part->members)
        state = to.lts().withProcess(state, member, from.lts().process(fit.state, member));
      for (const Channel channel : from.lts().occupied(fit.state.queue)) {
        const std::vector<Label> word = from.words().spell(from.lts().content(fit.state.queue, channel));
        state.queue = to.lts().withContent(state.queue, channel, to.words().of(word));
        moved += word.size();
      }
      fit.state = state;
      moved += part->members.size();
    }
  }
  return moved;
}

}  // namespace racetrack
