#include <algorithm>
#include <type_traits>
#include <unordered_set>
#include <utility>

#include "print/arrows.hpp"
#include "print/print.hpp"

namespace racetrack {
namespace {

// A shared term of at most this many characters reads better written out. It also bounds what sharing costs.
constexpr std::uint32_t kTiny = 24;
constexpr std::uint32_t kDeepestNesting = 12;
constexpr std::uint32_t kPunctuation = 3;  // Per branch, and the guessed length of a name.

class NameSupply {
 public:
  explicit NameSupply(const Names& names) : names_(names) {}

  // False if no equation can have the name, or one has it already.
  bool claim(const std::string& name) {
    if (name.empty() || name == "0" || name == "end" || name == "End" || name == "END") return false;
    return taken_.insert(name).second;
  }

  std::string primed(std::string name) {
    while (!claimNew(name)) name += '\'';
    return name;
  }

  std::string numbered(char letter, std::uint32_t& counter) {
    std::string name;
    do {
      name = letter + std::to_string(++counter);
    } while (!claimNew(name));
    return name;
  }

 private:
  // An equation may share a participant's name, but that is confusing.
  bool claimNew(const std::string& name) {
    const auto in = [&](const auto& sorted) {
      return std::binary_search(sorted.begin(), sorted.end(), name);
    };
    return !in(names_.participants) && !in(names_.defined) && claim(name);
  }

  const Names& names_;
  std::unordered_set<std::string> taken_;
};

template <class Id>
class Namer {
 public:
  Namer(const Names& names, const Graph<Id>& graph, std::vector<Equation<Id>>& equations,
        std::vector<Id> roots, bool keepUnused, Budget& budget)
      : names_(names),
        graph_(graph),
        equations_(equations),
        roots_(std::move(roots)),
        budget_(budget),
        nodes_(graph.size(), budget) {
    if (keepUnused) {
      for (const auto& equation : equations) roots_.push_back(equation.node);
    }
    countUses();
    if (!keepUnused) dropUnused();
  }

  // Drops the equations whose names cannot be printed, or are taken.
  void claimNames(NameSupply& supply) {
    std::erase_if(equations_, [&](const auto& equation) { return !supply.claim(equation.name); });
    for (const auto& equation : equations_) at(equation.node).name = Name::Given;
  }

  void give(std::string name, Id node) {
    equations_.push_back({std::move(name), node});
    at(node).name = Name::Given;
  }

  // Marks the nodes that cannot be written in place.
  void choose() {
    for (const Id root : roots_) explore(root);
    for (const auto& equation : equations_) explore(equation.node);
  }

  [[nodiscard]] bool needsName(Id node) { return at(node).name == Name::Needed; }

  // Names the marked nodes in the order in which the text mentions them.
  void number(char letter, NameSupply& supply) {
    std::uint32_t counter = 0;
    std::vector<Id> pending;
    const auto pushBranches = [&](Id node) {
      const auto branches = graph_.branches(node);
      for (auto branch = branches.rbegin(); branch != branches.rend(); ++branch)
        pending.push_back(branch->next);
    };
    const auto read = [&] {
      while (!pending.empty()) {
        budget_.tick();
        const Id node = pending.back();
        pending.pop_back();
        if (needsName(node) && !spare(node)) give(supply.numbered(letter, counter), node);
        if (at(node).name == Name::None && firstReading(node)) pushBranches(node);
      }
    };
    pending.assign(roots_.rbegin(), roots_.rend());
    read();
    // NOLINTNEXTLINE(modernize-loop-convert): reading adds equations.
    for (std::size_t i = 0; i < equations_.size(); ++i) {
      if (firstReading(equations_[i].node)) pushBranches(equations_[i].node);
      read();
    }
  }

 private:
  enum class Name : std::uint8_t { None, Needed, Given };
  enum class Visit : std::uint8_t { New, Open, Closed, Read };
  struct Node {
    std::uint8_t uses = 0;    // Counted up to 2.
    std::uint8_t length = 0;  // Of its text, counted until it is not tiny.
    std::uint8_t nesting = 0;
    Name name = Name::None;
    bool mustKeepName = false;
    Visit visit = Visit::New;
  };

  Node& at(Id node) { return nodes_[index(node)]; }

  bool firstReading(Id node) { return std::exchange(at(node).visit, Visit::Read) != Visit::Read; }

  // A tiny step to a name needs none of its own, since every cycle through it passes that name.
  bool spare(Id node) {
    const auto branches = graph_.branches(node);
    Node& next = at(branches.front().next);
    if (at(node).mustKeepName || at(node).length > kTiny || branches.size() > 1) return false;
    if (next.name == Name::None || &next == &at(node)) return false;
    next.mustKeepName = true;
    at(node).name = Name::None;
    return true;
  }

  void countUses() {
    std::vector<Id> pending = roots_;
    while (!pending.empty()) {
      budget_.tick();
      const Id node = pending.back();
      pending.pop_back();
      if (at(node).uses == 2 || ++at(node).uses == 2) continue;
      for (const auto& branch : graph_.branches(node)) pending.push_back(branch.next);
    }
  }

