#pragma once

#include "api/answers/advice.hpp"
#include "kernel/certificates.hpp"
#include "kernel/premises.hpp"

namespace racetrack::answers {

struct Typed {
  Is<"typed"> verdict;
  std::string message;
  std::string typeName;
  std::string type;
  std::uint32_t judgements = 0;
  bool sets = false;
  RACETRACK_FIELDS(verdict, message, typeName, type, judgements, sets)
};

struct Inferred : Typed {
  std::uint32_t communications = 0;
  std::string document;
  std::string inserted;
  RACETRACK_FIELDS_AFTER(Typed, communications, document, inserted)
};

struct Untypable {
  Is<"untyped"> verdict;
  Reason reason = Reason::Locked;
  Steps trace;
  std::optional<std::string> participant;
  std::optional<std::vector<std::string>> locked;
  std::optional<Map<Steps>> waking;
  std::optional<Steps> cycle;
  std::string message;
  std::vector<std::string> details;
  std::vector<Mark> spans;
  std::optional<std::true_type> typedUnderStable;
  std::optional<WeakerRules> typedWith;
  std::optional<Marking> fix;
  RACETRACK_FIELDS(verdict, reason, trace, participant, locked, waking, cycle, message, details, spans,
                   typedUnderStable, typedWith, fix)
};

using InferResult = std::variant<Inferred, Untypable>;

struct Failure {
  Premise premise = Premise::Bounded;
  Steps trace;
  std::string message;
  std::vector<Mark> spans;
  std::optional<std::string> judgement;
  std::optional<std::string> participant;
  std::optional<Steps> waking;
  std::optional<Steps> cycle;
  RACETRACK_FIELDS(premise, trace, message, spans, judgement, participant, waking, cycle)
};

struct Misfit {
  Is<"untyped"> verdict;
  std::string message;
  std::string typeName;
  std::string type;
  std::string equations;
  std::vector<Failure> failures;
  std::optional<std::variant<Inferred, Untypable, Unknown>> alternative;
  std::optional<WeakerRules> typedWith;
  RACETRACK_FIELDS(verdict, message, typeName, type, equations, failures, alternative, typedWith)
};

template <bool kGiven, class Result>
struct Given : Result {
  explicit Given(Result result = {}) : Result(std::move(result)) {}
  std::bool_constant<kGiven> given;
  RACETRACK_FIELDS_AFTER(Result, given)
};

using CheckResult =
    std::variant<Given<true, Typed>, Given<true, Misfit>, Given<false, Inferred>, Given<false, Untypable>>;

Answered<CheckResult> answerCheck(Job& job);
Answered<InferResult> answerInfer(Job& job);

}  // namespace racetrack::answers
