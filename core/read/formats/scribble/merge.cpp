#include <algorithm>
#include <string>
#include <utility>

#include "base/intern_table.hpp"
#include "read/formats/scribble/flow.hpp"

namespace racetrack::reader::scribble {
namespace {

bool acts(const Point& point) { return point.step == Step::Send || point.step == Step::Return; }

// A node is a set of messages that may come next. In a global type they are all from one sender.
class Merger {
 public:
  Merger(const Flow& flow, Symbol self, Tree& tree, Report& report, Budget& budget)
      : flow_(flow),
        self_(self),
        tree_(tree),
        report_(report),
        budget_(budget),
        seenIn_(flow.points.size(), kNone) {}

  std::uint32_t merge(const Protocol& chosen) {
    refuseSilentLoops();
    Symbol unused = kNone;
    const std::uint32_t root = nodeOf(firstMessages(0, unused), chosen.name);
    for (std::size_t node = 0; node < nodes_.size(); ++node) addBranches(node);
    tree_.terms[root].span = chosen.span;
    return root;
  }

 private:
  using Points = std::vector<std::uint32_t>;
  struct Node {
    Points messages;
    std::uint32_t term;
    bool named = false;
  };

  [[nodiscard]] const Point& at(std::uint32_t point) const { return flow_.points[point]; }
  [[nodiscard]] std::string quoted(Symbol symbol) const { return inBackticks(tree_.symbols[symbol]); }
  // `kNone` at the end.
  [[nodiscard]] Symbol senderOf(const Points& messages) const { return at(messages[0]).actor; }

  void refuseSilentLoops() {
    Points acting;
    for (std::uint32_t point = 0; point < flow_.points.size(); ++point) {
      if (acts(at(point))) acting.push_back(point);
    }
    std::vector<bool> leadsOn(flow_.points.size());
    for (const std::uint32_t point : reachable(reversed(flow_.edges), acting)) leadsOn[point] = true;
    for (std::size_t point = leadsOn.size(); point-- > 0;) {
      if (!leadsOn[point])
        report_.fatal("unguarded", flow_.points[point].span, "this repeats for ever without a message");
    }
  }

  // Those that can come first from a point on, or else the end. `name` becomes that of a loop that starts
  // there.
  Points firstMessages(std::uint32_t start, Symbol& name) {
    Points found;
    ++search_;
    // Each with the choice that it is a branch of.
    for (std::vector<std::pair<std::uint32_t, std::uint32_t>> work{{start, kNone}}; !work.empty();) {
      const auto [point, choice] = work.back();
      work.pop_back();
      growth_.add(1, at(start).span);
      if (choice != kNone) checkBranch(at(point), at(choice));
      if (std::exchange(seenIn_[point], search_) == search_) continue;
      if (choice == kNone && name == kNone) name = at(point).name;
      if (acts(at(point))) {
        found.push_back(point);
        continue;
      }
      const auto next = flow_.edges.successors(point);
      for (std::size_t i = next.size(); i-- > 0;)
        work.emplace_back(next[i], at(point).step == Step::Choose ? point : choice);
    }
    return found;
  }

  void checkBranch(const Point& first, const Point& choice) {
    // A role may hear of another's choice from anybody.
    const bool hears = self_ != kNone && choice.actor != self_;
    const bool fits = first.actor == kNone || (hears ? first.actor != self_ : first.actor == choice.actor);
    if (first.step != Step::Return && fits) return;
    const std::string rule = "every branch of a choice at " + quoted(choice.actor) +
                             " must start with a message " + (hears ? "to " + quoted(self_) : "from it");
    if (first.step == Step::Return)
      report_.fatal("wrong-chooser", choice.span, rule + ", but one ends the protocol without any");
    report_.fatal("wrong-chooser", first.span, rule + ", but here " + quoted(first.actor) + " goes first");
  }

  std::uint32_t nodeOf(Points messages, Symbol name) {
    Points key = messages;
    std::sort(key.begin(), key.end());
    key.erase(std::unique(key.begin(), key.end()), key.end());
    const std::uint32_t number = keys_.intern(bytesOf(key));
    if (number == nodes_.size()) {
      const Symbol sender = senderOf(messages);
      const std::uint32_t term = tree_.add({.shape = sender == kNone ? Shape::Finished : Shape::Choice,
                                            .name = self_ == kNone ? sender : kNone,
                                            .span = at(messages[0]).span});
      // Merged branches may lead to one message several times.
      ++search_;
      std::erase_if(messages,
                    [&](std::uint32_t point) { return std::exchange(seenIn_[point], search_) == search_; });
      nodes_.push_back({std::move(messages), term});
    }
    Node& node = nodes_[number];
    if (name != kNone && !std::exchange(node.named, true))
      tree_.definitions.push_back(
          {.name = equationName(name), .span = tree_.terms[node.term].span, .body = node.term});
    return node.term;
  }

