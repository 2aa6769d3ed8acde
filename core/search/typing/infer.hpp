#pragma once

#include <optional>

#include "kernel/typing/obstacle.hpp"
#include "kernel/typing/typing.hpp"
#include "search/explore/walker.hpp"
#include "search/typing/causal_schedule.hpp"

namespace racetrack {

// One of the two.
struct Inferred {
  std::optional<Typing> typing;  // Its graph is minimal.
  std::optional<Accepted<Obstacle>> obstacle;
};

enum class Schedules : std::uint8_t { First, All };

// Unfolds the session under several schedules. An unfolding that closes is proposed to the kernel as a type,
// and one that sticks or starves somebody gives an obstacle.
class Inference {
 public:
  Inference(Semantics& semantics, const Loops& loops, const State& start, Switches switches);

  // Nothing if the effort was too small.
  std::optional<Inferred> attempt(Effort effort, Schedules schedules = Schedules::All);
  // Looks for a smaller type than the last attempt found, with the same effort.
  void shrink(Typing& typing);

 private:
  std::optional<Inferred> trySchedules(const MayGo& mayGo, Schedules schedules);
  std::optional<Inferred> tryPriorities(const MayGo& mayGo);
  std::optional<Inferred> unfoldCausallyOverSets(const MayGo& mayGo, CausalSchedule::Reading reading,
                                                 Effort effort);
  std::optional<Inferred> unfold(const MayGo& mayGo, const Node& start, const Expand& schedule);
  std::optional<Inferred> unfoldSets(Node start, const Expand& schedule, Effort effort);
  std::optional<Inferred> diveInto(const MayGo& mayGo, const Node& start, const Expand& schedule,
                                   Choices choices = Choices::Independent);
  std::optional<Inferred> blockedBy(std::optional<Obstacle> obstacle);
  std::optional<Inferred> propose(const Unfolding& unfolding);
  [[nodiscard]] std::optional<Obstacle> omissionAfter(const Trace& trace, const Goal& due) const;
  [[nodiscard]] std::optional<Obstacle> starvationIn(const MayGo& mayGo, const Unfolding& unfolding) const;

  Semantics* semantics_;
  const Loops* loops_;
  State start_;
  Switches switches_;
  Effort effort_;
};

// Goes on until it knows or the budget runs out, or else for `rounds` rounds.
std::optional<Inferred> infer(Semantics& semantics, Switches switches, std::uint32_t rounds = kNone);

}  // namespace racetrack
