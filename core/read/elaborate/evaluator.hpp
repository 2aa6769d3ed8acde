#pragma once

#include <span>
#include <vector>

#include "read/elaborate/constants.hpp"
#include "read/elaborate/expansion.hpp"
#include "read/elaborate/value.hpp"

namespace racetrack::reader {

// The innermost binding that is in force, or `kNone`.
using Scope = std::uint32_t;

// Gives expressions their values. An error abandons the reading, at the expansion's place.
class Evaluator {
 public:
  Evaluator(const Family& family, Expansion& expansion);

  // Gives those that are integers.
  std::vector<Constant> defineConstants(std::span<const Setting> settings);
  Scope bind(Scope outer, Symbol variable, Value value);
  [[nodiscard]] const Value* find(Scope scope, Symbol variable) const;

  // Valid until the next evaluation.
  std::span<const Value> arguments(Code code, Scope scope);
  bool holds(Code condition, Scope scope);
  std::shared_ptr<const Integers> set(Code code, Scope scope);
  // What a name or a phrase such as `w(i)` stands for in that role.
  Symbol participant(Symbol written, Scope scope);
  Symbol label(Symbol written, Scope scope);

 private:
  using Kind = Value::Kind;
  struct Binding {
    Scope outer;
    Symbol variable;
    Value value;
  };

  void run(Code code, Scope scope, bool payload = false);
  std::uint32_t perform(std::uint32_t at, Scope scope, bool payload);
  Value word(Symbol word, Scope scope, bool spelled);
  Value indexed(Symbol stem, std::span<const Value> indices);
  Value gather(std::span<const Value> elements);
  Value calculate(Operation operation, const Value& left, const Value& right);
  bool compare(Operation operation, const Value& left, const Value& right);
  Symbol stemOf(Symbol written, Scope scope, bool ofLabel);
  Symbol asName(const Value& value, bool label);
  Symbol withIndices(Symbol stem, std::span<const Value> indices);
  Symbol withPayload(Symbol stem, std::span<const Value> payload);

  Value pop();
  Value integer(std::int64_t number);
  Value setOf(Integers elements);
  const Value& require(const Value& value, Kind kind);
  [[noreturn]] void refuse(const Value& value, const char* wanted);

  const Family& family_;
  Expansion& expansion_;
  Symbols& symbols_;
  std::vector<Binding> bindings_;
  std::vector<Value> constants_;
  std::vector<std::uint32_t> constantOf_;  // By symbol.
  bool usedConstant_ = false;
  std::vector<Value> stack_;
  std::vector<std::size_t> opened_;  // Where on the stack each open list starts.
};

}  // namespace racetrack::reader
