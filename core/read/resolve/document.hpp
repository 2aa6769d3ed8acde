#pragma once

#include <string>
#include <vector>

#include "base/diagnostic.hpp"
#include "terms/session.hpp"

namespace racetrack {

// Where the terms of a session stand in its source.
struct SourceMap {
  // The prefix of each branch, such as `q!l` or `q.l`, by `Graph::numberOf`.
  std::vector<Span> processBranches;
  std::vector<Span> typeBranches;
  // By process branch: the offset of its `?`, or `kNone` for an output and in a format that has no `??`.
  std::vector<std::uint32_t> inputSigns;
  std::vector<Span> participants;  // The `p` of `p[P]`, in the order of `Session::network`.
  Span type;                       // What stands before `|-`, or the name in the type's equation.
  Span network;
};

// A session as it was written: nothing is merged and branches keep their order.
struct Document {
  Session session;
  SourceMap places;
  std::vector<std::string> otherNames;  // Of the equations for networks and queues, which are expanded.
  bool projected = false;               // Its network was found, and is not in the source.
};

}  // namespace racetrack
