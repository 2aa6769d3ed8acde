#pragma once

#include <string>
#include <vector>

#include "base/diagnostic.hpp"
#include "read/elaborate/constants.hpp"
#include "read/tree/copies.hpp"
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
  // In a family, many branches or participants have one place. These tell them apart, in the order of the
  // places above.
  Copies copies;
  std::vector<std::uint32_t> processCopies;
  std::vector<std::uint32_t> typeCopies;
  std::vector<std::uint32_t> participantCopies;

  // In the order of those of `Modelling`.
  std::vector<Span> assertions;
  std::vector<std::uint32_t> assertionCopies;
  std::vector<Span> arrivals;  // Of a call that is out of range.
};

// One of the things that make a session a model.
struct Construct {
  Span span;
  std::string name;  // As in "a timeout".
  bool isMixedChoice = false;
};

// A session as it was written, or as its family is written out: nothing is merged and branches keep their
// order.
struct Document {
  Session session;
  SourceMap places;
  std::optional<Construct> firstConstruct;
  bool projected = false;  // Its network was found, and is not in the source.
  bool isProcess =
      false;  // It holds a process alone. The one participant of its network is not in the source.
  std::vector<Constant> constants;
  // Its terms were written in a shorter form, and its equations may have names such as `W(2)`.
  bool elaborated = false;
};

}  // namespace racetrack
