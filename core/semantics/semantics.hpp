#pragma once

#include <optional>

#include "semantics/languages.hpp"
#include "semantics/lts.hpp"
#include "semantics/words.hpp"

namespace racetrack {

// A session with both of its transition systems: over single queues, and over sets of queues.
class Semantics {
 public:
  Semantics(const Session& written, Budget& budget)
      : setup_(written, budget), words_(budget), languages_(budget), lts_(setup_, words_), lifted_(budget) {}

  Setup& setup() { return setup_; }
  Budget& budget() { return setup_.budget(); }
  Words& words() { return words_; }
  Languages& languages() { return languages_; }

  [[nodiscard]] const Lts& lts() const { return lts_; }
  const Lts& setLts() {
    if (!setLts_) setLts_.emplace(setup_, languages_);
    return *setLts_;
  }

  [[nodiscard]] bool overSets(const Lts& lts) const { return &lts != &lts_; }

  // A state of `lts` as a state of `setLts`.
  State lift(State state) {
    const auto asLanguage = [this](std::uint32_t word) {
      return index(languages_.of(words_.spell(Content{word})));
    };
    state.queue = Queue{setup_.channelArrays().map(index(state.queue), lifted_, asLanguage)};
    return state;
  }

 private:
  Setup setup_;
  Words words_;
  Languages languages_;
  Lts lts_;
  std::optional<Lts> setLts_;
  Memo<2> lifted_;
};

}  // namespace racetrack
