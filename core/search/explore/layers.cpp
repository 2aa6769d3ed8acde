#include "search/explore/layers.hpp"

#include <algorithm>
#include <array>

namespace racetrack {
namespace {

class LayerExplorer {
 public:
  LayerExplorer(Semantics& semantics, const Expand& expand)
      : languages_(&semantics.languages()),
        lts_(&semantics.setLts()),
        expand_(&expand),
        entries_(semantics.budget()),
        arrivals_(semantics.budget()),
        expanded_(semantics.budget()),
        latest_(semantics.budget()) {}

  std::optional<Trace> run(const Node& start, const Allowance& allowance) {
    entries_.push_back({start, 0, kNone});
    std::vector<Successor> successors;
    for (std::uint32_t next = 0; next < entries_.size() && !allowance.spent(); ++next) {
      const Entry entry = entries_[next];
      if (!expanded_.intern({entry.node.tag, index(entry.node.state.network), index(entry.node.state.queue)})
               .fresh)
        continue;
      lts_->budget().countState();
      successors.clear();
      if (!(*expand_)(*lts_, entry.node, successors)) return traceBack(next);
      for (const Successor& successor : successors) arrive(next, successor);
    }
    return std::nullopt;
  }

 private:
  struct Entry {
    Node node;
    std::uint32_t depth;
    std::uint32_t lastArrival;
  };
  struct Arrival {
    std::uint32_t from;
    Successor successor;
    std::uint32_t previous;
  };

  // Two products that differ in one channel have a union that is a product too.
  bool joinExactly(Queue& queue, Queue added) {
    SharedArrays& arrays = lts_->setup().channelArrays();
    std::uint32_t differences = 0;
    if (!arrays.everyDifference(index(queue), index(added),
                                [&](auto, auto, auto) { return ++differences < 2; })) {
      return false;
    }
    queue = Queue{arrays.merge(index(queue), index(added), [&](std::uint32_t a, std::uint32_t b) {
      return index(languages_->unite(Content{a}, Content{b}));
    })};
    return true;
  }

  void arrive(std::uint32_t from, const Successor& successor) {
    const Node& node = successor.node;
    const std::uint32_t depth = entries_[from].depth + 1;
    const std::array key{depth, node.tag, index(node.state.network)};
    std::uint32_t entry = latest_.get(key);
    if (entry == kNone || !joinExactly(entries_[entry].node.state.queue, node.state.queue)) {
      entry = latest_.put(key, size32(entries_));
      entries_.push_back({node, depth, kNone});
    }
    arrivals_.push_back({from, successor, entries_[entry].lastArrival});
    entries_[entry].lastArrival = size32(arrivals_) - 1;
  }

  // Narrows each channel to one word, so that the node still fails.
  std::optional<State> failingMember(Node node) {
    std::vector<Successor> ignored;
    for (const Channel channel : lts_->occupied(node.state.queue)) {
      const Content language = lts_->content(node.state.queue, channel);
      std::vector<Content> words;
      if (languages_->mayBeEmpty(language)) words.push_back({});
      for (std::uint32_t i = 0; i < languages_->headCount(language); ++i) {
        const Label head = languages_->head(language, i);
        words.push_back(
            prepend(head, languages_->of(languages_->shortestWord(languages_->pop(language, head)))));
      }
      const bool found = std::any_of(words.begin(), words.end(), [&](Content word) {
        node.state.queue = lts_->withContent(node.state.queue, channel, word);
        ignored.clear();
        return word == language || !(*expand_)(*lts_, node, ignored);
      });
      if (!found) return std::nullopt;
    }
    return node.state;
  }

  Content prepend(Label head, Content word) {
    std::vector<Label> labels = languages_->shortestWord(word);
    labels.insert(labels.begin(), head);
    return languages_->of(labels);
  }

  [[nodiscard]] Queue before(Queue queue, const Communication& step) {
    const Channel channel = lts_->setup().channel(step.message());
    const Content word = lts_->content(queue, channel);
    if (!step.sends()) return lts_->withContent(queue, channel, prepend(step.label, word));
    std::vector<Label> labels = languages_->shortestWord(word);
    labels.pop_back();
    return lts_->withContent(queue, channel, languages_->of(labels));
  }

  std::optional<Trace> traceBack(std::uint32_t entry) {
    std::optional<State> state = failingMember(entries_[entry].node);
    if (!state) return std::nullopt;
    Trace trace;
    while (entry != 0) {
      // An entry is the union of what arrived, so one arrival holds the state.
      const Arrival* arrival = &arrivals_[entries_[entry].lastArrival];
      while (!lts_->includes(arrival->successor.node.state, *state))
        arrival = &arrivals_.at(arrival->previous);
      trace.push_back(arrival->successor.step);
      const Queue queue = before(state->queue, trace.back());
      entry = arrival->from;
      state = entries_[entry].node.state;
      state->queue = queue;
    }
    std::reverse(trace.begin(), trace.end());
    return trace;
  }

  Languages* languages_;
  const Lts* lts_;
  const Expand* expand_;
  MeteredVector<Entry> entries_;
  MeteredVector<Arrival> arrivals_;
  InternTable<3> expanded_;
  Memo<3> latest_;  // The newest entry for a depth, tag and network.
};

}  // namespace

std::optional<Trace> exploreLayers(Semantics& semantics, const Node& start, const Expand& expand,
                                   const Allowance& allowance) {
  return LayerExplorer(semantics, expand).run({start.tag, semantics.lift(start.state)}, allowance);
}

}  // namespace racetrack
