#include "explain/patterns.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <utility>

namespace racetrack {
namespace {

using Kind = PatternSymbol::Kind;
using Symbols = std::vector<PatternSymbol>;

constexpr std::size_t kLongestPattern = 200;
constexpr std::size_t kMostStates = 2000;
constexpr std::size_t kMostStatesToReverse = 8;
constexpr std::uint32_t kLeastPower = 3;

struct Factor {
  Symbols symbols;
  std::uint32_t times = 1;
  bool operator==(const Factor&) const = default;
};
using Product = std::vector<Factor>;  // Empty for ε.
using Sum = std::vector<Product>;

void append(Symbols& to, const Symbols& more) { to.insert(to.end(), more.begin(), more.end()); }

Symbols spell(const Sum& sum) {
  Symbols symbols;
  for (const Product& product : sum) {
    if (!symbols.empty()) symbols.push_back({Kind::Or});
    if (product.empty()) symbols.push_back({Kind::Empty});
    const std::size_t start = symbols.size();
    for (const auto& [factor, times] : product) {
      const bool power = times >= kLeastPower && factor.back().kind != Kind::Star;
      for (std::uint32_t copy = 0; copy < (power ? 1 : times); ++copy) {
        if (symbols.size() > start) symbols.push_back({Kind::Then});
        append(symbols, factor);
      }
      if (power) symbols.push_back({Kind::Power, times});
    }
  }
  return symbols;
}

Symbols atom(const Sum& sum) {
  Symbols symbols = spell(sum);
  if (symbols.size() == 1) return symbols;
  symbols.insert(symbols.begin(), {Kind::Open});
  symbols.push_back({Kind::Close});
  return symbols;
}

// The sum as one product: what all its terms start with, then the choice between their rests.
Product factorise(Sum sum) {
  if (sum.size() == 1) return std::move(sum.front());
  Product product;
  const auto startsAlike = [&](const Product& term) {
    return !term.empty() && term.front() == sum.front().front();
  };
  while (std::all_of(sum.begin(), sum.end(), startsAlike)) {
    product.push_back(sum.front().front());
    for (Product& term : sum) term.erase(term.begin());
  }
  const auto first = [](const Product& term) {
    return term.empty() ? 0 : 1 + term.front().symbols.front().value;
  };
  std::stable_sort(sum.begin(), sum.end(),
                   [&](const Product& a, const Product& b) { return first(a) < first(b); });
  product.push_back({atom(sum)});
  return product;
}

void multiply(Product& product, const Sum& sum) {
  for (const Factor& factor : factorise(sum)) {
    if (!product.empty() && product.back().symbols == factor.symbols) {
      product.back().times += factor.times;
    } else {
      product.push_back(factor);
    }
  }
}

// Not always deterministic.
struct Automaton {
  struct Edge {
    std::uint32_t from;
    std::uint32_t label;
    std::uint32_t to;
  };
  std::uint32_t size = 0;
  std::vector<std::uint32_t> starts;
  std::vector<std::uint32_t> ends;
  std::vector<Edge> edges;
};

Automaton forwards(const Draft& draft) {
  Automaton automaton{draft.graph.size(), {0}, {}, {}};
  for (std::uint32_t state = 0; state < automaton.size; ++state) {
    if (draft.states[state].accepting) automaton.ends.push_back(state);
    for (const std::uint32_t edge : draft.graph.edges(state)) {
      automaton.edges.push_back({state, draft.labels[edge], draft.graph.target(edge)});
    }
  }
  return automaton;
}

// The same language, deterministic when read from the right. A queue grows at its right end, so this one is
// often simpler: `(a|b)*·(a·a|b·b)`. Its states are sets of the other's, as bits.
Automaton backwards(const Automaton& forward, Budget& budget) {
  InternTable<1> sets(budget);
  std::uint32_t accepting = 0;
  for (const std::uint32_t state : forward.ends) accepting |= 1U << state;
  Automaton automaton{0, {}, {sets.intern({accepting}).id}, {}};
  for (; automaton.size < sets.size(); ++automaton.size) {
    const std::uint32_t set = sets[automaton.size][0];
    if ((set & 1U) != 0) automaton.starts.push_back(automaton.size);
    std::map<std::uint32_t, std::uint32_t> before;
    for (const auto& [from, label, to] : forward.edges) {
      if ((set >> to & 1U) != 0) before[label] |= 1U << from;
    }
    for (const auto& [label, sources] : before)
      automaton.edges.push_back({sets.intern({sources}).id, label, automaton.size});
  }
  return automaton;
}

// Takes the states out one by one, the last first, and writes the paths through each on the edges left.
std::optional<Symbols> eliminateStates(const Automaton& automaton, Budget& budget) {
  const std::uint32_t count = automaton.size;
  const std::uint32_t entry = count;
  const std::uint32_t exit = count + 1;
  std::vector<std::map<std::uint32_t, Sum>> edges(count + 1);
  std::vector<std::vector<std::uint32_t>> sources(count + 2);
  const auto connect = [&](std::uint32_t from, std::uint32_t to, Product product) {
    if (edges[from].count(to) == 0) sources[to].push_back(from);
    edges[from][to].push_back(std::move(product));
  };
  for (const std::uint32_t state : automaton.starts) connect(entry, state, {});
  for (const std::uint32_t state : automaton.ends) connect(state, exit, {});
  for (const auto& [from, label, to] : automaton.edges) connect(from, to, {{{{Kind::Label, label}}}});
  for (std::uint32_t state = count; state-- > 0;) {
    std::map<std::uint32_t, Sum> leaving = std::exchange(edges[state], {});
    Sum loop{Product{}};
    if (const auto self = leaving.extract(state)) {
      loop = {{{atom(self.mapped())}}};
      loop.front().front().symbols.push_back({Kind::Star});
    }
    for (const std::uint32_t source : sources[state]) {
      const auto arriving = edges[source].extract(state);
      if (!arriving) continue;
      for (const auto& [target, onward] : leaving) {
        budget.keepTime();
        Product through;
        for (const Sum* part : std::array<const Sum*, 3>{&arriving.mapped(), &loop, &onward})
          multiply(through, *part);
        connect(source, target, std::move(through));
        if (spell(edges[source][target]).size() > kLongestPattern) return std::nullopt;
      }
    }
  }
  return spell(edges[entry][exit]);
}

}  // namespace

std::vector<PatternSymbol> patternOf(const Languages& languages, Content language) {
  if (languages.shortest(language) < kMostStates) {
    const Draft draft = languages.store().unfold(std::array{language});
    Budget& budget = draft.graph.budget();
    const Automaton forward = forwards(draft);
    auto best = forward.size <= kMostStates ? eliminateStates(forward, budget) : std::nullopt;
    auto other = forward.size <= kMostStatesToReverse ? eliminateStates(backwards(forward, budget), budget)
                                                      : std::nullopt;
    if (other && (!best || other->size() < best->size())) return std::move(*other);
    if (best) return std::move(*best);
  }
  Sum starts;
  if (languages.mayBeEmpty(language)) starts.emplace_back();
  for (const auto& edge : languages.store().edges(language)) {
    starts.push_back({{{{Kind::Label, index(edge.label)}}}, {{{Kind::Ellipsis}}}});
  }
  return spell(starts);
}

}  // namespace racetrack
