#pragma once

#include <map>

#include "search/outcome.hpp"

namespace racetrack {

// For unfinished participants, a run from the state that ends with their move. It is what they need of
// `path`, as far as the session can take that, or else what a brief search finds. None is looked for for
// `locked`.
std::map<Participant, Trace> findWitnesses(Semantics& semantics, const State& state, const Trace& path,
                                           const std::vector<Participant>& locked);

// The same for one participant, until it knows or the budget runs out. Nothing if it never moves.
std::optional<Trace> findWitness(Semantics& semantics, const State& state, Participant participant);

}  // namespace racetrack
