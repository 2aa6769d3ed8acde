#include "read/elaborate/interleave.hpp"

#include <map>
#include <unordered_map>
#include <utility>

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

// Whether the operands are types with no role in common. With one, an arrow could never make a choice of one
// player.
bool areApart(const std::vector<Operand>& operands, Expansion& expansion) {
  std::map<Symbol, const Operand*> operandOf;
  Symbol common = kNone;
  bool arrows = false;
  std::size_t moving = 0;
  for (const Operand& operand : operands) {
    moving += operand.moves > 0 ? 1 : 0;
    for (const std::vector<Operand::Move>& state : operand.states) {
      for (const Operand::Move& move : state) {
        const Term& prefix = expansion.tree.terms[move.prefix];
        if (prefix.sort() != Sort::Type) return false;
        arrows = arrows || prefix.arrow;
        for (const Symbol role : {prefix.name, prefix.peer}) {
          if (operandOf.emplace(role, &operand).first->second != &operand && common == kNone) common = role;
        }
      }
    }
  }
  if (common != kNone && arrows) {
    expansion.fail("mixed-choice", inBackticks(expansion.tree.symbols[common]) +
                                       " is in two of the types that stand side by side here, and they can "
                                       "have no role in common; put them in one order with `;`");
  }
  return common == kNone && moving > 1;
}

// Adds a definition for each state of the whole, numbered from 0.
class Combiner {
 public:
  Combiner(const Interleaving& interleaving, std::vector<Operand> operands, Expansion& expansion)
      : interleaving_(interleaving),
        expansion_(expansion),
        tree_(expansion.tree),
        operands_(std::move(operands)) {}

  // Gives whether the operands can all finish.
  bool build() {
    const std::uint32_t firstTerm = size32(tree_.terms);
    firstDefinition_ = size32(tree_.definitions);
    areApart(operands_, expansion_) ? takeTurns() : addProduct();
    Definition& whole = tree_.definitions[interleaving_.definition];
    whole.body = mention(0);
    whole.statement = size32(tree_.statements);
    tree_.statements.push_back({.span = interleaving_.statement,
                                .definition = interleaving_.definition,
                                .body = whole.body,
                                .firstTerm = firstTerm,
                                .endTerm = size32(tree_.terms)});
    return finishes_;
  }

 private:
  // A type cannot offer the steps of two players, and need not, since a step may overtake those of others. So
  // one operand goes at a time. It passes the turn when it finishes or goes back, so that no loop starves the
  // rest.
  void takeTurns() {
    using State = std::vector<std::uint32_t>;  // That of each operand, and then whose turn it is.
    std::map<State, std::uint32_t> numbers;
    std::vector<const State*> states;
    const auto numberOf = [&](State state) {
      expansion_.spend(2 * state.size());
      std::uint32_t& turn = state.back();
      for (std::size_t passed = 0; passed < operands_.size() && operands_[turn].states[state[turn]].empty();
           ++passed)
        turn = (turn + 1) % size32(operands_);
      const auto [known, fresh] = numbers.emplace(std::move(state), size32(states));
      if (fresh) states.push_back(&known->first);
      return known->second;
    };
    numberOf(State(operands_.size() + 1));
    // NOLINTNEXTLINE(modernize-loop-convert): one state leads to more.
    for (std::size_t at = 0; at < states.size(); ++at) {
      const State& state = *states[at];
      const std::uint32_t turn = state.back();
      for (const auto [written, target] : operands_[turn].states[state[turn]]) {
        State next = state;
        next[turn] = target;
        if (target <= state[turn]) next.back() = (turn + 1) % size32(operands_);
        addBranch(written, numberOf(std::move(next)));
      }
      closeState(kNone);
    }
  }

  // A combination of states is a number with a digit for each operand.
  void addProduct() {
    std::uint64_t moves = 0;
    std::uint64_t combinations = 1;
    for (const Operand& operand : operands_) {
      moves = moves * operand.states.size() + operand.moves * combinations;
      combinations *= operand.states.size();
      if (expansion_.canSpend((2 * moves + combinations) * Expansion::kStepsOfTerm)) continue;
      expansion_.fail("too-large", "these " + std::to_string(operands_.size()) +
                                       " terms have too many interleavings to write out within the limit of "
                                       "16,000,000 steps; each term more at least doubles their number");
    }
    for (std::uint32_t combination = 0; combination < combinations; ++combination)
      addCombination(combination);
  }

  void addCombination(std::uint32_t combination) {
    expansion_.spend(operands_.size());
    Integers waiting;
    bool untouched = combination > 0;
    std::uint32_t weight = 1;
    for (std::size_t at = 0; at < operands_.size(); weight *= size32(operands_[at++].states)) {
      const std::uint32_t state = combination / weight % size32(operands_[at].states);
      if (operands_[at].states[state].empty()) continue;
      waiting.push_back(interleaving_.numbers[at]);
      untouched = untouched && state == 0;
      for (const auto [written, target] : operands_[at].states[state])
        addBranch(written, combination - state * weight + target * weight);
    }
    closeState(untouched ? nameFor(waiting) : kNone);
  }

  std::uint32_t mention(std::uint32_t state) {
    return expansion_.add(
        {.shape = Shape::Name, .definition = firstDefinition_ + state, .span = interleaving_.place.span});
  }

  void addBranch(std::uint32_t written, std::uint32_t target) {
    Term prefix = tree_.terms[written];
    prefix.sibling = kNone;
    prefix.inner = mention(target);
    const std::uint32_t added = expansion_.add(prefix);
    (firstBranch_ == kNone ? firstBranch_ : tree_.terms[lastBranch_].sibling) = added;
    lastBranch_ = added;
  }

  void closeState(Symbol name) {
    const std::uint32_t first = std::exchange(firstBranch_, kNone);
    finishes_ = finishes_ || first == kNone;
    const Expansion::Place& place = interleaving_.place;
    const std::uint32_t body = first == kNone ? interleaving_.afterwards
                                              : expansion_.add({.shape = Shape::Choice,
                                                                .gathered = Gathered::ByInterleaving,
                                                                .inner = first,
                                                                .copy = place.copy,
                                                                .span = place.span});
    tree_.definitions.push_back({.name = name, .span = place.span, .body = body, .isCopy = true});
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
  std::uint32_t firstBranch_ = kNone;  // Of the state that is being added.
  std::uint32_t lastBranch_ = kNone;
  std::uint32_t firstDefinition_ = 0;
  bool finishes_ = false;
};

}  // namespace

bool interleave(const Interleaving& interleaving, Expansion& expansion) {
  expansion.place = interleaving.place;
  std::vector<Operand> operands;
  for (const std::uint32_t root : interleaving.operands)
    operands.push_back(OperandExplorer(expansion).explore(root));
  return Combiner(interleaving, std::move(operands), expansion).build();
}

}  // namespace racetrack::reader
