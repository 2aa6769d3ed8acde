#pragma once

#include "api/inquiry.hpp"
#include "kernel/freedom/lock_freedom.hpp"

namespace racetrack {

// What `verify` decides of a session, before it is put into words. At most one of the three faults is there.
class Verification {
 public:
  // Throws `answers::Unknown` or `LimitReached` if it is not settled.
  explicit Verification(Job& job);

  [[nodiscard]] bool holds() const { return !violated && !lock && !orphan; }

  std::optional<answers::Violated> violated;
  Trace runToViolation;
  std::optional<Lock> lock;
  std::optional<Orphan> orphan;
  // If it holds: the first for a model, and otherwise the second.
  std::optional<Inquiry> inquiry;
  std::optional<LockFreedom> freedom;

 private:
  bool isViolated(const Inquiry& asked);
  void verifyModel(Job& job);
};

}  // namespace racetrack
