#pragma once

#include <optional>
#include <vector>

#include "explain/view.hpp"
#include "search/infer.hpp"

namespace racetrack {

// The derivation to show: all of it if the session is typed, else as far as a failure of the given type.
class Derivation {
 public:
  // Without a given type, inference goes on for at most `rounds`.
  Derivation(Semantics& semantics, Variant variant, std::uint32_t rounds);
  Derivation(const Derivation&) = delete;
  Derivation& operator=(const Derivation&) = delete;

  struct Line {
    const char* rule = nullptr;  // Null where a premise fails, and where the derivation was cut.
    std::vector<Premise> fails;
    Instance instance;
  };
  Line line(std::uint32_t judgement);
  // Breadth first from one judgement.
  [[nodiscard]] std::vector<std::uint32_t> from(std::uint32_t judgement, std::uint32_t count) const;
  std::vector<ProofLine> proofLines(std::uint32_t judgement, std::uint32_t count);

  [[nodiscard]] bool typed() const { return checked_.typing.has_value(); }
  // Empty if there is no type to derive anything for.
  [[nodiscard]] const Unfolding& judgements() const {
    return typed() ? checked_.typing->derivation() : partial_;
  }
  [[nodiscard]] const View& view() const { return view_.value(); }

 private:
  void unfoldToFailure();

  Semantics* semantics_;
  std::optional<View> view_;
  std::optional<Rules> rules_;
  Checked checked_;
  Unfolding partial_;
};

}  // namespace racetrack
