#pragma once

#include "api/answers/common.hpp"

namespace racetrack::answers {

enum class Claim : std::uint8_t { Typed, LockFree, Locked };
constexpr auto namesOf(Claim /*any*/) { return enumNames("typed", "lock-free", "locked"); }

struct CertifyResult {
  std::vector<Claim> proves;
  std::string message;
  std::vector<std::string> missing;
  std::string text;  // Empty if it proves nothing.
  RACETRACK_FIELDS(proves, message, missing, text)
};

Answered<CertifyResult> answerCertify(Job& job);

}  // namespace racetrack::answers
