#include "explain/runs.hpp"

#include "explain/waits.hpp"

namespace racetrack {

std::string aboutRun(const View& view, const Lts& lts, const Run& run, Outcome outcome,
                     std::optional<Participant> locked) {
  const std::string after = "After " + counted(run.trace.size(), "step") + " ";
  if (locked) return after + whyWaiting(view, lts, run.trace, run.last(), *locked, true);
  if (outcome == Outcome::Running) return after + "the session is still running.";
  const auto crashes = [](const Communication& step) { return step.action == Action::Crash; };
  return after +
         (std::any_of(run.trace.begin(), run.trace.end(), crashes) ? "all who have not crashed have"
                                                                   : "everybody has") +
         (run.last().unfinished == SetId{}                           ? " finished"
          : std::any_of(run.trace.begin(), run.trace.end(), crashes) ? " finished or are idle"
                                                                     : " finished or is idle") +
         (outcome == Outcome::Finished ? ", and the queue is empty."
                                       : ", but messages are left in the queue.");
}

std::string aboutStoppedLock(std::uint32_t lockedAfter) {
  return "Others can still move, but there has been a lock since " +
         (lockedAfter == 0 ? "the start." : "step " + std::to_string(lockedAfter) + ".");
}

std::string aboutFirstBadRun(std::uint32_t seed, const std::string& ending) {
  return "The run with seed " + std::to_string(seed) + " is the first to go wrong. " + ending;
}

std::string aboutGoodRuns(std::uint32_t runs, bool watched) {
  const std::string harm = watched ? "a lock or a violation." : "a lock.";
  return runs == 1 ? "The run does not end in " + harm
                   : "None of the " + counted(runs, "run") + " ends in " + harm;
}

std::string whyTypeStandsStill(bool atTheStart) {
  return std::string(atTheStart ? "The type" : "The type reached") + " is not bounded, so it does not move.";
}

std::string whyTypeIsLeftBehind(const View& view, std::size_t number, const Communication& step,
                                bool bounded) {
  return "The type could not follow step " + std::to_string(number) + ", " + view(step) +
         (bounded ? "." : ", since it is not bounded.");
}

std::string whyTypeIsIrregular(const View& view, const Communication& step) {
  return "The step " + view(step) +
         " lies behind a loop of the type in which the queue keeps growing, so the type after it may have no "
         "finite form.";
}

}  // namespace racetrack
