#pragma once

#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "search/explore/sets.hpp"
#include "search/freedom/balance_finder.hpp"
#include "search/properties/prober.hpp"

namespace racetrack {

// Asks each open question of the narrowest scope that can answer it. Only for plain sessions.
class NarrowSearch {
 public:
  NarrowSearch(Semantics& semantics, Properties& properties, Prober& prober)
      : semantics_(&semantics), properties_(&properties), prober_(&prober) {}

  void attempt(Effort effort);

 private:
  // It goes on from round to round.
  struct Progress {
    StateSpace space;
    std::vector<std::uint32_t> lengths{};  // The attempts point into them.
    std::vector<SetAttempt> attempts{};
  };

  [[nodiscard]] bool hasQuestionsFor(Scope scope) const;
  void explore(Scope scope, Effort effort);
  void exploreOverSets(Progress& progress, Effort effort);

  Semantics* semantics_;
  Properties* properties_;
  Prober* prober_;
  std::optional<BalanceFinder> balances_;
  std::map<std::pair<Scope::Kind, Participant>, Progress> progress_;
};

}  // namespace racetrack
