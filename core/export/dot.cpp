#include <algorithm>

#include "base/output.hpp"
#include "base/unicode.hpp"
#include "base/unicode_data.hpp"
#include "export/export.hpp"
#include "export/states.hpp"
#include "print/model.hpp"

namespace racetrack {
namespace {

constexpr std::size_t kMessagesInCaption = 8;
// Graphviz reads at most 16,384 bytes between two escapes, lays out nothing wider than 65,535 points, and
// counts the lines of a label in 15 bits.
constexpr std::size_t kLabelColumns = 100;
constexpr std::size_t kMostLabelLines = 30'000;
constexpr std::size_t kColumnsOfLoops = 2000;

std::string quoted(std::string_view text) {
  const std::size_t columns = std::max(kLabelColumns, text.size() / kMostLabelLines);
  std::string out = "\"";
  for (std::size_t column = 0; !text.empty(); ++column) {
    const char32_t character = takeCharacter(text);
    // An accent stays with its letter, unless there is no end of them.
    if (column >= columns && (column >= 2 * columns || !isAccent(character))) {
      out += "\\n";
      column = 0;
    }
    if (character == '"' || character == '\\') out += '\\';
    appendCharacter(out, character);
    if (character == '&') out += "amp;";
  }
  return out + '"';
}

std::string queueCaption(const Session& session) {
  std::string caption = "queue: ";
  const std::size_t shown = std::min(session.queue.size(), kMessagesInCaption);
  for (std::size_t i = 0; i < shown; ++i)
    caption += (i > 0 ? "." : "") + print(session.names, session.queue[i]);
  if (shown < session.queue.size())
    caption += " and " + std::to_string(session.queue.size() - shown) + " more";
  return caption;
}

// Node names are made of numbers, so a user's text stands only in labels.
template <class Id>
class Clusters {
 public:
  Clusters(const Tokenizer& tokenizer, const Graph<Id>& graph, Output& out, Budget& budget)
      : tokenizer_(tokenizer), graph_(graph), states_(graph, budget), out_(out), budget_(budget) {}

  // The edges of a process have its participant as their player.
  void add(const std::string& id, std::string_view title, Id root, std::optional<Participant> participant) {
    const std::vector<Id>& nodes = states_.from(root);
    out_ += "  subgraph cluster_" + id + " {\n    label=" + quoted(title) + ";\n";
    out_ += "    " + id + "_start [shape=point, width=0.05];\n";
    out_ += "    " + id + "_start -> " + nodeId(id, root) + ";\n";
    for (const Id node : nodes) {
      const std::string& name = tokenizer_.nameOf(node);
      if (participant && isOutOfRange(tokenizer_.session(), ProcessId{index(node)})) {
        out_ += "    " + nodeId(id, node) + " [shape=octagon, label=\"out of range\"];\n";
      } else if (graph_.branches(node).empty()) {
        out_ += "    " + nodeId(id, node) + " [shape=doublecircle, width=0.15];\n";
      } else if (!name.empty()) {
        out_ += "    " + nodeId(id, node) + " [shape=ellipse, label=" + quoted(name) + "];\n";
      }
      addEdges(id, node, participant.value_or(graph_.player(node)));
    }
    out_ += "  }\n";
  }

 private:
  [[nodiscard]] std::string nodeId(const std::string& id, Id node) const {
    return id + '_' + std::to_string(states_.number(node));
  }

  // Graphviz sets the loops of a node side by side, so those that would be too wide share one edge.
  void addEdges(const std::string& id, Id node, Participant player) {
    const auto addEdge = [&](Id next, const std::string& label) {
      out_ += "    " + nodeId(id, node) + " -> " + nodeId(id, next);
      out_ += " [label=" + quoted(' ' + label + ' ') + "];\n";
    };
    std::size_t loopColumns = 0;
    Output shared(budget_);
    for (const auto& branch : graph_.branches(node)) {
      const std::string label = print(tokenizer_.session().names, branch.by(player), graph_.optional(node));
      if (branch.next == node) loopColumns += std::min(label.size(), kLabelColumns);
      if (branch.next == node && loopColumns > kColumnsOfLoops) {
        shared += shared.empty() ? label : ", " + label;
      } else {
        addEdge(branch.next, label);
      }
    }
    if (!shared.empty()) addEdge(node, shared.take());
  }

  const Tokenizer& tokenizer_;
  const Graph<Id>& graph_;
  States<Id> states_;
  Output& out_;
  Budget& budget_;
};

}  // namespace

std::string writeDot(const Session& session, Budget& budget) {
  const Tokenizer tokenizer(session);
  Output out(budget);
  out +=
      "digraph session {\n"
      "  graph [style=rounded, color=gray, margin=16, ranksep=0.3];\n"
      "  node [shape=circle, label=\"\", width=0.2, height=0.2, margin=0.03];\n"
      "  edge [arrowsize=0.7];\n";
  std::string caption = session.queue.empty() ? "" : queueCaption(session);
  for (const std::string& failures : failureStatements(session))
    caption += (caption.empty() ? "" : "; ") + failures;
  if (!caption.empty()) out += "  label=" + quoted(caption) + ";\n";
  if (session.type) {
    Clusters<TypeId>(tokenizer, session.types.graph, out, budget)
        .add("type", "global type", *session.type, {});
  }
  Clusters<ProcessId> processes(tokenizer, session.processes.graph, out, budget);
  for (const auto& [participant, process] : session.network) {
    processes.add('p' + std::to_string(index(participant)), session.names[participant], process, participant);
  }
  out += "}\n";
  return out.take();
}

}  // namespace racetrack
