#pragma once

#include <vector>

#include "base/intern_table.hpp"
#include "semantics/contents.hpp"

namespace racetrack {

// Single words, as hash-consed Braun trees: a tree's shape depends on its length alone, so equal words have
// equal ids, and both ends cost the logarithm of the length.
class Words final : public Contents {
 public:
  explicit Words(Budget& budget);

  Content of(std::span<const Label> word) override;
  Content push(Content content, Label label) override;
  Content pop(Content content, Label head) override;
  bool includes(Content larger, Content smaller) override { return larger == smaller; }
  [[nodiscard]] std::uint32_t shortest(Content content) const override { return lengths_[index(content)]; }
  [[nodiscard]] std::uint32_t longest(Content content) const override { return shortest(content); }
  [[nodiscard]] std::uint32_t headCount(Content content) const override {
    return content == Content{} ? 0 : 1;
  }
  [[nodiscard]] Label head(Content content, std::uint32_t /*position*/) const override {
    return at(content).head;
  }

  [[nodiscard]] std::vector<Label> spell(Content content, std::uint32_t atMost = kNone) const;

 private:
  struct Tree {
    Label head;
    Content odd;   // The labels at positions 1, 3, 5, …
    Content even;  // Those at 2, 4, 6, …
  };
  [[nodiscard]] Tree at(Content content) const;
  Content make(const Tree& tree);
  Content strided(std::span<const Label> word, std::size_t first, std::size_t stride);

  InternTable<3> trees_;
  MeteredVector<std::uint32_t> lengths_;
};

}  // namespace racetrack
