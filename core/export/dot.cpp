#include <algorithm>

#include "export/export.hpp"
#include "export/states.hpp"
#include "print/layout.hpp"
#include "print/print.hpp"

namespace racetrack {
namespace {

constexpr std::size_t kMessagesInCaption = 8;

std::string quoted(std::string_view text) {
  std::string out = "\"";
  for (const char byte : text) {
    if (byte == '"' || byte == '\\') out += '\\';
    out += byte;
    if (byte == '&') out += "amp;";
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
  Clusters(const Tokenizer& tokenizer, const Graph<Id>& graph, std::string& out, Budget& budget)
      : tokenizer_(tokenizer), graph_(graph), states_(graph, budget), out_(out), budget_(budget) {}

  // The edges of a process have its participant as their player.
  void add(const std::string& id, std::string_view title, Id root, std::optional<Participant> participant) {
    const auto nodeId = [&](Id node) { return id + '_' + std::to_string(states_.number(node)); };
    const std::vector<Id>& nodes = states_.from(root);
    out_ += "  subgraph cluster_" + id + " {\n    label=" + quoted(title) + ";\n";
    out_ += "    " + id + "_start [shape=point, width=0.05];\n";
    out_ += "    " + id + "_start -> " + nodeId(root) + ";\n";
    for (const Id node : nodes) {
      requireRoom(out_.size(), budget_);
      if (node == Id{}) out_ += "    " + nodeId(node) + " [shape=doublecircle, width=0.15];\n";
      const std::string& name = tokenizer_.nameOf(node);
      if (!name.empty()) out_ += "    " + nodeId(node) + " [shape=ellipse, label=" + quoted(name) + "];\n";
      for (const auto& branch : graph_.branches(node)) {
        budget_.tick();
        const Communication step{participant.value_or(graph_.player(node)), graph_.action(node), branch.peer,
                                 branch.label};
        out_ += "    " + nodeId(node) + " -> " + nodeId(branch.next);
        out_ += " [label=" + quoted(' ' + print(tokenizer_.session().names, step) + ' ') + "];\n";
      }
    }
    out_ += "  }\n";
  }

 private:
  const Tokenizer& tokenizer_;
  const Graph<Id>& graph_;
  States<Id> states_;
  std::string& out_;
  Budget& budget_;
};

}  // namespace

std::string writeDot(const Session& session, Budget& budget) {
  const Tokenizer tokenizer(session);
  std::string out =
      "digraph session {\n"
      "  graph [style=rounded, color=gray, margin=16, ranksep=0.3];\n"
      "  node [shape=circle, label=\"\", width=0.2, height=0.2, margin=0.03];\n"
      "  edge [arrowsize=0.7];\n";
  if (!session.queue.empty()) out += "  label=" + quoted(queueCaption(session)) + ";\n";
  if (session.type) {
    Clusters<TypeId>(tokenizer, session.types.graph, out, budget)
        .add("type", "global type", *session.type, {});
  }
  Clusters<ProcessId> processes(tokenizer, session.processes.graph, out, budget);
  for (const auto& [participant, process] : session.network) {
    processes.add('p' + std::to_string(index(participant)), session.names[participant], process, participant);
  }
  return out + "}\n";
}

}  // namespace racetrack
