#pragma once

#include "api/job.hpp"
#include "search/properties/settle.hpp"

namespace racetrack {

inline constexpr Questions kAssertionsAlone{
    .locks = false, .orphans = false, .others = false, .assertions = true};

// The search for a session's assertions and ranges, and for a model's locks, with what it found.
class Inquiry {
 public:
  // It fills in the job's `assertions`. Once the answer is no, because it `failsAnyway` or by what is found,
  // the rest gets only a little more work. A spent budget leaves things open.
  Inquiry(Job& job, Questions asked, bool failsAnyway);

  [[nodiscard]] const Properties& found() const { return properties_; }
  [[nodiscard]] std::optional<answers::Violated> violation() const;
  // Empty also for a `possibly` that fails.
  [[nodiscard]] Trace runToViolation() const;
  // What ran out, and what was covered by then. Nothing if the search came to its end.
  [[nodiscard]] std::optional<answers::Unknown> unsettled() const;

 private:
  void describeAssertions();

  Job* job_;
  Properties properties_;
  Coverage coverage_;
  std::optional<Resource> exhausted_;
};

// What `Breaches` has found at the end of a run.
std::string aboutBreach(Job& job, std::uint32_t breach, const Trace& run);

}  // namespace racetrack
