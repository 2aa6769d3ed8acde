#pragma once

#include <span>
#include <vector>

#include "read/elaborate/constants.hpp"
#include "read/elaborate/expansion.hpp"
#include "read/elaborate/kept_sets.hpp"
#include "read/elaborate/observer.hpp"
#include "read/elaborate/value.hpp"

namespace racetrack::reader {

// The innermost binding that is in force, or `kNone`.
using Scope = std::uint32_t;

// Under a binder over a kept set, its number is bound under this, which no name has.
inline constexpr Symbol kNumberInHand = kNone;
// And after an input that may make its sender heard, which of those it is.
inline constexpr Symbol kInputInHand = kNone - 1;

// Gives expressions their values. An error abandons the reading, at the expansion's place.
class Evaluator {
 public:
  Evaluator(const Family& family, Expansion& expansion);

  // Gives those that are integers.
  std::vector<Constant> defineConstants(std::span<const Setting> settings);
  // Adds what a `may` or an `assert` says to the tree.
  void declare(const PhraseStatement& declaration);

  Scope bind(Scope outer, Symbol variable, Value value);
  [[nodiscard]] const Value* find(Scope scope, Symbol variable) const;

  // Whether one of its values is or belongs to a kept set.
  [[nodiscard]] bool needsKeptSet(Scope scope) const {
    return scope != kNone && bindings_[scope].needsKeptSet;
  }
  KeptSets& keptSets() { return keptSets_; }

  // A set, which may be a kept one.
  Value anySet(Code code, Scope scope);
  // Valid until the next evaluation.
  std::span<const Value> arguments(Code code, Scope scope);
  bool holds(Code condition, Scope scope);
  std::shared_ptr<const Integers> set(Code code, Scope scope);
  // The numbers of a set in the order that they are written, if the whole code is a pair of braces.
  std::shared_ptr<const Integers> sequence(Code code, Scope scope);
  // What a name or a phrase such as `w(i)` stands for in that role.
  Symbol participant(Symbol written, Scope scope);
  Symbol label(Symbol written, Scope scope);
  // Once all participants are known: `n(2)` in a payload, where `n` is a number, must be one of them.
  void refuseProductsInPayloads();

 private:
  using Kind = Value::Kind;
  struct Binding {
    Scope outer;
    Symbol variable;
    Value value;
    bool needsKeptSet;
  };

  struct Product {
    Value value;
    Expansion::Place place;
  };

  void run(Code code, Scope scope, bool payload = false);
  std::uint32_t perform(std::uint32_t at, Scope scope, bool payload);
  std::uint32_t connect(std::uint32_t at);
  Value joined(Operation connective, const Value& left, const Value& right);
  Value negated(const Value& value);
  void quantify(std::uint32_t at, Scope scope);
  void observe(const Instruction& instruction, Scope scope);
  std::vector<Value> closeList();
  Value word(Symbol word, Scope scope, bool spelled);
  Value indexed(const Instruction& index, Scope scope, std::span<const Value> indices);
  Integers numbersIn(std::span<const Value> elements);
  Value gather(std::span<const Value> elements);
  Value calculate(Operation operation, const Value& left, const Value& right);
  bool compare(Operation operation, const Value& left, const Value& right);
  Symbol stemOf(Symbol written, Scope scope, bool ofLabel);
  Symbol asName(const Value& value, bool label);
  Symbol withIndices(Symbol stem, std::span<const Value> indices);
  Symbol withPayload(Symbol stem, std::span<const Value> payload);
  void claim(Symbol name, Symbol stem);

  Value pop();
  Value integer(std::int64_t number);
  Value setOf(Integers elements);
  const Value& require(const Value& value, Kind kind);
  const Value& requireCondition(const Value& value) {
    return value.kind == Kind::Formula ? value : require(value, Kind::Truth);
  }
  [[noreturn]] void refuse(const Value& value, const char* wanted);
  [[noreturn]] void refuseProduct(const Value& value);
  void refuseCountdown(std::uint32_t at, const Value& from, const Value& to);

  const Family& family_;
  Expansion& expansion_;
  Symbols& symbols_;
  Observer observer_;
  KeptSets keptSets_;
  std::vector<Binding> bindings_;
  std::vector<Value> constants_;
  std::vector<std::uint32_t> constantOf_;  // By symbol.
  bool usedConstant_ = false;
  std::vector<Symbol> stemOfName_;   // By symbol: `w` for `w1`, once `w(1)` has been used.
  std::vector<bool> isParticipant_;  // By symbol, and by the stem of one with indices.
  std::vector<Product> productsInPayloads_;
  std::vector<Value> stack_;
  std::vector<std::size_t> opened_;  // Where on the stack each open list starts.
};

}  // namespace racetrack::reader
