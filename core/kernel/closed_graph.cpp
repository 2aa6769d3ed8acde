#include "kernel/closed_graph.hpp"

namespace racetrack {
namespace {

// Nothing unless the automata are deterministic and each state accepts a word.
std::optional<std::vector<Content>> languagesOf(Semantics& semantics, const Automata& automata) {
  Draft draft(semantics.budget());
  std::vector<std::uint32_t> accepting;
  auto edge = automata.edges.begin();
  for (const Automata::State& state : automata.states) {
    const std::uint32_t number = draft.graph.addNode();
    draft.graph.open(number);
    draft.states.push_back({.accepting = state.accepting});
    if (state.accepting) accepting.push_back(number);
    for (std::uint32_t own = 0; own < state.edges; ++own, ++edge) {
      if (edge == automata.edges.end() || edge->target >= automata.states.size()) return std::nullopt;
      if (own > 0 && edge[-1].label >= edge->label) return std::nullopt;
      draft.graph.addEdge(number, edge->target);
      draft.labels.push_back(index(edge->label));
    }
  }
  if (reachable(reversed(draft.graph), accepting).size() != automata.states.size()) return std::nullopt;
  return semantics.languages().add(std::move(draft));
}

class MemberReader {
 public:
  MemberReader(const Lts& lts, const ClosedGraph& claimed, std::vector<Content> languages)
      : lts_(&lts),
        claimed_(&claimed),
        languages_(std::move(languages)),
        members_(lts.setup(), claimed.overSets) {}

  std::optional<Unfolding> unfold(const Node& start, const MemberRule& rule) {
    if (!covers(0, start, Queue{})) return std::nullopt;
    auto target = claimed_->successors.begin();
    std::vector<Successor> successors;
    for (std::uint32_t member = 0; member < members_.nodes.size(); ++member) {
      const Node node = members_.nodes[member];
      successors.clear();
      if (!rule(*lts_, member, node, successors)) return std::nullopt;
      members_.open(member);
      for (const auto& [step, next] : successors) {
        if (target == claimed_->successors.end() || !covers(*target, next, node.state.queue))
          return std::nullopt;
        members_.link(member, step, *target++);
      }
    }
    if (target != claimed_->successors.end()) return std::nullopt;
    return std::move(members_);
  }

 private:
  bool covers(std::uint32_t member, const Node& node, Queue before) {
    if (member == members_.nodes.size() && !meet(node, before)) return false;
    return member < members_.nodes.size() && members_.nodes[member].tag == node.tag &&
           lts_->includes(members_.at(member), node.state);
  }

  bool meet(Node node, Queue before) {
    if (claimed_->overSets) node.state.queue = before;
    for (; set_ < claimed_->sets.size() && claimed_->sets[set_].member == members_.nodes.size(); ++set_) {
      const ClosedGraph::Set& set = claimed_->sets[set_];
      if (set.language >= languages_.size() || !lts_->setup().hasChannel({set.receiver, set.sender}))
        return false;
      node.state.queue = lts_->withContent(node.state.queue, lts_->setup().channel(set.sender, set.receiver),
                                           languages_[set.language]);
    }
    members_.add(node);
    return true;
  }

  const Lts* lts_;
  const ClosedGraph* claimed_;
  std::vector<Content> languages_;
  Unfolding members_;
  std::size_t set_ = 0;
};

}  // namespace

std::optional<Unfolding> unfoldClosed(Semantics& semantics, const ClosedGraph& claimed, const Lts& from,
                                      Node start, const MemberRule& rule) {
  if (!claimed.overSets) {
    if (semantics.overSets(from)) return std::nullopt;
    return MemberReader(from, claimed, {}).unfold(start, rule);
  }
  std::optional<std::vector<Content>> languages = languagesOf(semantics, claimed.languages);
  if (!languages) return std::nullopt;
  if (!semantics.overSets(from)) start.state = semantics.lift(start.state);
  return MemberReader(semantics.setLts(), claimed, std::move(*languages)).unfold(start, rule);
}

bool isOutOfReach(Semantics& semantics, const Lts& from, const Goal& goal, const ClosedGraph& proof) {
  const MemberRule pursue = [&](const Lts& lts, std::uint32_t, const Node& node, auto& next) {
    return goal.pursue(lts, node, next);
  };
  return unfoldClosed(semantics, proof, from, {0, goal.start}, pursue).has_value();
}

}  // namespace racetrack
