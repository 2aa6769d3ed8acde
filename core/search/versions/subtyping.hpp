#pragma once

#include "search/typing/infer.hpp"
#include "search/versions/mirror.hpp"

namespace racetrack {

// How a run tells the two versions apart.
struct Difference {
  enum class Kind : std::uint8_t {
    Unexpected,  // `side` cannot take `message`, which is next for it.
    Waits,       // `side` waits for ever.
    Unread,      // `side` never takes `message`.
  };
  Kind kind = Kind::Waits;
  Participant side{};  // The new one, or the mirror.
  Trace trace;
  Trace cycle{};  // If it can go on for ever, and need not.
  Message message{};
  std::optional<std::size_t> sentAt{};  // Where in the trace the other side sends that.
};

// Whether a new version of a process is a subtype of the old: whether it has a type beside the old one's
// mirror, with no orphan.
class Subtyping {
 public:
  // Goes on until it knows or the budget runs out, or else for `rounds` rounds.
  Subtyping(const Version& older, const Version& newer, bool fair, Budget& budget,
            std::uint32_t rounds = kNone);

  // Empty if the rounds did not settle it, or if the mirror failed only where it had to guess.
  [[nodiscard]] std::optional<bool> holds() const { return holds_; }
  // Where the old one chooses between receivers, and outputs to both could be the next: a run to there.
  [[nodiscard]] const std::optional<Trace>& guess() const { return guess_; }
  // If it does not hold.
  [[nodiscard]] const Difference& difference() const { return difference_; }
  // If it holds: an output of the old one that the new one leaves out in a loop, as a step of the mirror.
  [[nodiscard]] std::optional<Communication> droppedInLoop() const;

  [[nodiscard]] const Mirror& mirror() const { return *mirror_; }
  [[nodiscard]] const Lts& lts() const { return semantics_->lts(); }

 private:
  void attempt(const Version& older, const Version& newer, Mirror::Wiring wiring, std::uint32_t rounds);
  void tellApart(const Obstacle& obstacle);
  void tellApartAtLock(const Obstacle& obstacle);
  std::optional<Trace> firstGuess(const Trace& run);

  Switches switches_;
  Budget* budget_;
  std::optional<Mirror> mirror_;
  std::optional<Semantics> semantics_;
  std::optional<Inferred> inferred_;
  std::optional<bool> holds_;
  std::optional<Trace> guess_;
  Difference difference_;
};

}  // namespace racetrack
