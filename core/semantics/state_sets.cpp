#include "semantics/state_sets.hpp"

#include <algorithm>
#include <array>

namespace racetrack {

std::optional<std::vector<StateSets::Level>> StateSets::layOut(const Setup& setup,
                                                               std::span<const Participant> order) {
  std::vector<std::vector<Level>> blocks(1);  // The first gathers what is left out.
  std::vector<std::uint32_t> blockOf(setup.participantCount());
  for (const Participant participant : order) {
    if (index(participant) >= blockOf.size() || blockOf[index(participant)] != 0) return std::nullopt;
    blockOf[index(participant)] = size32(blocks);
    blocks.push_back({Level{participant}});
  }
  for (std::uint32_t channel = 0; channel < setup.channelCount(); ++channel) {
    const auto [receiver, sender] = setup.ends(Channel{channel});
    blocks[std::max(blockOf[index(receiver)], blockOf[index(sender)])].push_back(
        {Participant{kNone}, Channel{channel}});
  }
  std::vector<Level> levels;
  for (std::size_t block = 1; block < blocks.size(); ++block)
    levels.insert(levels.end(), blocks[block].begin(), blocks[block].end());
  if (levels.size() > kMostLevels) return std::nullopt;
  return levels;
}

StateSets::StateSets(const Lts& lts, std::vector<Level> levels, const Allowance& allowance)
    : lts_(&lts),
      allowance_(allowance),
      levels_(std::move(levels)),
      ofProcess_(lts.setup().participantCount(), kNone),
      ofChannel_(lts.setup().channelCount(), kNone),
      diagrams_(lts.budget()),
      effects_(lts.budget()),
      processes_(lts.budget()),
      after_(lts.budget()),
      before_(lts.budget()) {
  effects_.intern({kNone, 0, 0, 0});
  for (std::uint32_t level = 0; level < levels_.size(); ++level) {
    const auto [participant, channel] = levels_[level];
    (holdsProcess(level) ? ofProcess_[index(participant)] : ofChannel_[index(channel)]) = level;
  }
}

void StateSets::keepToAllowance() const {
  lts_->budget().tick();
  if (allowance_.spent()) throw OutOfTurn();
}

std::uint32_t StateSets::valueAt(const State& state, std::uint32_t level) const {
  return holdsProcess(level) ? index(lts_->process(state, levels_[level].participant))
                             : index(lts_->content(state.queue, levels_[level].channel));
}

State StateSets::withValue(State state, std::uint32_t level, std::uint32_t value) const {
  if (holdsProcess(level)) return lts_->withProcess(state, levels_[level].participant, ProcessId{value});
  state.queue = lts_->withContent(state.queue, levels_[level].channel, Content{value});
  return state;
}

State StateSets::memberOutside(Diagram set, Diagram part, State others) const {
  for (std::uint32_t level = 0; level < levels_.size(); ++level) {
    const std::vector<Diagrams::Edge> edges = diagrams_.edges(set);
    const std::vector<Diagrams::Edge> within = diagrams_.edges(part);
    const auto larger = std::find_if(edges.begin(), edges.end(), [&](const Diagrams::Edge& edge) {
      return edge.rest != restOf(within, edge.value);
    });
    others = withValue(others, level, larger->value);
    set = larger->rest;
    part = restOf(within, larger->value);
  }
  return others;
}

Diagram StateSets::only(const State& state) {
  Diagram set = Diagrams::kUnit;
  for (std::uint32_t level = size32(levels_); level-- > 0;)
    set = diagrams_.make({{valueAt(state, level), set}});
  return set;
}

std::span<const StateSets::Transition> StateSets::transitions(std::uint32_t level, ProcessId process) {
  const auto [id, fresh] = processes_.intern({level, index(process)});
  if (!fresh) return transitions_[id];
  const Setup& setup = lts_->setup();
  std::vector<std::array<std::uint32_t, 4>> branches;
  for (const auto& branch : setup.processes().branches(process)) {
    setup.budget().keepTime();
    const Channel channel = setup.channel(branch.by(levels_[level].participant).message());
    branches.push_back({index(branch.next), levelOf(channel), index(branch.action), index(branch.label)});
  }
  std::sort(branches.begin(), branches.end());
  MeteredVector<Transition>& own = transitions_.emplace_back(setup.budget());
  for (; !branches.empty(); branches.pop_back()) {
    const auto [next, lower, action, label] = branches.back();
    if (own.empty() || own.back().next != ProcessId{next}) own.push_back({ProcessId{next}, 0});
    own.back().effects = effects_.intern({lower, action, label, own.back().effects}).id;
  }
  return own;
}

StateSets::Effects StateSets::below(std::uint32_t level, Effects effects) const {
  while (effects_[effects][0] <= level) effects = effects_[effects][3];
  return effects;
}

template <class Visit>
void StateSets::forEachResult(std::uint32_t level, Effects effects, Content held, Visit&& visit) {
  Contents& words = lts_->contents();
  for (; effects_[effects][0] == level; effects = effects_[effects][3]) {
    const Label label{effects_[effects][2]};
    if (effects_[effects][1] == index(Action::Send)) {
      visit(index(words.push(held, label)));
    } else if (held != Content{} && words.head(held, 0) == label) {
      visit(index(words.pop(held, label)));
    }
  }
}

Diagram StateSets::after(Diagram set, std::uint32_t level, Effects effects) {
  if (set == Diagram{} || effects == 0) return {};
  if (const std::uint32_t known = after_.get({index(set), effects}); known != kNone) return Diagram{known};
  keepToAllowance();
  const Effects lower = below(level, effects);
  std::vector<Diagrams::Edge> edges = diagrams_.edges(set);
  for (std::size_t i = edges.size(); i-- > 0;) {
    const Diagram rest = edges[i].rest;
    edges[i].rest = after(rest, level + 1, lower);
    forEachResult(level, effects, Content{edges[i].value}, [&](std::uint32_t content) {
      edges.push_back({content, rest});
    });
  }
  return Diagram{after_.put({index(set), effects}, index(diagrams_.make(std::move(edges))))};
}

Diagram StateSets::before(Diagram set, Diagram among, std::uint32_t level, Effects effects) {
  if (set == Diagram{} || effects == 0) return {};
  const Memo<3>::Key key{index(set), index(among), effects};
  if (const std::uint32_t known = before_.get(key); known != kNone) return Diagram{known};
  keepToAllowance();
  const Effects lower = below(level, effects);
  const std::vector<Diagrams::Edge> targets = diagrams_.edges(set);
  std::vector<Diagrams::Edge> edges = diagrams_.edges(among);
  for (Diagrams::Edge& edge : edges) {
    const Diagram rest = edge.rest;
    edge.rest = before(restOf(targets, edge.value), rest, level + 1, lower);
    forEachResult(level, effects, Content{edge.value}, [&](std::uint32_t content) {
      edge.rest = diagrams_.unite(edge.rest, diagrams_.intersect(rest, restOf(targets, content)));
    });
  }
  return Diagram{before_.put(key, index(diagrams_.make(std::move(edges))))};
}

}  // namespace racetrack
