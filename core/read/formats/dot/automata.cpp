#include "read/formats/dot/automata.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "read/formats/dot/grammar.hpp"
#include "read/formats/mpstk/payloads.hpp"
#include "read/parse/machines.hpp"

namespace racetrack::reader::dot {
namespace {

class GraphAssembler : public MachineAssembler {
 public:
  using MachineAssembler::MachineAssembler;

  void openGraph(Match /*header*/) {
    constexpr std::size_t kLongestRole = 40;  // It is repeated in every name.
    const std::string& role = tokens.symbols[nameOf(Part::Actor)];
    openMachine(nameOf(Part::Actor), role.size() > kLongestRole ? "P" : "P_" + role);
    mentioned_.clear();
    pathStart_ = 0;
    label_.reset();
    edges_.clear();
    entries_.clear();
  }

  void addState(Match match) {
    if (tokens.kind(match.first) != kText) return mentioned_.push_back(tokens.symbol(match.first));
    // It may come to be part of the name of an equation.
    const Symbol text = texts_.intern(tokens.text(match.first));
    if (text == stateOfText_.size()) stateOfText_.push_back(tokens.symbols.fresh("s"));
    mentioned_.push_back(stateOfText_[text]);
  }

  void setAttribute(Match match) {
    const std::string& name = tokens.name(match.first);
    if (name == "label") label_ = {match.first + 2, match.last};
    if (name == "label" && tokens.text(match.last) == "\"\"") label_.reset();
    if (name == "dir" && isOneOf(tokens.text(match.last), "back", "both"))
      refuse(tokens.span(match.first, match.last), "an edge that is drawn backwards",
             "write it from its source to its target");
  }

  void closeDefaults(Match match) {
    if (std::exchange(label_, {}) && tokens.name(match.first) == "edge")
      refuse(tokens.span(match.first, match.last), "a label for all edges", "give each edge its own");
  }

  void closePath(Match match) {
    const std::optional<Match> label = std::exchange(label_, {});
    for (std::size_t at = std::exchange(pathStart_, mentioned_.size()) + 1; at < mentioned_.size(); ++at) {
      const Edge edge{mentioned_[at - 1], mentioned_[at], tokens.span(match.first, match.last)};
      (label ? edges_ : entries_).push_back(edge);
      if (label) addEdge(edge, *label);
    }
  }

  void closeGraph(Match /*graph*/) {
    const Symbol start = entries_.empty() ? firstToMove() : markedStart();
    const std::optional<Unreached> unreached = closeMachine(start, spanOf(Part::Actor));
    if (report.failed()) return;
    const Symbol zero = tokens.symbols.find("0");
    const bool hasZero =
        std::any_of(edges_.begin(), edges_.end(), [&](const Edge& edge) { return edge.source == zero; });
    if (entries_.empty() && (unreached || (hasZero && start != zero))) {
      report.error("unknown-start", spanOf(Part::Actor),
                   "it is not clear where this automaton starts; mark the state with an edge that has no "
                   "label, as in `start -> 0`");
    } else if (unreached) {
      report.warning("unreachable-state", unreached->transition,
                     "this automaton never comes here from its start");
    }
  }

 private:
  struct Edge {
    Symbol source;
    Symbol target;
    Span span;
  };

  void refuse(Span span, const std::string& construct, const char* remedy) {
    report.error("unsupported-construct", span, construct + " is not supported: " + remedy);
  }

  void addEdge(const Edge& edge, Match label) {
    Input input = inputOf(tokens, label.first, label.last + 1);
    if (!parse<Communication>(input)) {
      return report.error("syntax", tokens.span(label.first, label.last),
                          "expected a label such as `\"server!hello\"` or `\"client?ok(Int)\"`");
    }
    note({label.first + 2, label.first + 2}, Part::Direction);
    note({label.first + 3, label.last - 1}, Part::Label);
    addTransition(edge.source,
                  {.shape = Shape::Prefix,
                   .action = direction(),
                   .peer = tokens.symbol(label.first + 1),
                   .label = labels_.label(),
                   .span = tokens.span(label.first + 1, label.last - 1)},
                  edge.target);
  }

  // Final states are often listed first, to give them a shape.
  Symbol firstToMove() {
    std::vector<Symbol> sources;
    for (const Edge& edge : edges_) sources.push_back(edge.source);
    std::sort(sources.begin(), sources.end());
    const auto first = std::find_if(mentioned_.begin(), mentioned_.end(), [&](Symbol state) {
      return std::binary_search(sources.begin(), sources.end(), state);
    });
    return first == mentioned_.end() ? nameOf(Part::Actor) : *first;
  }

  Symbol markedStart() {
    const Edge& entry = entries_.front();
    const bool alone =
        entry.source != entry.target && std::none_of(edges_.begin(), edges_.end(), [&](const Edge& edge) {
          return isOneOf(entry.source, edge.source, edge.target);
        });
    if (!alone || entries_.size() > 1) {
      report.error("syntax", entries_[alone ? 1 : 0].span,
                   "this edge needs a label such as `[label=\"server!hello\"]`; only the one that marks the "
                   "start has none");
    }
    return entry.target;
  }

  SortedLabels labels_{*this};
  std::vector<Symbol> mentioned_;  // The states of the graph, each time that one is written.
  std::size_t pathStart_ = 0;      // Among those.
  std::optional<Match> label_;
  std::vector<Edge> edges_;
  std::vector<Edge> entries_;  // The edges with no label.
  Symbols texts_;
  std::vector<Symbol> stateOfText_;
};

// clang-format off
template <class Rule> struct Actions : SharedActions<Rule> {};
template <> struct Actions<Header> : Call<&GraphAssembler::openGraph> {};
template <> struct Actions<State> : Call<&GraphAssembler::addState> {};
template <> struct Actions<Attribute> : Call<&GraphAssembler::setAttribute> {};
template <> struct Actions<Defaults> : Call<&GraphAssembler::closeDefaults> {};
template <> struct Actions<Path> : Call<&GraphAssembler::closePath> {};
template <> struct Actions<Graph> : Call<&GraphAssembler::closeGraph> {};
// clang-format on

}  // namespace

bool explainGraph(const Tokens& tokens, std::uint32_t at, Report& report) {
  const char kind = tokens.kind(at);
  const char* message = nullptr;
  if (kind == kSubgraph || (kind == '{' && tokens.kind(at - 1) != kDigraph))
    message =
        "a subgraph is not supported: give each role a `digraph` of its own, and each edge one source and "
        "one target";
  if (kind == kStrict) message = "`strict` is not supported: it would merge edges; leave it out";
  if (kind == kDefaults && matches<TextStart>(tokens, at))
    message = "a graph without directions is not supported: write `digraph` and `->`";
  if (message != nullptr) report.error("unsupported-construct", tokens.span(at), message);
  return message != nullptr;
}

Parsed parseAutomata(Tokens& tokens, Report& report, Budget& budget) {
  GraphAssembler assembler(tokens, report, budget);
  parseEntries<Graph, Actions>(assembler, [&](std::uint32_t at) {
    return tokens.kind(at - 1) != kStrict && matches<TextStart>(tokens, at);
  });
  Parsed parsed = assembler.finishNetwork();
  refuseMissingRoles(
      parsed.tree, "automaton",
      "put the automata together, in one text or by `--with`, each a `digraph` that is named after its role",
      report);
  return parsed;
}

}  // namespace racetrack::reader::dot
