#pragma once

#include "certify/transcription.hpp"

namespace racetrack {

// A family for CheckSilence.v: while the reader stands still, none of the awaited messages comes to head a
// channel that is empty in this state of `lts`. The kernel must have accepted that, since this search goes
// on until it succeeds or the budget runs out.
coq::Family proveSilence(Transcription& transcription, const Lts& lts, const State& state, Participant reader,
                         std::vector<Message> awaited);

}  // namespace racetrack
