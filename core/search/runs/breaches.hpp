#pragma once

#include "kernel/assertions/query.hpp"

namespace racetrack {

// What a single state can be seen to break: a `never`, an `always`, a `finally` at an end, or a range.
class Breaches {
 public:
  static constexpr std::uint32_t kRange = kNone;

  explicit Breaches(const Lts& lts) : queries_(lts) {
    const std::vector<Assertion>& assertions = lts.setup().modelling().assertions;
    if (queries_.outOfRange != kNone) watch(lts, kRange, queries_.outOfRange);
    for (std::uint32_t number = 0; number < assertions.size(); ++number) {
      const Assertion::Kind kind = assertions[number].kind;
      if (kind != Assertion::Kind::Possibly && kind != Assertion::Kind::AlwaysPossibly)
        watch(lts, number, queries_.assertions[number].first);
    }
  }
  Breaches(const Breaches&) = delete;
  Breaches& operator=(const Breaches&) = delete;

  // `kRange`, or else the number of the first assertion.
  std::optional<std::uint32_t> at(const State& state) {
    for (auto& [number, truthOf] : watched_) {
      if (truthOf(state) == Truth::Yes) return number;
    }
    return std::nullopt;
  }

 private:
  void watch(const Lts& lts, std::uint32_t number, std::uint32_t query) {
    watched_.emplace_back(number, TruthOf(lts, queries_.all[query].formula));
  }

  Queries queries_;
  std::vector<std::pair<std::uint32_t, TruthOf>> watched_;
};

}  // namespace racetrack
