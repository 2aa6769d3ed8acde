// The unfolder's calls of equations: their arguments, their ranges, and the places that assertions watch.
#include <algorithm>

#include "read/elaborate/unfolder.hpp"

namespace racetrack::reader {
namespace {

std::string countOf(std::size_t arguments) {
  return std::to_string(arguments) + (arguments == 1 ? " argument" : " arguments");
}

}  // namespace

Unfolder::Callee Unfolder::calleeOf(const Instance& instance) {
  const Term& term = written_.terms[instance.term];
  const Definition& equation = written_.definitions[term.definition];
  refuseBinders(term.label, "a call");
  const Phrase* given = family_.phrase(term.label);
  const std::span<const Value> values =
      evaluator_.arguments(given == nullptr ? Code{} : given->value, instance.scope);
  std::vector<Value> arguments(values.begin(), values.end());
  if (sets_ == Sets::Kept) passKeptSets(instance, arguments);
  const std::size_t parameters = family_.parametersOf(equation.head).size();
  if (arguments.size() != parameters) {
    expansion_.fail("wrong-arguments", inBackticks(tree_.symbols[equation.head]) + " takes " +
                                           countOf(parameters) + ", but gets " +
                                           std::to_string(arguments.size()) + " here");
  }
  if (arguments.empty()) return {&equation, equation.name, {}};
  std::string spelled = tree_.symbols[equation.name];
  for (const Value& argument : arguments) {
    const std::string next = spell(argument, tree_.symbols);
    expansion_.spend(next.size() + (argument.set ? argument.set->size() : 0));
    (spelled += &argument == arguments.data() ? "(" : ", ") += next;
  }
  return {&equation, expansion_.intern(spelled + ')'), std::move(arguments)};
}

Unfolder::Instance Unfolder::bodyOf(const Callee& callee, std::uint32_t sequel) {
  const Definition& equation = *callee.equation;
  Instance body{
      .term = equation.body, .sequel = sequel, .equation = callee.name, .statement = equation.statement};
  if (callee.arguments.empty()) return body;
  body.copy = tree_.copies.ofEquation(tree_.symbols[callee.name]);
  const std::vector<Instruction> parameters = family_.parametersOf(equation.head);
  for (std::size_t at = 0; at < parameters.size(); ++at)
    body.scope = evaluator_.bind(body.scope, parameters[at].operand, callee.arguments[at]);
  return body;
}

std::optional<Term> Unfolder::outOfRange(const Callee& callee, std::uint32_t sequel) {
  const std::span<const Binder> ranges = family_.bindersOf(callee.equation->head);
  if (ranges.empty()) return std::nullopt;
  if (!tree_.declared.firstRange) tree_.declared.firstRange = callee.equation->span;
  const Scope scope = bodyOf(callee, kNone).scope;
  for (const auto& [variable, code] : ranges) {
    const std::shared_ptr<const Integers> range = evaluator_.set(code, scope);
    const Value& value = *evaluator_.find(scope, variable);
    if (value.kind != Value::Kind::Integer) {
      expansion_.fail("wrong-value", inBackticks(tree_.symbols[variable]) +
                                         " has a range, so it takes an integer and not " +
                                         inBackticks(spell(value, tree_.symbols)));
    }
    if (std::binary_search(range->begin(), range->end(), value.number)) continue;
    refuseInOperand(sequel, "a call that is out of range");
    return Term{.shape = Shape::Finished,
                .gathered = Gathered::OutOfRange,
                .label = expansion_.intern("calls " + inBackticks(tree_.symbols[callee.name]) + ", but " +
                                           inBackticks(tree_.symbols[variable]) + " must be in " +
                                           inBackticks(spell(*range))),
                .span = expansion_.place.span};
  }
  return std::nullopt;
}

// An interleaving keeps only the steps of its operands.
void Unfolder::refuseInOperand(std::uint32_t sequel, const std::string& what) {
  for (; sequel != kNone; sequel = sequels_[sequel].instance.sequel) {
    expansion_.spend(1);
    if (!isFollowed(sequel))
      expansion_.fail(
          "unsupported-construct",
          what + " cannot stand in an operand of `|` or `any`; write the interleaving as a choice");
  }
}

void Unfolder::notePlaces(const Callee& callee, std::uint32_t definition, std::uint32_t sequel) {
  Declared& declared = tree_.declared;
  const auto fits = [&](const std::string& pattern, const Value& argument) {
    if (pattern != kWildcard && argument.kind == Value::Kind::Kept) evaluator_.keptSets().refuse();
    return pattern == kWildcard || pattern == spell(argument, tree_.symbols);
  };
  expansion_.spend(declared.places.size());
  for (std::uint32_t number = 0; number < declared.places.size(); ++number) {
    const auto& [equation, patterns, span] = declared.places[number];
    if (equation != callee.equation->name ||
        (patterns && !std::equal(patterns->begin(), patterns->end(), callee.arguments.begin(), fits)))
      continue;
    refuseInOperand(sequel, "an equation that an assertion speaks of");
    declared.placesOfDefinition[definition].push_back(number);
  }
}

Term Unfolder::call(const Instance& instance) {
  const Callee callee = calleeOf(instance);
  if (std::optional<Term> stop = outOfRange(callee, instance.sequel)) return *stop;
  return {.shape = Shape::Name, .name = callee.name, .definition = copyOf(callee, instance.sequel)};
}

std::uint32_t Unfolder::copyOf(const Callee& callee, std::uint32_t sequel) {
  const Symbol name = callee.name;
  if (const std::uint32_t known = copies_.get({name, sequel}); known != kNone) {
    // With a sequel it is not the equation itself. It needs a name only if it is met again.
    if (tree_.definitions[known].name == kNone && isFollowed(sequel)) {
      expansion_.spend(tree_.symbols[name].size());
      tree_.definitions[known].name = tree_.symbols.fresh(tree_.symbols[name] + '\'');
    }
    return known;
  }
  requireRegular(name, sequel);
  expansion_.spendOnCopy();
  const std::uint32_t definition =
      define(bodyOf(callee, sequel), sequel == kNone ? name : kNone, callee.equation->span);
  notePlaces(callee, definition, sequel);
  return copies_.put({name, sequel}, definition);
}

}  // namespace racetrack::reader
