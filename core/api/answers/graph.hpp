#pragma once

#include "api/answers/common.hpp"

namespace racetrack::answers {

// The last is a mixed choice, or one with a timeout.
enum class NodeKind : std::uint8_t { End, Output, Input, Mixed };
constexpr auto namesOf(NodeKind /*any*/) { return enumNames("end", "output", "input", "mixed"); }

enum class GraphKind : std::uint8_t { Type, Process };
constexpr auto namesOf(GraphKind /*any*/) { return enumNames("type", "process"); }

struct Automaton {
  struct Node {
    std::uint32_t id = 0;
    std::string name;
    NodeKind kind = NodeKind::End;
    Nullable<std::string> player;
    std::optional<std::true_type> optional{};
    RACETRACK_FIELDS(id, name, kind, player, optional)
  };
  struct Edge {
    std::uint32_t from = 0;
    std::uint32_t to = 0;
    std::string label;
    RACETRACK_FIELDS(from, to, label)
  };
  GraphKind kind = GraphKind::Type;
  /// The type's name, or the participant.
  std::string name;
  /// Breadth first; the start has id 0.
  std::vector<Node> nodes;
  std::vector<Edge> edges;
  /// The node reached by `trace`. Null for a type that has moved inside a choice, off its own graph.
  Nullable<std::uint32_t> current;
  /// Nodes in the whole graph; more than `nodes` if it was cut at `count`.
  std::uint32_t total = 0;
  RACETRACK_FIELDS(kind, name, nodes, edges, current, total)
};

struct GraphResult {
  std::vector<Automaton> graphs;
  RACETRACK_FIELDS(graphs)
};

Answered<GraphResult> answerGraph(Job& job);

}  // namespace racetrack::answers
