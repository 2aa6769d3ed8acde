#include "read/elaborate/interleave.hpp"

#include <unordered_map>

namespace racetrack::reader {
namespace {

// An operand as an automaton that starts in state 0.
struct Operand {
  struct Move {
    std::uint32_t prefix;
    std::uint32_t target;
  };
  std::vector<std::vector<Move>> states;
  std::uint64_t moves = 0;
};

// A cycle with no communication in it is cut short here, and reported when the operand is resolved.
class OperandExplorer {
 public:
  explicit OperandExplorer(Expansion& expansion) : expansion_(expansion), tree_(expansion.tree) {}

  Operand explore(std::uint32_t root) {
    Operand operand;
    stateOf(root);
    while (operand.states.size() < terms_.size()) {
      operand.states.push_back(movesOf(size32(operand.states)));
      operand.moves += operand.states.back().size();
    }
    return operand;
  }

 private:
  // The prefix or choice that a term stands for, or `kNone` if it has finished.
  std::uint32_t headOf(std::uint32_t term) {
    for (std::size_t names = 0; term != kNone && tree_.terms[term].shape == Shape::Name; ++names) {
      expansion_.spend(1);
      term = names > tree_.definitions.size() ? kNone : tree_.definitions[tree_.terms[term].definition].body;
    }
    return term == kNone || tree_.terms[term].shape == Shape::Finished ? kNone : term;
  }

  std::uint32_t stateOf(std::uint32_t term) {
    const auto [known, fresh] = states_.emplace(headOf(term), size32(terms_));
    if (fresh) terms_.push_back(known->first);
    return known->second;
  }

  std::vector<Operand::Move> movesOf(std::uint32_t state) {
    std::vector<Operand::Move> moves;
    std::unordered_map<std::uint32_t, std::uint32_t> entered;
    for (std::vector<std::uint32_t> work{terms_[state]}; !work.empty();) {
      expansion_.spend(Expansion::kStepsOfTerm);
      const std::uint32_t at = headOf(work.back());
      work.pop_back();
      if (at == kNone) continue;
      if (tree_.terms[at].shape == Shape::Prefix) {
        moves.push_back({at, stateOf(tree_.terms[at].inner)});
      } else if (entered.emplace(at, at).second) {
        tree_.stackParts(at, work, [](std::uint32_t part) { return part; });
      }
    }
    return moves;
  }

  Expansion& expansion_;
  const Tree& tree_;
  std::vector<std::uint32_t> terms_;  // By state.
  std::unordered_map<std::uint32_t, std::uint32_t> states_;
};

// A combination of states is a number with a digit for each operand.
class Product {
 public:
  Product(const Interleaving& interleaving, Expansion& expansion)
      : interleaving_(interleaving), expansion_(expansion), tree_(expansion.tree) {
    std::uint64_t moves = 0;
    for (const std::uint32_t root : interleaving.operands) {
      const Operand& operand = operands_.emplace_back(OperandExplorer(expansion).explore(root));
      moves = moves * operand.states.size() + operand.moves * combinations_;
      combinations_ *= operand.states.size();
      if (expansion.canSpend((2 * moves + combinations_) * Expansion::kStepsOfTerm)) continue;
      expansion.fail("too-large", "these " + std::to_string(interleaving.operands.size()) +
                                      " terms have too many interleavings to write out within the limit of "
                                      "16,000,000 steps; each term more at least doubles their number");
    }
  }

  [[nodiscard]] bool finishes() const { return finishes_; }

  void build() {
    const std::uint32_t firstTerm = size32(tree_.terms);
    firstDefinition_ = size32(tree_.definitions);
    for (std::uint32_t combination = 0; combination < combinations_; ++combination) addState(combination);
    Definition& whole = tree_.definitions[interleaving_.definition];
    whole.body = mention(0);
    whole.statement = size32(tree_.statements);
    tree_.statements.push_back({.span = interleaving_.statement,
                                .definition = interleaving_.definition,
                                .body = whole.body,
                                .firstTerm = firstTerm,
                                .endTerm = size32(tree_.terms)});
  }

 private:
  std::uint32_t mention(std::uint32_t combination) {
    return expansion_.add({.shape = Shape::Name,
                           .definition = firstDefinition_ + combination,
                           .span = interleaving_.place.span});
  }

  void addState(std::uint32_t combination) {
    expansion_.spend(operands_.size());
    std::uint32_t first = kNone;
    std::uint32_t last = kNone;
    Integers waiting;
    bool untouched = combination > 0;
    std::uint32_t weight = 1;
    for (std::size_t at = 0; at < operands_.size(); weight *= size32(operands_[at++].states)) {
      const std::uint32_t state = combination / weight % size32(operands_[at].states);
      if (operands_[at].states[state].empty()) continue;
      waiting.push_back(interleaving_.numbers[at]);
      untouched = untouched && state == 0;
      for (const auto [written, target] : operands_[at].states[state]) {
        Term prefix = tree_.terms[written];
        prefix.sibling = kNone;
        prefix.inner = mention(combination - state * weight + target * weight);
        const std::uint32_t added = expansion_.add(prefix);
        (last == kNone ? first : tree_.terms[last].sibling) = added;
        last = added;
      }
    }
    finishes_ = finishes_ || first == kNone;
    const Expansion::Place& place = interleaving_.place;
    const std::uint32_t body = first == kNone ? interleaving_.afterwards
                                              : expansion_.add({.shape = Shape::Choice,
                                                                .gathered = Gathered::ByInterleaving,
                                                                .inner = first,
                                                                .copy = place.copy,
                                                                .span = place.span});
    tree_.definitions.push_back(
        {.name = untouched ? nameFor(waiting) : kNone, .span = place.span, .body = body, .isCopy = true});
  }

  // `M{1, 3}` is the place in `M` where those two are still to come.
  Symbol nameFor(const Integers& waiting) {
    if (waiting.size() < 2 || interleaving_.place.equation == kNone) return kNone;
    const std::string name = tree_.symbols[interleaving_.place.equation] + spell(waiting);
    expansion_.spend(name.size());
    return tree_.symbols.fresh(name);
  }

  const Interleaving& interleaving_;
  Expansion& expansion_;
  Tree& tree_;
  std::vector<Operand> operands_;
  std::uint64_t combinations_ = 1;
  std::uint32_t firstDefinition_ = 0;
  bool finishes_ = false;
};

}  // namespace

bool interleave(const Interleaving& interleaving, Expansion& expansion) {
  expansion.place = interleaving.place;
  Product product(interleaving, expansion);
  product.build();
  return product.finishes();
}

}  // namespace racetrack::reader
