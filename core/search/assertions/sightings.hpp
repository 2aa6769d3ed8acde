#pragma once

#include <functional>

#include "kernel/assertions/assertions.hpp"
#include "search/explore/effort.hpp"
#include "search/explore/explorer.hpp"

namespace racetrack {

// Looks for the states that the open queries ask about, where they lie too deep for a search of all runs.
class SightingSearch {
 public:
  using Show = std::function<void(Sighting)>;

  SightingSearch(Semantics& semantics, const Assertions& assertions, Show show)
      : semantics_(&semantics), assertions_(&assertions), show_(std::move(show)) {}

  // Explores the runs in which no channel holds more than 1 message, then 2, and so on, while that leaves out
  // some of `seen`. It goes on where it stopped.
  void withShortChannels(const Unfolding& seen, Effort effort);
  void alongRandomRuns(Effort effort);

  // All runs with up to so many messages in a channel have been looked at.
  [[nodiscard]] std::uint32_t covered() const { return covered_; }

 private:
  [[nodiscard]] std::vector<const Query*> openQueries() const;
  void lookForCutOff(const Query& query, const Unfolding& states, const Digraph& parents, Effort effort);

  Semantics* semantics_;
  const Assertions* assertions_;
  Show show_;
  std::optional<Unfolding> states_;
  std::uint32_t covered_ = 0;
};

}  // namespace racetrack
