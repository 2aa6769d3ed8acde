#include "search/versions/mixes.hpp"

#include <algorithm>
#include <set>

namespace racetrack {

Mixes::Counts Mixes::whole() const {
  Counts counts;
  for (const std::vector<Participant>& members : classes_) counts.push_back(size32(members));
  return counts;
}

Mixes::Mix Mixes::mixOf(const Counts& counts) const {
  Mix mix;
  for (std::size_t at = 0; at < classes_.size(); ++at)
    mix.insert(mix.end(), classes_[at].begin(), classes_[at].begin() + counts[at]);
  std::sort(mix.begin(), mix.end());
  return mix;
}

bool Mixes::isGood(const Counts& counts) {
  const auto known = known_.find(counts);
  return known != known_.end() ? known->second : known_.emplace(counts, isGood_(mixOf(counts))).first->second;
}

std::optional<Mixes::Mix> Mixes::firstBad() {
  std::vector<Counts> met{Counts(classes_.size())};
  std::set<Counts> seen;
  gaveUp_ = false;
  for (std::size_t next = 0; next < met.size(); ++next) {
    if (!isGood(met[next])) return mixOf(met[next]);
    for (std::size_t at = 0; at < classes_.size() && !gaveUp_; ++at) {
      Counts more = met[next];
      if (++more[at] > classes_[at].size() || !seen.insert(more).second) continue;
      gaveUp_ = met.size() == kMost;
      if (!gaveUp_) met.push_back(std::move(more));
    }
  }
  return isNewGood() ? std::nullopt : std::optional(changed());
}

std::optional<std::vector<Participant>> Mixes::safeOrder() {
  gaveUp_ = false;
  if (!isNewGood()) return std::nullopt;
  const std::size_t total = changed().size();
  Counts counts(classes_.size());
  std::set<Counts> seen;
  std::vector<std::size_t> path;  // The class of each upgrade so far.
  for (std::size_t next = 0; path.size() < total;) {
    gaveUp_ = seen.size() > kMost;
    if (gaveUp_ || (next == classes_.size() && path.empty())) return std::nullopt;
    if (next == classes_.size()) {
      --counts[path.back()];
      next = path.back() + 1;
      path.pop_back();
    } else if (++counts[next] <= classes_[next].size() && seen.insert(counts).second && isGood(counts)) {
      path.push_back(next);
      next = 0;
    } else {
      --counts[next++];
    }
  }
  std::vector<Participant> order;
  counts.assign(counts.size(), 0);
  for (const std::size_t at : path) order.push_back(classes_[at][counts[at]++]);
  return order;
}

}  // namespace racetrack
