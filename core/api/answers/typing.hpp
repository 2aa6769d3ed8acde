#pragma once

#include "api/answers/advice.hpp"
#include "kernel/typing/obstacle.hpp"
#include "kernel/typing/premises.hpp"

namespace racetrack::answers {

struct Typed {
  Is<"typed"> verdict;
  std::string message;
  std::string typeName;
  /// The type as equations, over several lines.
  std::string type;
  /// Of the derivation.
  std::uint32_t judgements = 0;
  /// Whether judgements stand for sets of queues.
  bool sets = false;
  RACETRACK_FIELDS(verdict, message, typeName, type, judgements, sets)
};

struct Inferred : Typed {
  /// The number of branches in the type's minimal graph.
  std::uint32_t communications = 0;
  /// The session with the type, as a document that `check` accepts.
  std::string document;
  /// The request's text with the type put in.
  std::string inserted;
  RACETRACK_FIELDS_AFTER(Typed, communications, document, inserted)
};

struct Untypable {
  Is<"untyped"> verdict;
  Reason reason = Reason::Locked;
  Steps trace;
  /// Who is locked or starves.
  std::optional<std::string> participant;
  /// All who are found to be locked after `trace`, sorted.
  std::optional<std::vector<std::string>> locked;
  /// For each held-up reader, a run from the end of `trace` whose last step sends a watched message.
  std::optional<Map<Steps>> waking;
  /// Repeats for ever after the trace.
  std::optional<Steps> cycle;
  std::string message;
  /// Further sentences.
  std::vector<std::string> details;
  std::vector<Mark> spans;
  std::optional<WeakerRules> typedWith;
  std::optional<Marking> fix;
  std::optional<OtherLock> otherLock;
  RACETRACK_FIELDS(verdict, reason, trace, participant, locked, waking, cycle, message, details, spans,
                   typedWith, fix, otherLock)
};

using InferResult = std::variant<Inferred, Untypable>;

struct Failure {
  Premise premise = Premise::Bounded;
  /// A shortest run to the failing judgement. Empty for `bounded`.
  Steps trace;
  std::string message;
  std::vector<Mark> spans;
  /// The failing judgement. Absent for `bounded`, unless the session has marks.
  std::optional<std::string> judgement;
  std::optional<std::string> participant;
  /// `inactive`, `stable`: a run from the failing judgement that sends a watched message, if there is one.
  std::optional<Steps> waking;
  /// `orphans`: repeats for ever after the trace.
  std::optional<Steps> cycle;
  RACETRACK_FIELDS(premise, trace, message, spans, judgement, participant, waking, cycle)
};

struct Misfit {
  Is<"untyped"> verdict;
  std::string message;
  std::string typeName;
  std::string type;
  /// The equations that the names in the failures' judgements refer to.
  std::string equations;
  std::vector<Failure> failures;
  /// What a brief inference says of the session. Absent if the request has `alternative: false`.
  std::optional<std::variant<Inferred, Untypable, Unknown>> alternative;
  /// Under which the given type fits. Not looked for with `alternative: false`.
  std::optional<WeakerRules> typedWith;
  RACETRACK_FIELDS(verdict, message, typeName, type, equations, failures, alternative, typedWith)
};

template <bool kGiven, class Result>
struct Given : Result {
  explicit Given(Result result = {}) : Result(std::move(result)) {}
  std::bool_constant<kGiven> given;
  RACETRACK_FIELDS_AFTER(Result, given)
};

using CheckResult = std::variant<Given<true, Typed>, Given<true, Misfit>, Given<false, Inferred>,
                                 Given<false, Untypable>, Violated>;

Answered<CheckResult> answerCheck(Job& job);
Answered<InferResult> answerInfer(Job& job);

}  // namespace racetrack::answers
