// The unfolder's part in kept sets: which inputs are there only for the unheard, and which make them heard.
// A process has one such set at a time, so nothing that waits to follow it may need another.
#include <algorithm>
#include <set>

#include "read/elaborate/unfolder.hpp"

namespace racetrack::reader {

// The numbers that a binder goes through. Of a kept set those are all of its pool.
Unfolder::Pick Unfolder::poolOf(Code set, const Instance& binder) {
  const Value value = evaluator_.anySet(set, binder.scope);
  if (value.kind == Value::Kind::Set) return {value.set};
  const KeptSets::Kept& kept = evaluator_.keptSets().of(value);
  if (kept.ofHeard || kept.afterRead || !kept.fixed.empty() ||
      evaluator_.find(binder.scope, kNumberInHand) != nullptr)
    evaluator_.keptSets().refuse();
  return {.pool = std::make_shared<const Integers>(kept.pool),
          .isKept = true,
          .senders = kept.senders,
          .copy = binder.copy};
}

void Unfolder::pick(Instance& part, Pick pool, std::int32_t number) {
  // Smaller sets have few enough subsets, and with two numbers each is all but the other.
  constexpr std::size_t kLeastPool = 4;
  if (sets_ == Sets::WrittenOut) return;
  if (!pool.isKept &&
      (part.pick != kNone || pool.pool->size() < kLeastPool || evaluator_.needsKeptSet(part.scope)))
    return;
  for (std::uint32_t sequel = part.sequel; sequel != kNone; sequel = sequels_[sequel].instance.sequel) {
    expansion_.spend(1);
    if (isFollowed(sequel) && !evaluator_.needsKeptSet(sequels_[sequel].instance.scope)) continue;
    if (pool.isKept) evaluator_.keptSets().refuse();
    return;
  }
  if (pool.isKept) part.scope = evaluator_.bind(part.scope, kNumberInHand, {.number = number});
  pool.number = number;
  part.pick = size32(picks_);
  picks_.push_back(std::move(pool));
}

Scope Unfolder::afterInput(const Instance& instance, const Term& prefix) {
  if (instance.pick == kNone) return instance.scope;
  const Pick& own = picks_[instance.pick];
  if (prefix.action != Action::Receive || prefix.name != kNone || tree_.symbols[prefix.peer] == kWildcard) {
    if (own.isKept) evaluator_.keptSets().refuse();
    return instance.scope;
  }
  if (own.isKept) evaluator_.keptSets().pair(own.senders, own.number, prefix.peer);
  inputs_.push_back({own, prefix.peer, place_, false, own.isKept ? Hearing::IfUnheard : Hearing::None});
  if (!own.isKept) inputs_.back().pick.senders = family_.stem(written_.terms[instance.term].peer);
  return evaluator_.bind(instance.scope, kInputInHand,
                         {.number = static_cast<std::int32_t>(inputs_.size() - 1)});
}

void Unfolder::passKeptSets(const Instance& call, std::vector<Value>& arguments) {
  KeptSets& kept = evaluator_.keptSets();
  const Value* inHand = evaluator_.find(call.scope, kInputInHand);
  if (inHand == nullptr) return;
  Input& input = inputs_[static_cast<std::size_t>(inHand->number)];
  const Pick& own = input.pick;
  for (Value& argument : arguments) {
    if (argument.kind == Value::Kind::Kept) {
      if (kept.of(argument).afterRead) input.hearing = Hearing::Hears;
      input.staysUnheard = input.staysUnheard || !kept.of(argument).afterRead;
      if (input.staysUnheard && input.hearing == Hearing::Hears) kept.refuse();
      argument = kept.passedOn(argument);
    } else if (argument.kind == Value::Kind::Set && !own.isKept) {
      const std::optional<Value> first = kept.afterFirst(*argument.set, *own.pool, own.senders, own.number);
      if (!first) continue;
      kept.pair(own.senders, own.number, input.sender);
      input.hearing = Hearing::HearsFirst;
      argument = *first;
    }
  }
}

// Else the choice would lose all its branches for some sets, and go on with what follows it.
void Unfolder::requireEachUnheard(const std::vector<Instance>& summands) {
  std::set<std::int32_t> numbers;
  std::size_t all = 0;
  for (const Instance& summand : summands) {
    if (summand.pick == kNone || !picks_[summand.pick].isKept) continue;
    if (written_.terms[summand.term].shape != Shape::Prefix) evaluator_.keptSets().refuse();
    numbers.insert(picks_[summand.pick].number);
    all = picks_[summand.pick].pool->size();
  }
  if (numbers.size() < all) evaluator_.keptSets().refuse();
}

void Unfolder::refuseWithKeptSet(const Instance& instance) {
  if (evaluator_.needsKeptSet(instance.scope)) evaluator_.keptSets().refuse();
}

}  // namespace racetrack::reader
