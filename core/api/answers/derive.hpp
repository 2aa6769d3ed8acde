#pragma once

#include "api/answers/common.hpp"
#include "kernel/typing/premises.hpp"

namespace racetrack::answers {

// In the order of `Action`.
enum class TypingRule : std::uint8_t { End, Out, In };
constexpr auto namesOf(TypingRule /*any*/) { return enumNames("End", "Out", "In"); }

struct Judgement {
  std::uint32_t id = 0;
  /// Null where a premise of the rule fails, and where the check stopped.
  Nullable<TypingRule> rule;
  /// `type ⊢ network ∥ queue`, with long parts cut by `…`.
  std::string text;
  std::string type;
  std::string network;
  /// Messages, or for a set of queues an invariant such as `p→q: (a·b)*`. `∅` if empty.
  std::string queue;
  /// Ids. One that was met before is a reference.
  std::vector<std::uint32_t> premises;
  /// The communication that leads to each premise.
  Steps steps;
  /// Rule In: the branches of J, and the watched messages, such as `<q,l,r>`.
  std::optional<Steps> live;
  std::optional<std::vector<std::string>> watched;
  /// The premises that fail here. The conclusion has `bounded`, if that fails.
  std::optional<std::vector<Premise>> fails;
  RACETRACK_FIELDS(id, rule, text, type, network, queue, premises, steps, live, watched, fails)
};

enum class TypingVerdict : std::uint8_t { Typed, Untyped };
constexpr auto namesOf(TypingVerdict /*any*/) { return enumNames("typed", "untyped"); }

struct DeriveResult {
  /// If `untyped`, the derivation goes as far as the first failure; it is empty if no type was given.
  TypingVerdict verdict = TypingVerdict::Typed;
  bool given = false;
  std::string message;
  std::string typeName;
  /// The equations that the judgements' names refer to.
  std::string equations;
  bool sets = false;
  /// Judgements in the whole derivation. The conclusion has id 0.
  std::uint32_t total = 0;
  /// The premises that the given type fails, and the id of the judgement where it does.
  std::vector<Premise> fails;
  std::optional<std::uint32_t> failsAt;
  /// With `to: 'latex'`.
  std::optional<std::string> text;
  /// Breadth first from `at`, at most `count`.
  std::vector<Judgement> judgements;
  RACETRACK_FIELDS(verdict, given, message, typeName, equations, sets, total, fails, failsAt, text,
                   judgements)
};

Answered<DeriveResult> answerDerive(Job& job);

}  // namespace racetrack::answers
