#pragma once

#include <cstdint>
#include <span>

#include "terms/communication.hpp"

namespace racetrack {

// What one channel holds: a word of labels, or any of a non-empty set of words. `Content{}` is the empty
// channel. An id means something only to the store that made it.
enum class Content : std::uint32_t {};

// All that the rules ask of a channel. They are written once against it, for single queues and for sets.
class Contents {
 public:
  Contents() = default;
  Contents(const Contents&) = delete;
  Contents& operator=(const Contents&) = delete;
  virtual ~Contents() = default;

  virtual Content of(std::span<const Label> word) = 0;
  virtual Content push(Content content, Label label) = 0;
  // What is left of the words that start with `head`. There must be one.
  virtual Content pop(Content content, Label head) = 0;
  virtual bool includes(Content larger, Content smaller) = 0;

  [[nodiscard]] virtual std::uint32_t shortest(Content content) const = 0;
  // `kNone` if there is no longest.
  [[nodiscard]] virtual std::uint32_t longest(Content content) const = 0;
  // The labels that may come first, sorted.
  [[nodiscard]] virtual std::uint32_t headCount(Content content) const = 0;
  [[nodiscard]] virtual Label head(Content content, std::uint32_t position) const = 0;

  [[nodiscard]] bool mayBeEmpty(Content content) const { return shortest(content) == 0; }
};

}  // namespace racetrack
