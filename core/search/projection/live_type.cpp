#include "search/projection/live_type.hpp"

#include <algorithm>
#include <array>

namespace racetrack {
namespace {

std::vector<bool> channelsOfInputChoices(const Setup& setup) {
  const TypeGraph& graph = setup.session().types.graph;
  std::vector<bool> read(setup.channelCount());
  for (std::uint32_t number = 1; number < graph.size(); ++number) {
    const TypeId node{number};
    if (graph.direction(node) != Action::Receive || graph.branches(node).size() < 2) continue;
    for (const auto& branch : graph.branches(node))
      read[index(setup.channel(branch.peer, graph.player(node)))] = true;
  }
  return read;
}

// What the channels may hold. One that has been too long to follow keeps only the set of its labels.
struct Estimate {
  Queue words{};
  Queue labelSets{};  // A `SetId` in place of each content.
};

class Estimator {
 public:
  Estimator(const Lts& lts, std::uint32_t longest)
      : lts_(lts),
        longest_(longest),
        followed_(channelsOfInputChoices(lts.setup())),
        sets_(size32(lts.setup().session().names.labels), lts.budget()) {}

  [[nodiscard]] bool followsAny() const {
    return std::find(followed_.begin(), followed_.end(), true) != followed_.end();
  }
  [[nodiscard]] bool exact() const { return exact_; }

  // Nothing for a branch that is surely dead.
  std::optional<Estimate> after(Estimate before, const Communication& step) {
    const Channel channel = lts_.setup().channel(step.message());
    if (!followed_[index(channel)]) return before;
    SetId labels{index(lts_.content(before.labelSets, channel))};
    Content word = lts_.content(before.words, channel);
    if (labels == SetId{} && (!step.sends() || lts_.contents().shortest(word) < longest_)) {
      if (!step.sends() && !lts_.ready(before.words, step.message())) return std::nullopt;
      return Estimate{lts_.after(before.words, step), before.labelSets};
    }
    if (!step.sends()) return sets_.contains(labels, step.label) ? std::optional(before) : std::nullopt;
    exact_ = false;
    while (word != Content{}) {
      lts_.budget().tick();
      const Label head = lts_.contents().head(word, 0);
      labels = sets_.with(labels, head);
      word = lts_.contents().pop(word, head);
    }
    return Estimate{
        lts_.withContent(before.words, channel, {}),
        lts_.withContent(before.labelSets, channel, Content{index(sets_.with(labels, step.label))})};
  }

 private:
  const Lts& lts_;
  std::uint32_t longest_;
  std::vector<bool> followed_;
  SharedSets<Label> sets_;
  bool exact_ = true;
};

}  // namespace

LiveType liveType(const Lts& lts, std::uint32_t longest, const Allowance& allowance) {
  const Session& session = lts.setup().session();
  const TypeGraph& graph = session.types.graph;
  Estimator estimator(lts, longest);
  if (!estimator.followsAny()) return {graph, session.type.value()};

  InternTable<3> configurations(lts.budget());
  const auto nodeOf = [&](TypeId type, Estimate queue) {
    if (type == TypeId{}) queue = {};
    return TypeId{configurations.intern({index(type), index(queue.words), index(queue.labelSets)}).id};
  };
  nodeOf({}, {});
  const TypeId root = nodeOf(session.type.value(), {lts.initial().queue});
  TypeGraph unfolded;
  while (unfolded.size() < configurations.size()) {
    if (allowance.spent()) return {graph, session.type.value(), false};
    lts.budget().countState();
    const TypeId type{configurations[unfolded.size()][0]};
    const Estimate queue{Queue{configurations[unfolded.size()][1]},
                         Queue{configurations[unfolded.size()][2]}};
    std::vector<Branch<TypeId>> live;
    for (const auto& branch : graph.branches(type)) {
      lts.budget().tick();
      if (const auto next = estimator.after(queue, graph.step(type, branch)))
        live.push_back({branch.action, branch.peer, branch.label, nodeOf(branch.next, *next)});
    }
    // The kernel will find that it is stuck, so what follows does not matter.
    if (live.empty()) live.emplace_back(graph.branches(type).front()).next = TypeId{};
    lts.budget().allocate(live.size() * sizeof(Branch<TypeId>));
    unfolded.add(graph.player(type), live);
  }
  Minimal<TypeId> minimal = minimise<TypeId>(unfolded, std::array{root}, lts.budget());
  return {std::move(minimal.graph), minimal.image[index(root)], estimator.exact()};
}

std::optional<Trace> pathSeenAs(const LiveType& type, Participant participant, const Trace& own,
                                const std::function<bool(TypeId)>& isGoal, Budget& budget) {
  struct Arrival {
    std::uint32_t from;
    Communication step;
  };
  InternTable<2> met(budget);  // A node, and how many of its own steps the participant has taken.
  met.intern({index(type.root), 0});
  MeteredVector<Arrival> arrivals(1, Arrival{kNone, {}}, budget);
  for (std::uint32_t at = 0; at < met.size(); ++at) {
    const TypeId node{met[at][0]};
    const std::uint32_t taken = met[at][1];
    if (taken == own.size() && isGoal(node)) {
      Trace path;
      for (; at != 0; at = arrivals[at].from) path.push_back(arrivals[at].step);
      std::reverse(path.begin(), path.end());
      return path;
    }
    for (const auto& branch : type.graph.branches(node)) {
      budget.tick();
      const Communication step = type.graph.step(node, branch);
      const bool seen = step.player == participant;
      if (seen && (taken == own.size() || own[taken] != step)) continue;
      if (met.intern({index(branch.next), taken + (seen ? 1 : 0)}).fresh) arrivals.push_back({at, step});
    }
  }
  return std::nullopt;
}

}  // namespace racetrack
