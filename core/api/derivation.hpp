#pragma once

#include <optional>
#include <vector>

#include "api/answers/derive.hpp"
#include "api/job.hpp"
#include "search/typing/check.hpp"

namespace racetrack {

// The derivation to show: all of it if the session is typed, else as far as a failure of the given type.
class Derivation {
 public:
  // Without a given type, inference goes on for at most `rounds`.
  Derivation(Job& job, std::uint32_t rounds);
  Derivation(const Derivation&) = delete;
  Derivation& operator=(const Derivation&) = delete;

  struct Line {
    answers::Nullable<answers::TypingRule>
        rule;  // Null where it does not apply, and where the derivation was cut.
    std::vector<Premise> fails;
    Instance instance;
  };
  Line line(std::uint32_t judgement);
  // The judgements that the request asks for, breadth first. `most` holds if it gives no count.
  [[nodiscard]] std::vector<std::uint32_t> shown(std::uint32_t most) const;
  std::string latex();

  // `type` is what to call the type.
  [[nodiscard]] std::string summary(const std::string& type) const;
  [[nodiscard]] std::vector<Premise> failing() const { return checked_.failing(); }
  // The judgement at which the given type is refused.
  [[nodiscard]] std::optional<std::uint32_t> failsAt() const;
  [[nodiscard]] bool typed() const { return checked_.typing.has_value(); }
  // Empty if there is no type to derive anything for.
  [[nodiscard]] const Unfolding& judgements() const {
    return typed() ? checked_.typing->derivation() : partial_;
  }
  [[nodiscard]] const View& view() const { return view_.value(); }

 private:
  void derive(std::uint32_t rounds);
  void unfoldToFailure();
  std::vector<ProofLine> proofLines();

  Job* job_;
  Semantics* semantics_;
  std::optional<View> view_;
  std::optional<Rules> rules_;
  Checked checked_;
  std::optional<Reason> obstacle_;
  Unfolding partial_;
};

}  // namespace racetrack
