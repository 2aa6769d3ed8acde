#pragma once

#include <optional>
#include <string>
#include <vector>

#include "terms/graph.hpp"
#include "terms/modelling.hpp"

namespace racetrack {

// Each list is sorted by code point. A label's name includes its payload: `ok(Int,Bool)`.
struct Names {
  std::vector<std::string> participants;  // All that are mentioned, in the network or not.
  std::vector<std::string> labels;
  std::vector<std::string> defined{};  // By the text's equations, used or not. No new equation takes one.

  [[nodiscard]] const std::string& operator[](Participant p) const { return participants[index(p)]; }
  [[nodiscard]] const std::string& operator[](Label l) const { return labels[index(l)]; }
};

template <class Id>
struct Equation {
  std::string name;
  Id node{};
};

template <class Id>
struct Terms {
  Graph<Id> graph;
  std::vector<Equation<Id>> equations;  // In source order. Several may name one node.
};

struct Located {
  Participant participant{};
  ProcessId process{};
};

// A network with its queue, a global type, or both.
struct Session {
  Names names;
  Terms<ProcessId> processes;
  Terms<TypeId> types;
  std::vector<Located> network;  // In source order. Empty if the document holds only a type.
  std::vector<Message> queue;    // Oldest first.
  std::optional<TypeId> type;
  std::string typeName;  // Empty if the type has no name.
  bool arrows = false;   // Print its type with `p -> q : l` wherever that says the same.
  Modelling modelling{};
};

}  // namespace racetrack
