#include "kernel/freedom/balances.hpp"

#include <algorithm>

namespace racetrack {
namespace {

std::int64_t weightOf(const Weights& weights, const Message& message) {
  const auto found = weights.find(message);
  return found == weights.end() ? 0 : found->second;
}

}  // namespace

// Bellman and Ford. Every state of an automaton leads to an accepting one, so any light cycle can be used.
std::optional<std::int64_t> leastWeight(Semantics& semantics, Content language, Channel channel,
                                        const Weights& weights) {
  const ChannelEnds ends = semantics.setup().ends(channel);
  const LanguageStore& store = semantics.languages().store();
  InternTable<1> states(semantics.budget());
  states.intern({index(language)});
  std::vector<std::int64_t> lightest{0};
  for (std::uint32_t pass = 0, lightened = 1; lightened > 0; ++pass) {
    if (pass > states.size()) return std::nullopt;
    lightened = 0;
    for (std::uint32_t state = 0; state < states.size(); ++state) {
      semantics.budget().tick();
      for (const auto& [label, rest] : store.edges(Content{states[state][0]})) {
        const std::int64_t weight = lightest[state] + weightOf(weights, {ends.sender, label, ends.receiver});
        const auto [target, fresh] = states.intern({index(rest)});
        if (fresh) lightest.push_back(weight);
        if (weight >= lightest[target]) continue;
        lightest[target] = weight;
        ++lightened;
      }
    }
  }
  std::int64_t least = INT64_MAX;
  for (std::uint32_t state = 0; state < states.size(); ++state) {
    if (store.shortest(Content{states[state][0]}) == 0) least = std::min(least, lightest[state]);
  }
  return least;
}

std::optional<Balance> Balance::accept(Semantics& semantics, const State& start, Weights weights) {
  const Lts& lts = semantics.lts();
  Balance balance(semantics, std::move(weights));
  balance.whole_ = start == lts.initial();
  balance.participants_ = lts.unfinished(start);
  for (const Participant participant : balance.participants_) {
    if (!balance.weigh(participant, lts.process(start, participant))) return std::nullopt;
  }
  for (const Channel channel : lts.occupied(start.queue)) {
    const auto [receiver, sender] = lts.setup().ends(channel);
    for (const Label label : semantics.words().spell(lts.content(start.queue, channel)))
      balance.atStart_ += weightOf(balance.weights_, {sender, label, receiver});
  }
  return balance;
}

bool Balance::weigh(Participant participant, ProcessId start) {
  const ProcessGraph& graph = semantics_->setup().processes();
  added_[{participant, start}] = 0;
  for (std::vector<ProcessId> todo{start}; !todo.empty();) {
    const ProcessId node = todo.back();
    todo.pop_back();
    for (const auto& branch : graph.branches(node)) {
      semantics_->budget().keepTime();
      const Communication step = branch.by(participant);
      const std::int64_t added =
          added_[{participant, node}] + (step.sends() ? 1 : -1) * weightOf(weights_, step.message());
      const auto [known, fresh] = added_.emplace(std::pair{participant, branch.next}, added);
      if (known->second != added) return false;
      if (fresh) todo.push_back(branch.next);
    }
  }
  return true;
}

bool Balance::excludes(const State& state) {
  const Lts& lts = semantics_->setLts();
  lts.budget().tick();
  std::int64_t excess = -atStart_;
  for (const Channel channel : lts.occupied(state.queue)) {
    const auto [known, fresh] = least_.try_emplace({channel, lts.content(state.queue, channel)});
    if (fresh) known->second = leastWeight(*semantics_, known->first.second, channel, weights_);
    if (!known->second) return false;
    excess += *known->second;
  }
  for (const Participant participant : participants_) {
    lts.budget().keepTime();
    excess -= added_.at({participant, lts.process(state, participant)});
  }
  return excess > 0;
}

}  // namespace racetrack
