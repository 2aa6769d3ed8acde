#include "search/explore/widening.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>

namespace racetrack {
namespace {

class UnionFind {
 public:
  explicit UnionFind(std::size_t size) : parent_(size) { std::iota(parent_.begin(), parent_.end(), 0U); }

  std::uint32_t find(std::uint32_t member) {
    while (parent_[member] != member) member = parent_[member] = parent_[parent_[member]];
    return member;
  }
  void join(std::uint32_t a, std::uint32_t b) { parent_[find(a)] = find(b); }

 private:
  std::vector<std::uint32_t> parent_;
};

// The language of the draft from state 0, when the states that it reaches are merged into `classes`.
Content merged(Languages& languages, const Draft& draft, const std::vector<std::uint32_t>& classes,
               Budget& budget) {
  std::map<std::uint32_t, std::vector<std::uint32_t>> members;
  for (const std::uint32_t state : reachable(draft.graph, std::array{0U}))
    members[classes[state]].push_back(state);

  // A key is a sorted list of classes, held as its first class and the id of the rest.
  InternTable<3> lists(budget);
  Memo<3> memo(budget);
  const auto derive = [&](const Languages::Key& subset) {
    Languages::Derivatives result;
    std::map<Label, std::vector<std::uint32_t>> targets;
    for (Languages::Key cell = subset;; cell = lists[cell[1]]) {
      for (const std::uint32_t state : members[cell[0]]) {
        budget.tick();
        result.accepting = result.accepting || draft.states[state].accepting;
        for (const std::uint32_t edge : draft.graph.edges(state)) {
          targets[Label{draft.labels[edge]}].push_back(classes[draft.graph.target(edge)]);
        }
      }
      if (cell[1] == kNone) break;
    }
    for (auto& [label, next] : targets) {
      std::sort(next.begin(), next.end());
      next.erase(std::unique(next.begin(), next.end()), next.end());
      std::uint32_t list = kNone;
      for (const std::uint32_t target : next) list = lists.intern({target, list, 0}).id;
      result.edges.emplace_back(label, lists[list]);
    }
    return result;
  };
  return languages.define({classes.front(), kNone, 0}, memo, derive);
}

}  // namespace

// After Bartzis and Bultan: a state of `old` is joined to those of `grown` that one word reaches too, and to
// those with the same language.
Content extrapolate(Languages& languages, Content old, Content grown, Budget& budget) {
  const Draft draft = languages.store().unfold(std::array{grown});
  const Draft both = languages.store().unfold(std::array{grown, old});
  const std::vector<std::uint32_t> same = sameLanguage(both);
  std::map<Content, std::uint32_t> classOf;
  for (std::size_t state = 0; state < both.states.size(); ++state)
    classOf[both.states[state].stored] = same[state];

  UnionFind joined(both.states.size());
  InternTable<2> pairs(budget);
  pairs.intern({index(old), index(grown)});
  for (std::uint32_t next = 0; next < pairs.size(); ++next) {
    budget.tick();
    const auto [inOld, inGrown] = pairs[next];
    joined.join(classOf[Content{inOld}], classOf[Content{inGrown}]);
    for (const auto& [label, rest] : languages.store().edges(Content{inOld})) {
      pairs.intern({index(rest), index(languages.pop(Content{inGrown}, label))});
    }
  }
  std::vector<std::uint32_t> classes;
  for (const Draft::State& state : draft.states) classes.push_back(joined.find(classOf[state.stored]));
  return merged(languages, draft, classes, budget);
}

Content blur(Languages& languages, Content language, std::uint32_t depth, Budget& budget) {
  const Draft draft = languages.store().unfold(std::array{language});
  std::vector<std::uint32_t> classes;
  for (const Draft::State& state : draft.states)
    classes.push_back(index(languages.prefixes(state.stored, depth)));
  return merged(languages, draft, classes, budget);
}

}  // namespace racetrack
