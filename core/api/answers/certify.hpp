#pragma once

#include "api/answers/common.hpp"

namespace racetrack::answers {

enum class Claim : std::uint8_t { Typed, LockFree, Locked };
constexpr auto namesOf(Claim /*any*/) { return enumNames("typed", "lock-free", "locked"); }

struct CertifyResult {
  /// The verdicts that `text` has a theorem for.
  std::vector<Claim> proves;
  std::string message;
  /// What is left without a proof, and why. The status is 3 unless this is empty.
  std::vector<std::string> missing;
  /// A Coq file. Empty if it would prove nothing.
  std::string text;
  RACETRACK_FIELDS(proves, message, missing, text)
};

Answered<CertifyResult> answerCertify(Job& job);

}  // namespace racetrack::answers
