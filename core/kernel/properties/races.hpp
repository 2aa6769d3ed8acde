#pragma once

#include <map>
#include <utility>
#include <vector>

#include "kernel/properties/race.hpp"
#include "kernel/properties/stalls.hpp"

namespace racetrack {

// The kind of each race, and the harm that it can do.
class RaceFacts {
 public:
  RaceFacts(const Session& written, Semantics& semantics);

  // Over sets, each question may take so many ticks.
  void accept(const StateGraph& graph, std::uint64_t ticks);
  void accept(const Accepted<Lasso>& accepted);
  void accept(const Stalls& stalls);

  [[nodiscard]] bool settled() const;
  [[nodiscard]] const std::vector<Race>& races() const { return races_; }

 private:
  // Null unless the step is a read at a race.
  Race* raceOf(const Lts& lts, const State& state, const Communication& step);

  Semantics* semantics_;
  const Lts* lts_;
  std::vector<Participant> lockable_;
  std::vector<Race> races_;
  std::map<std::pair<Participant, ProcessId>, std::size_t> numbers_;
};

}  // namespace racetrack