  // Loops may share a name, and may have one that no equation can.
  Symbol equationName(Symbol written) {
    constexpr std::size_t kLongest = 100;  // Each use of a protocol repeats it.
    const std::string& name = tree_.symbols[written];
    if (self_ != kNone) {
      const std::string stem = "P_" + tree_.symbols[self_] + (nodes_.size() == 1 ? "" : '_' + name);
      return tree_.symbols.fresh(stem.size() <= kLongest ? stem : "P");
    }
    const bool fits = kindOfWord(name) == kWord && name.size() <= kLongest;
    return tree_.symbols.intern(equations_[equations_.fresh(fits ? name : "G")]);
  }

  void addBranches(std::size_t node) {
    if (senderOf(nodes_[node].messages) == kNone) return;
    std::vector<Points> branches;
    Memo<2> branchOf(budget_);
    for (const std::uint32_t message : nodes_[node].messages) {
      const Memo<2>::Key key{at(message).receiver, at(message).label};
      // To merge the branches of a process would put off its choice, so they stay apart, and are refused
      // later.
      if (self_ != kNone || branchOf.get(key) == kNone) {
        if (self_ == kNone) branchOf.put(key, size32(branches));
        branches.emplace_back();
      }
      (self_ == kNone ? branches[branchOf.get(key)] : branches.back()).push_back(message);
    }
    std::uint32_t last = kNone;
    for (const Points& alike : branches) {
      const std::uint32_t send = addMessage(at(alike[0]), sequel(alike));
      (last == kNone ? tree_.terms[nodes_[node].term].inner : tree_.terms[last].sibling) = send;
      last = send;
    }
  }

  std::uint32_t addMessage(const Point& message, std::uint32_t next) {
    if (self_ != kNone) {
      const bool sends = message.actor == self_;
      return tree_.add({.shape = Shape::Prefix,
                        .action = sends ? Action::Send : Action::Receive,
                        .peer = sends ? message.receiver : message.actor,
                        .label = message.label,
                        .inner = next,
                        .span = message.span});
    }
    Term prefix{.shape = Shape::Prefix,
                .action = Action::Receive,
                .arrow = true,
                .name = message.receiver,
                .peer = message.actor,
                .label = message.label,
                .inner = next,
                .span = message.span};
    prefix.inner = tree_.add(prefix);
    prefix.action = Action::Send;
    std::swap(prefix.name, prefix.peer);
    return tree_.add(prefix);
  }

  std::uint32_t sequel(const Points& alike) {
    Points all;
    Symbol name = kNone;
    for (const std::uint32_t message : alike) {
      const Points next = firstMessages(flow_.edges.successors(message)[0], name);
      if (!all.empty() && senderOf(all) != senderOf(next)) {
        refuseToMerge(alike[0], all, next);
        if (at(message).span != at(alike[0]).span) refuseToMerge(message, next, all);
        throw Abandoned{};
      }
      all.insert(all.end(), next.begin(), next.end());
    }
    return nodeOf(std::move(all), alike.size() == 1 ? name : kNone);
  }

  void refuseToMerge(std::uint32_t message, const Points& here, const Points& there) {
    const auto describe = [&](const Points& next) {
      return senderOf(next) == kNone ? "the protocol ends" : quoted(senderOf(next)) + " sends next";
    };
    report_.error("unmergeable-branches", at(message).span,
                  "two branches of a choice have the same messages up to this one, but here " +
                      describe(here) + " and in the other " + describe(there) +
                      "; give the branches different labels");
  }

  const Flow& flow_;
  Symbol self_;  // The role of a local protocol.
  Tree& tree_;
  Report& report_;
  Budget& budget_;
  Growth growth_{report_, budget_};
  std::vector<Node> nodes_;
  Symbols keys_;
  Symbols equations_;
  std::vector<std::uint32_t> seenIn_;  // By point: the last search that met it.
  std::uint32_t search_ = 0;
};

}  // namespace

std::uint32_t merge(const Flow& flow, const Protocol& chosen, Tree& tree, Report& report, Budget& budget) {
  return Merger(flow, chosen.local ? chosen.roles[chosen.self] : kNone, tree, report, budget).merge(chosen);
}

}  // namespace racetrack::reader::scribble
