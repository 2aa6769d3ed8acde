#include "read/elaborate/observer.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

namespace racetrack::reader {

Value Observer::add(const Formula::Part& part) {
  expansion_.spend(Expansion::kStepsOfTerm);
  return {.kind = Value::Kind::Formula, .number = static_cast<std::int32_t>(formula_.add(part))};
}

std::uint32_t Observer::partOf(const Value& condition) {
  const auto number = static_cast<std::uint32_t>(condition.number);
  return condition.kind == Value::Kind::Formula ? number : formula_.add({Formula::Kind::Constant, number});
}

Value Observer::join(Formula::Kind connective, const Value& left, const Value& right) {
  return add({connective, partOf(left), partOf(right)});
}

Value Observer::isAt(Symbol who, Declared::Place place) {
  std::string key = expansion_.tree.symbols[place.equation];
  for (const std::string& argument : place.arguments.value_or(std::vector<std::string>{}))
    (key += '\n') += argument;
  expansion_.spend(key.size());
  const auto [known, fresh] = placeNumbers_.emplace(std::move(key), size32(declared_.places));
  if (fresh) declared_.places.push_back(std::move(place));
  return add({Formula::Kind::At, who, known->second});
}

Value Observer::valueOf(Measure measure) {
  expansion_.spend(Expansion::kStepsOfTerm * (1 + measure.lengths.size()));
  measures_.push_back(std::move(measure));
  return {.kind = Value::Kind::Measure, .number = static_cast<std::int32_t>(measures_.size() - 1)};
}

Value Observer::count(const Declared::Step& step) {
  declared_.steps.push_back(step);
  return valueOf({.step = size32(declared_.steps) - 1, .weightOfStep = 1});
}

Value Observer::queued(Symbol sender, Symbol receiver) {
  return valueOf({.lengths = {{Participant{sender}, Participant{receiver}}}});
}

Observer::Measure Observer::measureOf(const Value& value) const {
  if (value.kind == Value::Kind::Integer) return {.constant = value.number};
  return measures_[static_cast<std::size_t>(value.number)];
}

Observer::Measure Observer::sum(Measure left, const Measure& right, std::int64_t factor) {
  const auto varies = [](const Measure& measure) {
    return measure.step != kNone || !measure.lengths.empty();
  };
  if ((left.step != kNone && varies(right)) || (right.step != kNone && varies(left))) {
    expansion_.fail(
        "wrong-value",
        "a `count` can only be compared with a number, since it is kept only as far as that number");
  }
  const auto scaled = [&](std::int64_t number) {
    if (std::abs(number * factor) > INT32_MAX)
      expansion_.fail("arithmetic", "overflow: an integer here is beyond ±2,147,483,647, which is the limit");
    return number * factor;
  };
  left.step = std::min(left.step, right.step);
  left.weightOfStep += scaled(right.weightOfStep);
  left.constant += scaled(right.constant);
  for (Formula::Length length : right.lengths) {
    length.weight = scaled(length.weight);
    if (length.weight != 0) left.lengths.push_back(length);
  }
  return left;
}

Value Observer::atLeast(const Measure& measure, std::int64_t least) {
  least -= measure.constant;
  const std::int64_t weight = measure.weightOfStep;
  if (weight == 0) {
    const std::uint32_t first = size32(formula_.lengths);
    formula_.lengths.insert(formula_.lengths.end(), measure.lengths.begin(), measure.lengths.end());
    return add({Formula::Kind::Queued, first, size32(formula_.lengths), least});
  }
  // With a weight below 0 it is the negation of `-weight * count > -least`.
  const std::int64_t needed = std::max<std::int64_t>(weight > 0 ? least : 1 - least, 0);
  const Value reached =
      add({Formula::Kind::Counted, measure.step, 0, (needed + std::abs(weight) - 1) / std::abs(weight)});
  return weight > 0 ? reached : add({Formula::Kind::Not, partOf(reached)});
}

Value Observer::combine(Operation operation, const Value& left, const Value& right) {
  if (operation == Operation::Add) return valueOf(sum(measureOf(left), measureOf(right), 1));
  if (operation == Operation::Multiply && left.kind != right.kind) {
    const bool first = left.kind == Value::Kind::Measure;
    return valueOf(sum({}, measureOf(first ? left : right), (first ? right : left).number));
  }
  if (operation != Operation::Subtract && (operation < Operation::Equal || operation == Operation::In)) {
    expansion_.fail("wrong-value",
                    "a count or a length can only be added, multiplied by a number, and compared");
  }
  const Measure difference = sum(measureOf(left), measureOf(right), -1);
  const auto below = [&](std::int64_t least) {
    return add({Formula::Kind::Not, partOf(atLeast(difference, least))});
  };
  switch (operation) {
    case Operation::Subtract: return valueOf(difference);
    case Operation::AtLeast: return atLeast(difference, 0);
    case Operation::Greater: return atLeast(difference, 1);
    case Operation::Less: return below(0);
    case Operation::AtMost: return below(1);
    default: break;
  }
  const bool equal = operation == Operation::Equal;
  const Value first = equal ? atLeast(difference, 0) : below(0);
  return join(equal ? Formula::Kind::And : Formula::Kind::Or, first,
              equal ? below(1) : atLeast(difference, 1));
}

void Observer::assertThat(Assertion::Kind kind, const Value& condition) {
  formula_.root = partOf(condition);
  const bool isConjunction = condition.kind == Value::Kind::Formula && condition.number == conjunction_;
  conjunction_ = -1;
  measures_.clear();
  declared_.assertions.push_back(
      {{kind, std::exchange(formula_, {}), isConjunction}, expansion_.place.span, expansion_.place.copy});
}

}  // namespace racetrack::reader
