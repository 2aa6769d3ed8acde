#include "semantics/language_store.hpp"

#include <algorithm>

#include "base/partition.hpp"

namespace racetrack {
namespace {

constexpr Content kUnstored{kNone};

std::vector<LanguageStore::Edge> edgesOf(const Draft& draft, std::uint32_t state,
                                         const std::vector<Content>& ids) {
  std::vector<LanguageStore::Edge> edges;
  for (const std::uint32_t edge : draft.graph.edges(state)) {
    edges.push_back({Label{draft.labels[edge]}, ids[draft.graph.target(edge)]});
  }
  return edges;
}

// One state for each class. A class with a stored member is that member.
Draft quotient(const Draft& draft, const std::vector<std::uint32_t>& classes) {
  std::vector<std::uint32_t> chosen(*std::max_element(classes.begin(), classes.end()) + 1, kNone);
  for (std::uint32_t state = 0; state < classes.size(); ++state) {
    std::uint32_t& member = chosen[classes[state]];
    if (member == kNone || draft.states[state].stored < draft.states[member].stored) member = state;
  }
  Draft result(draft.graph.budget());
  for (const std::uint32_t member : chosen) {
    const std::uint32_t state = result.graph.addNode();
    result.states.push_back(draft.states[member]);
    if (result.states.back().stored != kUnstored) continue;
    result.graph.open(state);
    for (const std::uint32_t edge : draft.graph.edges(member)) {
      result.graph.addEdge(state, classes[draft.graph.target(edge)]);
      result.labels.push_back(draft.labels[edge]);
    }
  }
  return result;
}

}  // namespace

std::vector<std::uint32_t> sameLanguage(const Draft& draft) {
  std::vector<std::uint32_t> colours;
  for (const Draft::State& state : draft.states) colours.push_back(state.accepting ? 0 : 1);
  InternTable<1> distinct(draft.graph.budget());
  std::vector<std::uint32_t> letters;
  for (const std::uint32_t label : draft.labels) letters.push_back(distinct.intern({label}).id);
  return equivalenceClasses(draft.graph, colours, letters);
}

LanguageStore::LanguageStore(Budget& budget)
    : budget_(&budget), states_(budget), edges_(budget), signatures_(budget), bySignature_(budget) {
  make(true, {});
}

std::uint32_t LanguageStore::signature(bool accepting, std::span<const Edge> edges) {
  std::uint32_t list = signatures_.intern({kNone, kNone, accepting ? 1U : 0U}).id;
  for (const Edge& edge : edges) list = signatures_.intern({index(edge.label), index(edge.rest), list}).id;
  return list;
}

Content LanguageStore::make(bool accepting, std::span<const Edge> edges) {
  budget_->tick();
  const std::uint32_t key = signature(accepting, edges);
  if (const std::uint32_t known = bySignature_.get({key}); known != kNone) return Content{known};
  State state{size32(edges_), size32(edges), accepting ? 0 : kNone, 0};
  for (const Edge& edge : edges) {
    state.shortest = std::min(state.shortest, shortest(edge.rest) + 1);
    state.longest = std::max(state.longest, longest(edge.rest) == kNone ? kNone : longest(edge.rest) + 1);
  }
  edges_.insert(edges_.end(), edges.begin(), edges.end());
  states_.push_back(state);
  return Content{bySignature_.put({key}, size32(states_) - 1)};
}

Content LanguageStore::after(Content language, Label label) const {
  const auto all = edges(language);
  const auto found = std::lower_bound(all.begin(), all.end(), label,
                                      [](const Edge& edge, Label l) { return edge.label < l; });
  return found != all.end() && found->label == label ? found->rest : Content{kNone};
}

void LanguageStore::unfoldStored(Draft& draft) const {
  Memo<1> stateOf(*budget_);
  for (std::uint32_t state = 0; state < draft.states.size(); ++state) {
    if (draft.states[state].stored != kUnstored) stateOf.put({index(draft.states[state].stored)}, state);
  }
  for (std::uint32_t state = 0; state < draft.states.size(); ++state) {
    const Content stored = draft.states[state].stored;
    if (stored == kUnstored) continue;
    budget_->tick();
    draft.states[state].accepting = shortest(stored) == 0;
    draft.graph.open(state);
    for (const Edge& edge : edges(stored)) {
      std::uint32_t target = stateOf.get({index(edge.rest)});
      if (target == kNone) {
        target = stateOf.put({index(edge.rest)}, draft.graph.addNode());
        draft.states.push_back({false, edge.rest});
      }
      draft.graph.addEdge(state, target);
      draft.labels.push_back(index(edge.label));
    }
  }
}

Draft LanguageStore::unfold(std::span<const Content> roots) const {
  Draft draft(*budget_);
  for (const Content root : roots) {
    draft.graph.addNode();
    draft.states.push_back({false, root});
  }
  unfoldStored(draft);
  return draft;
}

std::vector<Content> LanguageStore::add(Draft draft) {
  const Components components(draft.graph);
  bool cyclic = false;
  for (std::uint32_t c = 0; c < components.count(); ++c) cyclic = cyclic || components.cyclic(c);
  // Without a cycle, hash-consing from the leaves up is all the minimising there is to do.
  if (!cyclic) return addMinimal(draft, components);

  std::vector<Content> ids(draft.states.size());
  unfoldStored(draft);
  const std::vector<std::uint32_t> classes = sameLanguage(draft);
  const Draft minimal = quotient(draft, classes);
  const std::vector<Content> ofClass = addMinimal(minimal, Components(minimal.graph));
  for (std::size_t state = 0; state < ids.size(); ++state) ids[state] = ofClass[classes[state]];
  return ids;
}

std::vector<Content> LanguageStore::addMinimal(const Draft& draft, const Components& components) {
  std::vector<Content> ids(draft.states.size());
  for (std::uint32_t component = 0; component < components.count(); ++component) {
    const std::uint32_t first = components.members(component).front();
    const Draft::State& state = draft.states[first];
    if (components.cyclic(component)) {
      addCycle(draft, components.members(component), ids);
    } else {
      ids[first] =
          state.stored != kUnstored ? state.stored : make(state.accepting, edgesOf(draft, first, ids));
    }
  }
  return ids;
}

void LanguageStore::addCycle(const Draft& draft, std::span<const std::uint32_t> members,
                             std::vector<Content>& ids) {
  const std::uint32_t base = size32(states_);
  for (std::uint32_t i = 0; i < members.size(); ++i) ids[members[i]] = Content{base + i};
  for (const std::uint32_t member : members) {
    const std::vector<Edge> own = edgesOf(draft, member, ids);
    const bool accepting = draft.states[member].accepting;
    states_.push_back({size32(edges_), size32(own), accepting ? 0 : kNone - 1, kNone});
    edges_.insert(edges_.end(), own.begin(), own.end());
    bySignature_.put({signature(accepting, own)}, index(ids[member]));
  }
  for (bool changed = true; changed;) {
    changed = false;
    for (std::uint32_t id = base; id < states_.size(); ++id) {
      budget_->tick();
      for (const Edge& edge : edges(Content{id})) {
        if (shortest(edge.rest) + 1 >= states_[id].shortest) continue;
        states_[id].shortest = shortest(edge.rest) + 1;
        changed = true;
      }
    }
  }
}

}  // namespace racetrack
