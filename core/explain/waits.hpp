#pragma once

#include <string>
#include <vector>

#include "explain/view.hpp"

namespace racetrack {

// The branches of the participant's process.
std::vector<Communication> offered(const Lts& lts, const State& state, Participant participant);

// "`r` waits for `p?d`, which `p` never sends after choosing `s!b`." `run` leads from the start to the state.
// `forEver` says that the reader is known never to move again.
std::string whyWaiting(const View& view, const Lts& lts, const Trace& run, const State& state,
                       Participant reader, bool forEver);

}  // namespace racetrack