  // A finished term is left out after a prefix, so its name matters only for a whole type.
  void dropUnused() {
    const bool wholeType = std::is_same_v<Id, TypeId> && !roots_.empty() && roots_.front() == Id{};
    std::erase_if(equations_, [&](const auto& equation) {
      return at(equation.node).uses == 0 || (equation.node == Id{} && !wholeType);
    });
  }

  // Depth first, stopping at given names. Every other cycle closes on an open node.
  void explore(Id start) {
    if (at(start).visit != Visit::New) return;
    at(start).visit = Visit::Open;
    path_.push_back({start, 0});
    while (!path_.empty()) {
      budget_.tick();
      const auto [node, done] = path_.back();
      if (done == graph_.branches(node).size()) {
        close(node);
        path_.pop_back();
        continue;
      }
      ++path_.back().second;
      const Id next = graph_.branches(node)[done].next;
      if (at(next).name != Name::None) continue;
      if (at(next).visit == Visit::Open) at(next).name = Name::Needed;
      if (at(next).visit == Visit::New) {
        at(next).visit = Visit::Open;
        path_.push_back({next, 0});
      }
    }
  }

  void close(Id node) {
    const auto branches = graph_.branches(node);
    std::size_t length = 0;
    std::uint32_t nesting = 0;
    if (std::is_same_v<Id, TypeId> && node != Id{}) length = names_[graph_.player(node)].size() + 1;
    for (const auto& branch : branches) {
      const Node& next = at(branch.next);
      const bool inPlace = next.name == Name::None;
      length +=
          (branch.hasPeer() ? names_[branch.peer].size() + names_[branch.label].size() : sizeof "timeout") +
          kPunctuation;
      length += inPlace ? next.length : kPunctuation;
      // A choice that goes on is hard to read twice, however short it is.
      if (branches.size() > 1 && branch.next != Id{}) length += kTiny;
      if (inPlace) nesting = std::max<std::uint32_t>(nesting, next.nesting);
    }
    if (branches.size() > 1) ++nesting;
    Node& closed = at(node);
    closed.visit = Visit::Closed;
    closed.length = static_cast<std::uint8_t>(std::min<std::size_t>(length, kTiny + 1));
    closed.nesting = static_cast<std::uint8_t>(nesting);
    const bool tooLarge = (closed.uses > 1 && length > kTiny) || nesting >= kDeepestNesting;
    if (closed.name == Name::None && tooLarge) closed.name = Name::Needed;
  }

  const Names& names_;
  const Graph<Id>& graph_;
  std::vector<Equation<Id>>& equations_;
  std::vector<Id> roots_;
  Budget& budget_;
  MeteredVector<Node> nodes_;
  std::vector<std::pair<Id, std::uint32_t>> path_;  // Each node with the number of its branches followed.
};

// The graph as it is printed, in which an arrow leads past its read.
TypeGraph withoutReadsOfArrows(const TypeGraph& graph, Budget& budget) {
  TypeGraph printed = graph;
  for (std::uint32_t node = 1; node < graph.size(); ++node) {
    budget.keepTime();
    if (!isMadeOfArrows(graph, TypeId{node})) continue;
    for (Branch<TypeId>& send : printed.branches(TypeId{node})) send.next = afterArrow(graph, send);
  }
  return printed;
}

// Keeps `typeName` if an equation gives it to the type.
void settleTypeName(Session& session) {
  std::string first;
  for (const auto& equation : session.types.equations) {
    if (equation.node != session.type) continue;
    if (equation.name == session.typeName) return;
    if (first.empty()) first = equation.name;
  }
  session.typeName = first;
}

}  // namespace

void nameSubterms(Session& session, Budget& budget, Unused unused) {
  const bool keepUnused = unused == Unused::Kept;
  std::vector<ProcessId> processRoots;
  processRoots.reserve(session.network.size());
  for (const Located& located : session.network) processRoots.push_back(located.process);
  std::vector<TypeId> typeRoots;
  if (session.type) typeRoots.push_back(*session.type);
  const bool inferred = session.types.equations.empty() && !keepUnused;

  Namer<ProcessId> processes(session.names, session.processes.graph, session.processes.equations,
                             std::move(processRoots), keepUnused, budget);
  const TypeGraph arrows = session.arrows ? withoutReadsOfArrows(session.types.graph, budget) : TypeGraph();
  Namer<TypeId> types(session.names, session.arrows ? arrows : session.types.graph, session.types.equations,
                      std::move(typeRoots), keepUnused, budget);
  NameSupply supply(session.names);
  processes.claimNames(supply);
  types.claimNames(supply);

  types.choose();
  if (session.type && (inferred || types.needsName(*session.type)))
    types.give(supply.primed("G"), *session.type);
  types.number('G', supply);
  settleTypeName(session);
  processes.choose();
  processes.number('P', supply);
}

}  // namespace racetrack
