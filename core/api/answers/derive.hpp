#pragma once

#include "api/answers/common.hpp"
#include "kernel/premises.hpp"

namespace racetrack::answers {

// In the order of `Action`.
enum class TypingRule : std::uint8_t { End, Out, In };
constexpr auto namesOf(TypingRule /*any*/) { return enumNames("End", "Out", "In"); }

struct Judgement {
  std::uint32_t id = 0;
  Nullable<TypingRule> rule;
  std::string text;
  std::string type;
  std::string network;
  std::string queue;
  std::vector<std::uint32_t> premises;
  Steps steps;
  std::optional<Steps> live;
  std::optional<std::vector<std::string>> watched;
  std::optional<std::vector<Premise>> fails;
  RACETRACK_FIELDS(id, rule, text, type, network, queue, premises, steps, live, watched, fails)
};

enum class TypingVerdict : std::uint8_t { Typed, Untyped };
constexpr auto namesOf(TypingVerdict /*any*/) { return enumNames("typed", "untyped"); }

struct DeriveResult {
  TypingVerdict verdict = TypingVerdict::Typed;
  bool given = false;
  std::string message;
  std::string typeName;
  std::string equations;
  bool sets = false;
  std::uint32_t total = 0;
  std::vector<Premise> fails;
  std::optional<std::uint32_t> failsAt;
  std::optional<std::string> text;
  std::vector<Judgement> judgements;
  RACETRACK_FIELDS(verdict, given, message, typeName, equations, sets, total, fails, failsAt, text,
                   judgements)
};

Answered<DeriveResult> answerDerive(Job& job);

}  // namespace racetrack::answers
