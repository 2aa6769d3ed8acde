#include "read/elaborate/kept_sets.hpp"

#include <algorithm>
#include <iterator>

namespace racetrack::reader {
namespace {

Integers minus(const Integers& set, const Integers& other) {
  Integers left;
  std::set_difference(set.begin(), set.end(), other.begin(), other.end(), std::back_inserter(left));
  return left;
}

Integers plus(const Integers& set, const Integers& other) {
  Integers both;
  std::set_union(set.begin(), set.end(), other.begin(), other.end(), std::back_inserter(both));
  return both;
}

Integers within(const Integers& set, const Integers& pool) { return minus(set, minus(set, pool)); }

Value plainSet(Integers numbers) {
  return {.kind = Value::Kind::Set, .set = std::make_shared<const Integers>(std::move(numbers))};
}

}  // namespace

void KeptSets::refuse() { expansion_.fail("too-large", "the state cannot keep this set"); }

Value KeptSets::valueOf(Kept kept) {
  expansion_.spend(Expansion::kStepsOfTerm + kept.pool.size() + kept.fixed.size());
  if (kept.heard == kept.pool.size())
    return plainSet(kept.ofHeard ? plus(kept.fixed, kept.pool) : kept.fixed);
  const std::string heard = std::to_string(kept.heard) +
                            (kept.afterRead ? " now heard from " : " heard from ") +
                            expansion_.tree.symbols[kept.senders];
  const Symbol name = expansion_.intern(
      (kept.fixed.empty() ? "" : spell(kept.fixed) + " and ") +
      (kept.ofHeard ? heard + " of " + spell(kept.pool) : spell(kept.pool) + " less " + heard));
  known_.emplace(name, std::move(kept));
  return {.kind = Value::Kind::Kept, .stem = name};
}

std::optional<Value> KeptSets::afterFirst(const Integers& set, const Integers& pool, Symbol senders,
                                          std::int32_t number) {
  expansion_.spend(set.size() + pool.size());
  const Integers inside = within(set, pool);
  const bool ofHeard = inside == Integers{number};
  if (!ofHeard && inside != minus(pool, {number})) return std::nullopt;
  return valueOf({pool, senders, minus(set, pool), ofHeard, 1});
}

Value KeptSets::passedOn(const Value& value) {
  Kept kept = of(value);
  kept.afterRead = false;
  return valueOf(std::move(kept));
}

Value KeptSets::withOrWithout(Kept kept, const Integers& other, bool with,
                              std::optional<std::int32_t> inHand) {
  const Integers inside = within(other, kept.pool);
  kept.fixed = with ? plus(kept.fixed, minus(other, kept.pool)) : minus(kept.fixed, other);
  if (inside == kept.pool) return plainSet(with ? plus(kept.fixed, kept.pool) : kept.fixed);
  if (inside.empty()) return valueOf(std::move(kept));
  if (!inHand || inside != Integers{*inHand}) refuse();
  const bool afterRead = with == kept.ofHeard;
  kept.heard = kept.heard - (kept.afterRead ? 1 : 0) + (afterRead ? 1 : 0);
  kept.afterRead = afterRead;
  return valueOf(std::move(kept));
}

Value KeptSets::combine(Operation operation, const Value& left, const Value& right,
                        std::optional<std::int32_t> inHand) {
  const bool keptFirst = left.kind == Value::Kind::Kept;
  const Value& plain = keptFirst ? right : left;
  Kept kept = of(keptFirst ? left : right);
  if (operation == Operation::In && left.kind == Value::Kind::Integer) {
    if (within({left.number}, kept.pool).empty()) return truth(!within({left.number}, kept.fixed).empty());
    if (left.number == inHand) return truth(kept.ofHeard == kept.afterRead);
  }
  if (plain.kind != Value::Kind::Set) refuse();
  const Integers& other = *plain.set;
  expansion_.spend(other.size() + kept.pool.size());
  const std::size_t inside = within(other, kept.pool).size();
  if (operation == Operation::Add || (operation == Operation::Subtract && keptFirst))
    return withOrWithout(std::move(kept), other, operation == Operation::Add, inHand);
  if (operation == Operation::Subtract && inside == kept.pool.size()) {
    kept.fixed = minus(minus(other, kept.pool), kept.fixed);
    kept.ofHeard = !kept.ofHeard;
    return valueOf(std::move(kept));
  }
  const bool differ = inside != (kept.ofHeard ? kept.heard : kept.pool.size() - kept.heard) ||
                      minus(other, kept.pool) != kept.fixed;
  if (differ && (operation == Operation::Equal || operation == Operation::Unequal))
    return truth(operation == Operation::Unequal);
  refuse();
}

void KeptSets::pair(Symbol senders, std::int32_t number, Symbol sender) {
  if (senders_.emplace(std::pair(senders, number), sender).first->second != sender ||
      numbers_.emplace(std::pair(senders, sender), number).first->second != number)
    refuse();
}

}  // namespace racetrack::reader
