#pragma once

#include "read/parse/reader.hpp"

namespace racetrack::reader {

// What makes the projection of a protocol with crashes a model.
inline Construct crashesOf(const Asides& asides) { return {asides.firstMayCrash, "a role that may crash"}; }

// Makes a model of a projection in which `crash` is still a message: nobody sends it, no input is optional,
// and the type is gone. Nodes keep their ids. Gives the error, if there is one.
std::optional<Diagnostic> letCrash(Document& projected, const Asides& asides, Budget& budget);

}  // namespace racetrack::reader
