#include "cli/views.hpp"

namespace racetrack::cli {
namespace {

using answers::Automaton;

void printAutomaton(Report& report, const Automaton& graph) {
  std::vector<std::vector<const Automaton::Edge*>> edgesFrom(graph.nodes.size());
  for (const Automaton::Edge& edge : graph.edges) edgesFrom.at(edge.from).push_back(&edge);
  Table rows;
  for (const Automaton::Node& node : graph.nodes) {
    rows.push_back({{graph.current && *graph.current == node.id ? "•" : " "},
                    {std::to_string(node.id), Style::Strong},
                    {node.name}});
    if (node.kind == answers::NodeKind::End) rows.back().push_back({"end", Style::Faint});
    for (const Automaton::Edge* edge : edgesFrom.at(node.id)) {
      if (rows.back().size() > 3) rows.emplace_back(3);
      rows.back().push_back({edge->label, Style::Notation});
      rows.back().push_back({"→ " + std::to_string(edge->to)});
      if (node.optional) rows.back().push_back({"optional", Style::Faint});
    }
  }
  const std::string kind = graph.kind == answers::GraphKind::Type ? "Type" : "Process of";
  const std::string shown =
      graph.nodes.size() < graph.total ? "the first " + std::to_string(graph.nodes.size()) + " of " : "";
  printSection(
      report,
      kind + (graph.name.empty() ? "" : " " + graph.name) + " (" + shown + counted(graph.total, "node") + ")",
      rows);
}

}  // namespace

void printGraph(Report& report, const answers::GraphResult& result) {
  for (const Automaton& graph : result.graphs) printAutomaton(report, graph);
}

}  // namespace racetrack::cli
