#pragma once

#include <functional>
#include <vector>

#include "semantics/language_store.hpp"

namespace racetrack {

// A step over sets costs about so many over single queues.
inline constexpr std::uint64_t kCostOverSets = 6;

// Sets of words: what a channel may hold. Results are remembered, so a burst of n messages that may each
// carry any label costs O(n) in all.
class Languages final : public Contents {
 public:
  explicit Languages(Budget& budget);

  Content of(std::span<const Label> word) override;
  Content push(Content content, Label label) override;
  Content pop(Content content, Label head) override { return store_.after(content, head); }
  bool includes(Content larger, Content smaller) override;
  [[nodiscard]] std::uint32_t shortest(Content content) const override { return store_.shortest(content); }
  [[nodiscard]] std::uint32_t longest(Content content) const override { return store_.longest(content); }
  [[nodiscard]] std::uint32_t headCount(Content content) const override {
    return size32(store_.edges(content));
  }
  [[nodiscard]] Label head(Content content, std::uint32_t position) const override {
    return store_.edges(content)[position].label;
  }

  Content unite(Content a, Content b);
  // The words of at least this length. There must be one.
  Content atLeast(Content content, std::uint32_t length);
  // Each word cut to at most `length` labels.
  Content prefixes(Content content, std::uint32_t length);
  [[nodiscard]] std::vector<Label> shortestWord(Content content) const;
  // The language of each of the draft's states.
  std::vector<Content> add(Draft draft) { return store_.add(std::move(draft)); }
  [[nodiscard]] const LanguageStore& store() const { return store_; }

  // A language is defined by its derivatives. A `Key` names one, in words that only `derive` understands.
  using Key = Memo<3>::Key;
  struct Derivatives {
    Content stored{kNone};  // Set if the key names a language of the store. Then nothing else counts.
    bool accepting = false;
    std::vector<std::pair<Label, Key>> edges;  // Sorted by label.
  };
  using Derive = std::function<Derivatives(const Key&)>;
  Content define(const Key& start, Memo<3>& memo, const Derive& derive);

 private:
  [[nodiscard]] Derivatives derive(const Key& key) const;
  Content evaluate(const Key& key);

  Budget* budget_;
  LanguageStore store_;
  Memo<3> results_;
  InternTable<2> inclusions_;  // The pairs known to be included.
};

}  // namespace racetrack
