#pragma once

#include "api/answers/advice.hpp"
#include "search/freedom_proof.hpp"

namespace racetrack::answers {

enum class By : std::uint8_t { Typing, Search };
constexpr auto namesOf(By /*any*/) { return enumNames("typing", "search"); }

template <Literal kVerdict>
struct Decided {
  Is<kVerdict> verdict;
  By by = By::Search;
  std::uint64_t states = 0;
  std::string message;
  RACETRACK_FIELDS(verdict, by, states, message)
};

template <Literal kVerdict>
struct Harmed : Decided<kVerdict> {
  Steps trace;
  std::string participant;
  std::vector<Channel> channels;
  std::vector<std::string> details;
  std::vector<Mark> spans;
  RACETRACK_FIELDS_AFTER(Decided<kVerdict>, trace, participant, channels, details, spans)
};

struct LockFree : Decided<"lock-free"> {
  std::vector<Way> shownBy;
  bool checked = false;
  RACETRACK_FIELDS_AFTER(Decided, shownBy, checked)
};

struct Locked : Harmed<"locked"> {
  Steps waitsFor;
  std::vector<std::string> locked;
  std::optional<Marking> fix;
  RACETRACK_FIELDS_AFTER(Harmed, waitsFor, locked, fix)
};

struct Orphans : Harmed<"orphans"> {
  std::string orphan;
  RACETRACK_FIELDS_AFTER(Harmed, orphan)
};

using VerifyResult = std::variant<LockFree, Locked, Orphans>;

Answered<VerifyResult> answerVerify(Job& job);

}  // namespace racetrack::answers
