#include "kernel/assertions/query.hpp"

#include <algorithm>

#include "kernel/freedom/reduced_graph.hpp"

namespace racetrack {
namespace {

using Part = Formula::Kind;

Formula alone(const Formula::Part& part) {
  Formula formula;
  formula.add(part);
  return formula;
}

Formula negated(Formula formula) {
  formula.add({Part::Not, formula.root});
  return formula;
}

Formula atAnEnd(Formula formula) {
  const std::uint32_t condition = formula.root;
  const std::uint32_t end = formula.add({Part::End});
  formula.add({Part::And, condition, end});
  return formula;
}

Formula rootedAt(Formula formula, std::uint32_t part) {
  formula.root = part;
  return formula;
}

}  // namespace

Queries::Queries(const Lts& lts) {
  const auto add = [this](Query::Kind kind, Formula formula, bool needed = true) {
    all.push_back({kind, std::move(formula), needed});
    return size32(all) - 1;
  };
  constexpr Query::Kind kHolding = Query::Kind::Holding;
  constexpr Query::Kind kCutOff = Query::Kind::CutOff;
  const Modelling& modelling = lts.setup().modelling();
  for (const auto& [kind, formula, isConjunction] : modelling.assertions) {
    OfAssertion& own = assertions.emplace_back();
    switch (kind) {
      case Assertion::Kind::Never:
      case Assertion::Kind::Possibly: own.first = add(kHolding, formula); break;
      case Assertion::Kind::Always: own.first = add(kHolding, negated(formula)); break;
      case Assertion::Kind::AlwaysPossibly: own.first = add(kCutOff, formula); break;
      case Assertion::Kind::Finally:
        own.first = add(kHolding, atAnEnd(negated(formula)));
        own.noEnd = add(kCutOff, alone({Part::End}));
    }
    if (kind != Assertion::Kind::Never || !isConjunction) continue;
    own.left = add(kHolding, rootedAt(formula, formula.parts[formula.root].first), false);
    own.right = add(kHolding, rootedAt(formula, formula.parts[formula.root].second), false);
  }
  if (std::any_of(modelling.arrivals.begin(), modelling.arrivals.end(),
                  [](const Arrival& arrival) { return !arrival.outOfRange.empty(); }))
    outOfRange = add(kHolding, alone({Part::OutOfRange}));
  if (!modelling.isModel) return;
  for (const Participant participant : lts.unfinished(lts.initial())) {
    const std::uint32_t finishes = add(kHolding, alone({Part::Finished, index(participant)}), false);
    participants.push_back(
        {participant, finishes, add(kCutOff, negated(alone({Part::Busy, index(participant)})), false)});
  }
}

Expand avoiding(Semantics& semantics, const Formula& formula) {
  return [&semantics, &formula](const Lts& lts, const Node& node, std::vector<Successor>& successors) {
    if (TruthOf(lts, formula)(node.state) != Truth::No) return false;
    for (const Move& move : lts.moves(node.state))
      successors.push_back({move.step, {0, lts.after(node.state, move)}});
    if (semantics.overSets(lts)) splitOnEmptiness(semantics, successors);
    return true;
  };
}

bool stands(Semantics& semantics, const State& start, const Sighting& sighting, Switches /*any*/) {
  const Lts& lts = semantics.lts();
  const std::optional<State> state = lts.replay(start, sighting.trace);
  if (!state) return false;
  if (sighting.query.kind == Query::Kind::Holding)
    return TruthOf(lts, sighting.query.formula)(*state) == Truth::Yes;
  const MemberRule rule = [expand = avoiding(semantics, sighting.query.formula)](
                              const Lts& own, std::uint32_t, const Node& node, auto& next) {
    return expand(own, node, next);
  };
  return unfoldClosed(semantics, sighting.after, lts, {0, *state}, rule).has_value();
}

}  // namespace racetrack
