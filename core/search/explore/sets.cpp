#include "search/explore/sets.hpp"

#include <algorithm>
#include <array>
#include <deque>
#include <utility>

#include "search/explore/widening.hpp"

namespace racetrack {

class SetExplorer {
 public:
  SetExplorer(Semantics& semantics, const Node& start, Precision precision)
      : languages_(&semantics.languages()),
        lts_(&semantics.setLts()),
        level_(std::min(precision.level, kHighestLevel)),
        forgetsOrder_(precision.forgetsOrder),
        exactUpTo_(precision.exactUpTo),
        unfolding_(semantics.setup(), true),
        keys_(semantics.budget()),
        outlines_(semantics.budget()),
        progress_(semantics.budget()) {
    absorb(start, 0);
  }

  // Goes on where it stopped.
  Ending resume(const Expand& expand, const Allowance& allowance) {
    std::vector<Successor> successors;
    for (; !todo_.empty(); todo_.pop_front()) {
      const std::uint32_t node = todo_.front();
      if (allowance.spent()) return Ending::Open;
      lts_->budget().countState();
      progress_[node].queued = false;
      ++progress_[node].expansions;
      successors.clear();
      if (!expand(*lts_, unfolding_.nodes[node], successors)) return Ending::Failed;
      unfolding_.open(node);
      for (const Successor& successor : successors)
        unfolding_.link(node, successor.step, absorb(successor.node, node));
    }
    return Ending::Closed;
  }

  // A node that grows may turn to other successors, and leave its old ones behind.
  [[nodiscard]] Unfolding stillReachable() const {
    const Digraph& graph = unfolding_.graph;
    const std::vector<std::uint32_t> order = reachable(graph, std::array{0U});
    Unfolding result(lts_->setup(), true);
    std::vector<std::uint32_t> renumbered(graph.size());
    for (const std::uint32_t node : order) renumbered[node] = result.add(unfolding_.nodes[node]);
    for (const std::uint32_t node : order) {
      result.open(renumbered[node]);
      for (const std::uint32_t edge : graph.edges(node)) {
        result.link(renumbered[node], unfolding_.step(edge), renumbered[graph.target(edge)]);
      }
    }
    return result;
  }

 private:
  static constexpr std::uint32_t kHighestLevel = 24;
  static constexpr std::uint32_t kExtrapolations = 6;

  struct Progress {
    std::uint32_t expansions = 0;
    bool queued = false;
  };

  // Queues with different outlines are kept apart: by their lengths at odd levels, their first labels at
  // even.
  std::uint32_t outline(Queue queue) {
    if (level_ == 0) return 0;
    return lts_->setup().channelArrays().map(index(queue), outlines_, [&](std::uint32_t content) {
      const Content language{content};
      if (level_ % 2 == 0) return index(languages_->prefixes(language, level_ / 2));
      const std::uint32_t cap = (2U << (level_ / 2)) - 1;
      return 1 + std::min(languages_->shortest(language), cap);
    });
  }

  std::uint32_t exactPart(Queue queue) {
    if (exactUpTo_.empty()) return 0;
    for (const Channel channel : lts_->occupied(queue)) {
      if (languages_->longest(lts_->content(queue, channel)) > exactUpTo_[index(channel)])
        queue = lts_->withContent(queue, channel, Content{});
    }
    return index(queue);
  }

  Content join(Content old, Content added, std::uint32_t expansions) {
    if (languages_->includes(old, added)) return old;
    const Content both = languages_->unite(old, added);
    const std::uint32_t longest = languages_->store().longest(both);
    const bool longer = longest == kNone || longest > languages_->store().longest(old);
    const std::uint32_t patience = (1U << (level_ / 2)) - 1;
    if (!longer || expansions <= patience) return both;
    if (forgetsOrder_)
      return languages_->atLeast(blur(*languages_, both, 0, lts_->budget()), languages_->shortest(both));
    const Content wide = expansions <= patience + kExtrapolations + level_
                             ? extrapolate(*languages_, old, both, lts_->budget())
                             : blur(*languages_, both, 1 + level_ / 2, lts_->budget());
    // Growth is what is being guessed at. Shorter words would only make reads fail.
    return languages_->atLeast(wide, std::min(languages_->shortest(both), 1U << level_));
  }

  std::uint32_t absorb(const Node& node, std::uint32_t from) {
    const auto [id, fresh] = keys_.intern(
        {node.tag, index(node.state.network), outline(node.state.queue), exactPart(node.state.queue)});
    if (fresh) {
      unfolding_.add(node);
      progress_.emplace_back();
    } else {
      const Queue old = unfolding_.at(id).queue;
      // Every cycle has an edge to a node that is no newer, so it is enough to widen there.
      const std::uint32_t expansions = id <= from ? progress_[id].expansions : 0;
      const Queue joined{lts_->setup().channelArrays().merge(
          index(old), index(node.state.queue),
          [&](std::uint32_t a, std::uint32_t b) { return index(join(Content{a}, Content{b}, expansions)); })};
      if (joined == old) return id;
      unfolding_.nodes[id].state.queue = joined;
    }
    if (!progress_[id].queued) todo_.push_back(id);
    progress_[id].queued = true;
    return id;
  }

  Languages* languages_;
  const Lts* lts_;
  std::uint32_t level_;
  bool forgetsOrder_;
  std::span<const std::uint32_t> exactUpTo_;
  Unfolding unfolding_;
  InternTable<4> keys_;
  Memo<2> outlines_;
  MeteredVector<Progress> progress_;
  std::deque<std::uint32_t> todo_;
};

SetAttempt::SetAttempt(Semantics& semantics, const Node& start, Precision first)
    : semantics_(&semantics), start_(start), precision_(first) {}
SetAttempt::SetAttempt(SetAttempt&& other) noexcept = default;
SetAttempt::~SetAttempt() = default;

bool SetAttempt::advance(const Expand& expand, const Allowance& allowance, std::uint32_t highestLevel,
                         const std::function<bool(Unfolding)>& accept) {
  for (; precision_.level <= highestLevel; ++precision_.level) {
    if (!explorer_) explorer_ = std::make_unique<SetExplorer>(*semantics_, start_, precision_);
    const Ending ending = explorer_->resume(expand, allowance);
    if (ending == Ending::Open) break;
    if (ending == Ending::Closed && accept(explorer_->stillReachable())) return true;
    explorer_.reset();
  }
  return false;
}

bool exploreSets(Semantics& semantics, const Node& start, const Expand& expand, Effort effort,
                 const std::function<bool(Unfolding)>& accept, std::span<const std::uint32_t> exactUpTo) {
  const auto unfold = [&](Precision precision, Effort own) {
    SetExplorer exploration(semantics, start, precision);
    const Ending ending = exploration.resume(expand, own.allow(semantics.budget()));
    return std::pair{ending,
                     ending == Ending::Closed ? std::optional(exploration.stillReachable()) : std::nullopt};
  };
  for (std::uint32_t level = 0; level < effort.levels; ++level) {
    auto [ending, closed] = unfold({level, false, exactUpTo}, effort.forSets());
    // A higher level would be larger still, except that the first often reaches far more than the second.
    if (ending == Ending::Open && (level > 0 || exactUpTo.empty())) {
      // The automata may be what is large, from an order of labels that no reader minds.
      closed = unfold({0, true, exactUpTo}, effort).second;
      return closed && accept(std::move(*closed));
    }
    if (closed && accept(std::move(*closed))) return true;
  }
  return false;
}

}  // namespace racetrack
