#pragma once

#include <string>

#include "read/read.hpp"

namespace racetrack {

// The user's text after some edits, in which each `let` that a setting overrides says the value that was set.
// The texts below are made so, and therefore mean the same without settings.
std::string withSettings(const Reading& reading, std::vector<Edit> edits = {});

// The user's text with the type of `typed` put in, in place of any that it had.
std::string insertType(const Reading& reading, const Session& typed, Budget& budget);

// The user's type with the network of `session`, whose processes have these equations. The session must have
// been through `nameSubterms`.
std::string insertSession(const Reading& reading, const Session& session, const std::string& equations,
                          Budget& budget);

// Native text with a tidy layout and plain spellings, and otherwise as it was written. Any other format is
// translated, with its comments on top.
std::string formatDocument(const Reading& reading, Budget& budget);

// The session in the paper's notation alone: a family is written out.
std::string expandDocument(const Reading& reading, Budget& budget);

// The edits that turn each `?` of a written input choice into `??`. Every other node that is made of the same
// text is marked with it. Empty if it is no unmarked input, if the format has no marks, or if another choice
// would be marked in part.
std::vector<Edit> markAsOptional(const Document& document, ProcessId choice, Budget& budget);

}  // namespace racetrack
