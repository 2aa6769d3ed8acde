#pragma once

#include <map>

#include "search/properties/race.hpp"

namespace racetrack {

// Detects the kind of each race, and the harm that it can do.
class RaceDetector {
 public:
  RaceDetector(const Session& written, const Lts& lts);

  void look(const StateGraph& graph);
  void look(const Lasso& lasso);
  void noteLockFree();

  [[nodiscard]] bool settled() const;
  [[nodiscard]] const std::vector<Race>& races() const { return races_; }

 private:
  // Null unless the step is a read at a race.
  Race* raceOf(const Lts& lts, const State& state, const Communication& step);

  const Lts* lts_;
  std::vector<Race> races_;
  std::map<std::pair<Participant, ProcessId>, std::size_t> numbers_;
};

}  // namespace racetrack
