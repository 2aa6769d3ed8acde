#include "export/coq/vocabulary.hpp"

#include <algorithm>
#include <type_traits>

#include "export/identifiers.hpp"
#include "terms/canonical.hpp"

namespace racetrack::coq {
namespace {

constexpr std::size_t kPrefixLength = 2;

std::vector<std::string> identifiers(const std::string& prefix, const std::vector<std::string>& names,
                                     Budget& budget) {
  std::vector<std::string> spellings;
  spellings.reserve(names.size());
  for (const std::string& name : names) spellings.push_back(toIdentifier(name, "_"));
  spellings = distinct(std::move(spellings), names, budget);
  for (std::string& spelling : spellings) spelling.insert(0, prefix);
  return spellings;
}

// Edges lead forwards unless they close a cycle, which lets the checkers' sweeps end in a few rounds.
std::vector<std::uint32_t> alongEdges(const Digraph& shape) {
  const Components components(shape);
  std::vector<std::uint32_t> order;
  for (std::uint32_t component = 0; component < components.count(); ++component) {
    const auto members = components.members(component);
    order.insert(order.end(), members.begin(), members.end());
  }
  std::reverse(order.begin(), order.end());
  return order;
}

}  // namespace

template <class Id>
Vocabulary::Nodes Vocabulary::numbered(const Terms<Id>& terms, const std::string& prefix,
                                       const std::string& finished, Budget& budget) {
  Nodes nodes{alongEdges(shapeOf(terms.graph, budget)), std::vector<std::string>(terms.graph.size())};
  for (std::size_t place = 0; place < nodes.order.size(); ++place)
    nodes.spellings[nodes.order[place]] = std::to_string(place + 1);
  std::vector<std::string> names;
  for (const Equation<Id>& equation : terms.equations) names.push_back(equation.name);
  names.push_back(finished);
  const std::vector<std::string> spellings = identifiers(prefix, names, budget);
  // Backwards, so that a node with several names keeps its first.
  for (std::size_t i = terms.equations.size(); i-- > 0;)
    nodes.spellings[index(terms.equations[i].node)] = spellings[i];
  nodes.spellings.front() = spellings.back();
  return nodes;
}

Vocabulary::Vocabulary(const Session& session, Script& script, Budget& budget)
    : session_(&session),
      script_(&script),
      participants_(identifiers("p_", session.names.participants, budget)),
      labels_(identifiers("l_", session.names.labels, budget)),
      processes_(numbered(session.processes, "P_", "0", budget)),
      types_(numbered(session.types, "G_", "End", budget)) {
  for (const std::uint32_t node : processes_.order) {
    if (session.processes.graph.optional(ProcessId{node})) marks_.push_back(ProcessId{node});
  }
}

std::string Vocabulary::operator()(const Communication& step) const {
  return (step.sends() ? "Send " : "Read ") + (*this)(step.player) + " " + (*this)(step.peer) + " " +
         (*this)(step.label);
}

void Vocabulary::defineNames(const char* type, const std::vector<std::string>& names,
                             const std::vector<std::string>& spellings) const {
  for (std::size_t i = 0; i < names.size(); ++i) {
    const bool respelled = spellings[i].substr(kPrefixLength) != names[i];
    script_->line("Definition " + spellings[i] + " : " + type + " := " + std::to_string(i + 1) + "." +
                  (respelled ? " " + quotedComment(names[i]) : ""));
  }
}

template <class Id>
void Vocabulary::defineEquations(const Graph<Id>& graph, const Nodes& nodes) const {
  constexpr bool kGlobal = std::is_same_v<Id, TypeId>;
  for (std::size_t place = 0; place < nodes.order.size(); ++place) {
    const std::string number = std::to_string(place + 1);
    const std::string& spelling = nodes.spellings[nodes.order[place]];
    if (spelling != number) script_->define(spelling, "name", number);
  }
  const auto branch = [this](const Branch<Id>& b) {
    return "(" + (*this)(b.peer) + ", " + (*this)(b.label) + ", " + (*this)(b.next) + ")";
  };
  const auto body = [&](Id node) -> std::string {
    if (graph.direction(node) == Action::End) return kGlobal ? "End" : "Zero";
    const bool sends = graph.direction(node) == Action::Send;
    const std::string choice = kGlobal ? (sends ? "Sends " : "Reads ") + (*this)(graph.player(node))
                               : sends ? "Output"
                                       : "Input";
    return choice + " " + script_->listOf("participant * label * name", graph.branches(node), branch);
  };
  const auto equation = [&](std::uint32_t node) {
    return "(" + nodes.spellings[node] + ", " + body(Id{node}) + ")";
  };
  const std::string term = kGlobal ? "global" : "process";
  const std::string rows = script_->listOf("name * " + term, nodes.order, equation, Script::Layout::Rows);
  script_->define(kGlobal ? "types" : "processes", "table " + term, "table_of " + rows);
}

void Vocabulary::defineSession() const {
  defineNames("participant", session_->names.participants, participants_);
  defineNames("label", session_->names.labels, labels_);
  script_->line();
  defineEquations(session_->processes.graph, processes_);
  if (hasOptionalInputs()) script_->define("marks", "list name", script_->listOf("name", marks_, *this));
  const std::string network =
      script_->listOf("participant * name", session_->network, [this](const Located& located) {
        return "(" + (*this)(located.participant) + ", " + (*this)(located.process) + ")";
      });
  const std::string queue =
      script_->listOf("participant * label * participant", session_->queue, [this](const Message& m) {
        return "(" + (*this)(m.sender) + ", " + (*this)(m.label) + ", " + (*this)(m.receiver) + ")";
      });
  script_->define("start", "session", "session_of " + network + " " + queue);
}

void Vocabulary::defineType() const { defineEquations(session_->types.graph, types_); }

}  // namespace racetrack::coq
