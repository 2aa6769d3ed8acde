#pragma once

#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "terms/communication.hpp"

namespace racetrack {

// The mixes of a rolling upgrade. In a class of alike participants only the number of new ones matters.
class Mixes {
 public:
  static constexpr std::size_t kMostClasses = 12;
  static constexpr std::size_t kMost = std::size_t{1} << kMostClasses;

  using Mix = std::vector<Participant>;  // Those who are new, sorted.

  // `isGood` is asked once of each mix, and of at most `kMost` in each search below.
  Mixes(std::vector<std::vector<Participant>> classes, std::function<bool(const Mix&)> isGood)
      : classes_(std::move(classes)), isGood_(std::move(isGood)) {}

  [[nodiscard]] Mix changed() const { return mixOf(whole()); }
  // One with the fewest new participants. If there are too many mixes, the last is tried too.
  std::optional<Mix> firstBad();
  bool isNewGood() { return isGood(whole()); }
  // An order of all who change in which each mix after the first is good.
  std::optional<std::vector<Participant>> safeOrder();

  [[nodiscard]] std::size_t tried() const { return known_.size(); }
  // Whether the last search stopped at the limit.
  [[nodiscard]] bool gaveUp() const { return gaveUp_; }

 private:
  using Counts = std::vector<std::uint32_t>;  // By class.

  [[nodiscard]] Counts whole() const;
  [[nodiscard]] Mix mixOf(const Counts& counts) const;
  bool isGood(const Counts& counts);

  std::vector<std::vector<Participant>> classes_;
  std::function<bool(const Mix&)> isGood_;
  std::map<Counts, bool> known_;
  bool gaveUp_ = false;
};

}  // namespace racetrack
