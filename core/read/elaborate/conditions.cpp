// The evaluator's connectives and quantifiers, and its part in declarations.
#include "read/elaborate/evaluator.hpp"

namespace racetrack::reader {

Value Evaluator::negated(const Value& value) {
  if (requireCondition(value).kind == Kind::Truth) return truth(value.number == 0);
  return observer_.add({Formula::Kind::Not, static_cast<std::uint32_t>(value.number)});
}

Value Evaluator::joined(Operation connective, const Value& left, const Value& right) {
  const bool both = connective == Operation::And;
  if (requireCondition(right).kind == Kind::Truth) return (right.number != 0) == both ? left : right;
  if (left.kind == Kind::Truth) return (left.number != 0) == both ? right : left;
  return observer_.join(both ? Formula::Kind::And : Formula::Kind::Or, left, right);
}

// Gives the next instruction. `a implies b` is `not a or b`.
std::uint32_t Evaluator::connect(std::uint32_t at) {
  const Instruction& instruction = family_.code[at];
  if (instruction.operation == Operation::Truth) {
    const Operation connective = family_.code[instruction.operand].operation;
    const Value right = pop();
    const bool symbolic = stack_.back().kind == Kind::Formula && right.kind == Kind::Formula;
    stack_.back() = joined(connective, stack_.back(), right);
    if (symbolic && connective == Operation::And) observer_.noteConjunction(stack_.back());
    return at + 1;
  }
  Value& left = stack_.back();
  if (instruction.operation == Operation::Implies) left = negated(left);
  const bool decides = requireCondition(left).kind == Kind::Truth &&
                       (left.number != 0) == (instruction.operation != Operation::And);
  return (decides ? instruction.operand : at) + 1;
}

// NOLINTNEXTLINE(misc-no-recursion): quantifiers nest no deeper than brackets may.
void Evaluator::quantify(std::uint32_t at, Scope scope) {
  const Instruction& instruction = family_.code[at];
  const Operation connective = instruction.operation == Operation::All ? Operation::And : Operation::Or;
  const std::shared_ptr<const Integers> numbers = require(pop(), Kind::Set).set;
  const Symbol variable = pop().label;
  const std::uint32_t copy = expansion_.place.copy;
  Value whole = truth(connective == Operation::And);
  for (const std::int32_t number : *numbers) {
    expansion_.spend(instruction.operand - at + symbols_[variable].size());
    expansion_.place.copy = expansion_.tree.copies.withValue(copy, symbols_[variable], number);
    const Scope inner = bind(scope, variable, {.number = number});
    for (std::uint32_t next = at + 1; next < instruction.operand;) next = perform(next, inner, false);
    whole = joined(connective, whole, pop());
  }
  expansion_.place.copy = copy;
  stack_.push_back(std::move(whole));
}

void Evaluator::declare(const PhraseStatement& declaration) {
  expansion_.place = {declaration.span};
  run(family_.phrase(declaration.phrase)->value, kNone);
}

std::vector<Value> Evaluator::closeList() {
  std::vector<Value> list(stack_.begin() + static_cast<std::ptrdiff_t>(opened_.back()), stack_.end());
  stack_.resize(opened_.back());
  opened_.pop_back();
  return list;
}

void Evaluator::observe(const Instruction& instruction, Scope scope) {
  const auto pushName = [&](Symbol name) {
    stack_.push_back({.kind = Kind::Name, .label = name, .participant = name});
  };
  const auto popName = [&] { return pop().label; };
  const auto stem = [&](bool ofLabel, bool indexed) {
    const Value* bound = find(scope, instruction.operand);
    return bound == nullptr || (indexed && bound->kind != Kind::Name) ? instruction.operand
                                                                      : asName(*bound, ofLabel && !indexed);
  };
  std::vector<Declared::Failure>& failures = expansion_.tree.declared.failures;
  switch (instruction.operation) {
    case Operation::Nothing: return stack_.push_back(truth(true));
    case Operation::Anything: return pushName(expansion_.intern(std::string(kWildcard)));
    case Operation::Who: {
      const std::vector<Value> indices = closeList();
      return pushName(withIndices(stem(false, !indices.empty()), indices));
    }
    case Operation::Label: {
      const std::vector<Value> payload = closeList();
      return pushName(withPayload(stem(true, !payload.empty()), payload));
    }
    case Operation::At: {
      Declared::Place place{.equation = instruction.operand, .span = instruction.word};
      for (const Value& argument : closeList()) {
        if (argument.kind >= Kind::Truth) refuse(argument, "an integer, a name, a set or `*`");
        (place.arguments ? *place.arguments : place.arguments.emplace()).push_back(spell(argument, symbols_));
      }
      return stack_.push_back(observer_.isAt(popName(), std::move(place)));
    }
    case Operation::Finished: return stack_.push_back(observer_.add({Formula::Kind::Finished, popName()}));
    case Operation::Crashed: return stack_.push_back(observer_.add({Formula::Kind::Crashed, popName()}));
    case Operation::CountSend:
    case Operation::CountRead: {
      const Symbol label = popName();
      const Symbol peer = popName();
      const Action action = instruction.operation == Operation::CountSend ? Action::Send : Action::Receive;
      return stack_.push_back(observer_.count({popName(), action, peer, label}));
    }
    case Operation::CountTimeout: return stack_.push_back(observer_.count({popName(), Action::Timeout}));
    case Operation::CountCrash: return stack_.push_back(observer_.count({popName(), Action::Crash}));
    case Operation::Queued: {
      const Symbol receiver = popName();
      return stack_.push_back(observer_.queued(popName(), receiver));
    }
    case Operation::MayCrash: return failures.push_back({popName(), kNone, expansion_.place.span});
    case Operation::MayLose: {
      const Symbol receiver = popName();
      return failures.push_back({popName(), receiver, expansion_.place.span});
    }
    default:
      observer_.assertThat(
          static_cast<Assertion::Kind>(index(instruction.operation) - index(Operation::Never)),
          requireCondition(pop()));
      stack_.push_back(truth(true));
  }
}

}  // namespace racetrack::reader
