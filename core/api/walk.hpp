#pragma once

#include <optional>
#include <string>

#include <algorithm>
#include "api/job.hpp"
#include "semantics/type_lts.hpp"

namespace racetrack {

template <class Id>
std::optional<Id> lookUp(const std::vector<std::string>& sorted, const std::string& name) {
  const auto found = std::lower_bound(sorted.begin(), sorted.end(), name);
  return found != sorted.end() && *found == name ? std::optional(idAt<Id>(found - sorted.begin()))
                                                 : std::nullopt;
}

// The request's trace, taken by the session and, as far as it can follow, by the type.
class Walk {
 public:
  // A trace that the session cannot take, or a lone type, is a bad request.
  explicit Walk(Job& job) : Walk(job, job.request().followType) {}
  Walk(Job& job, bool followsType);

  [[nodiscard]] const Trace& trace() const { return trace_; }
  [[nodiscard]] bool hasNetwork() const { return !job_->written().network.empty(); }
  // With a lone type only its queue counts.
  [[nodiscard]] const State& state() const { return state_; }
  // Absent if there is no type, or it was left behind.
  [[nodiscard]] const std::optional<Configuration>& configuration() const { return configuration_; }
  TypeLts& types() { return types_.value(); }
  // Its moves and its failures, sorted.
  [[nodiscard]] std::vector<Communication> enabledBySession() const;
  // Where that cannot be told, it leaves a note instead.
  std::vector<Communication> enabledByType();
  // Why the type has no moves to list. Empty if it has.
  [[nodiscard]] const std::string& typeNote() const { return typeNote_; }
  // Nobody for an empty name. One that the document lacks is a bad request.
  [[nodiscard]] std::optional<Participant> participantNamed(const std::string& name) const;

 private:
  void advance(const SpelledStep& spelled);
  [[noreturn]] void refuse(const SpelledStep& spelled);

  Job* job_;
  Trace trace_;
  State state_;
  std::optional<TypeLts> types_;
  std::optional<Configuration> configuration_;
  std::string typeNote_;
};

}  // namespace racetrack
