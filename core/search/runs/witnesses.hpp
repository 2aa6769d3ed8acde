#pragma once

#include <map>
#include <optional>
#include <vector>

#include "semantics/semantics.hpp"

namespace racetrack {

// For an unfinished participant: a run from the state that ends with its move, or none if it never moves.
// One for whom the search gave up has no entry.
using Witnesses = std::map<Participant, std::optional<Trace>>;

// Each run is what its participant needs of `path`, as far as the session can take that, or else, in a large
// session, of a plain run, or else what a brief search finds.
Witnesses findWitnesses(Semantics& semantics, const State& state, const Trace& path,
                        const std::vector<Participant>& locked);

// For one participant, until it knows or the budget runs out.
std::optional<Trace> findWitness(Semantics& semantics, const State& state, Participant participant);

}  // namespace racetrack
