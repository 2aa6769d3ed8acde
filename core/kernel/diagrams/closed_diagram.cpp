#include "kernel/diagrams/closed_diagram.hpp"

namespace racetrack {
namespace {

bool isClosed(StateSets& sets, Diagram node, std::uint32_t level) {
  const std::vector<Diagrams::Edge> edges = sets.diagrams().edges(node);
  for (const auto& [process, rest] : edges) {
    for (const StateSets::Transition& transition : sets.transitions(level, ProcessId{process})) {
      const Diagram held = restOf(edges, index(transition.next));
      if (sets.diagrams().unite(held, sets.after(rest, level + 1, transition.effects)) != held) return false;
    }
  }
  return true;
}

// A value of a claim as one of `sets`. Nothing for a word that is not listed, or a process that the level's
// participant cannot get to.
std::optional<std::uint32_t> valueOf(StateSets& sets, std::span<const Content> words, std::uint32_t level,
                                     std::uint32_t value) {
  if (sets.layout().holdsProcess(level) && sets.sweep(level).placeOf(value) == kNone) return std::nullopt;
  if (!sets.layout().holdsChannel(level)) return value;
  const std::uint32_t word = index(StateLayout::wordOf(value));
  return word < words.size() ? std::optional(StateLayout::withWord(value, words[word])) : std::nullopt;
}

}  // namespace

// A step changes nothing above its player, so the set is closed if each node is closed under the steps of its
// own level.
Diagram closedSetOf(StateSets& sets, const ClosedDiagram& claimed, const State& start) {
  if (claimed.levels.size() != sets.layout().size()) return {};
  std::vector<Content> words;
  for (const std::vector<Label>& word : claimed.words)
    words.push_back(sets.layout().lts().contents().of(word));
  std::vector<Diagram> lower{Diagrams::kUnit};
  for (std::uint32_t level = size32(claimed.levels); level-- > 0;) {
    std::vector<Diagram> own;
    for (const ClosedDiagram::Node& node : claimed.levels[level]) {
      std::vector<Diagrams::Edge> edges;
      for (const auto& [written, rest] : node) {
        const std::optional<std::uint32_t> value = valueOf(sets, words, level, written);
        if (!value || rest >= lower.size()) return {};
        edges.push_back({*value, lower[rest]});
      }
      own.push_back(sets.diagrams().make(std::move(edges)));
      if (sets.layout().holdsProcess(level) && !isClosed(sets, own.back(), level)) return {};
    }
    lower = std::move(own);
  }
  return !lower.empty() && sets.contains(lower.front(), start) ? lower.front() : Diagram{};
}

}  // namespace racetrack
