#include "read/elaborate/evaluator.hpp"

#include <algorithm>
#include <cstdlib>
#include <iterator>
#include <set>
#include <utility>

namespace racetrack::reader {
namespace {

bool isIndex(const Value& value) { return value.kind == Value::Kind::Integer && value.number >= 0; }

// `w(1, 2)` for `w1_2`.
std::string withBrackets(const std::string& name, const std::string& stem) {
  std::string written = stem + '(';
  for (const char byte : name.substr(stem.size())) written += byte == '_' ? ", " : std::string(1, byte);
  return written + ')';
}

}  // namespace

Evaluator::Evaluator(const Family& family, Expansion& expansion)
    : family_(family),
      expansion_(expansion),
      symbols_(expansion.tree.symbols),
      observer_(expansion),
      keptSets_(expansion),
      constantOf_(symbols_.size(), kNone) {}

std::vector<Constant> Evaluator::defineConstants(std::span<const Setting> settings) {
  for (std::uint32_t at = 0; at < family_.constants.size(); ++at) {
    const Symbol name = family_.stem(family_.constants[at].phrase);
    expansion_.place = {family_.constants[at].span};
    if (constantOf_[name] != kNone) {
      expansion_.fail("duplicate-name",
                      inBackticks(symbols_[name]) + " is defined twice; rename or remove one `let`");
    }
    constantOf_[name] = at;
  }
  std::vector<Constant> integers;
  for (const auto& [symbol, span] : family_.constants) {
    const Phrase& phrase = *family_.phrase(symbol);
    expansion_.place = {span};
    usedConstant_ = false;
    run(phrase.value, kNone);
    Constant constant{.name = symbols_[phrase.name], .span = span, .isDerived = usedConstant_};
    constants_.push_back(pop());
    for (const Setting& setting : settings) {
      if (setting.name != constant.name) continue;
      constants_.back() = integer(setting.value);
      constant.isSet = true;
    }
    constant.value = constants_.back().number;
    if (constants_.back().kind == Kind::Integer) integers.push_back(std::move(constant));
  }
  return integers;
}

Scope Evaluator::bind(Scope outer, Symbol variable, Value value) {
  expansion_.spend(Expansion::kStepsOfTerm);
  const bool needs = needsKeptSet(outer) || value.kind == Kind::Kept || variable >= kInputInHand;
  bindings_.push_back({outer, variable, std::move(value), needs});
  return size32(bindings_) - 1;
}

const Value* Evaluator::find(Scope scope, Symbol variable) const {
  constexpr std::uint32_t kBindingsOfStep = 16;
  for (std::uint32_t passed = 1; scope != kNone; scope = bindings_[scope].outer, ++passed) {
    if (bindings_[scope].variable == variable) return &bindings_[scope].value;
    if (passed % kBindingsOfStep == 0) expansion_.spend(1);
  }
  return nullptr;
}

std::span<const Value> Evaluator::arguments(Code code, Scope scope) {
  run(code, scope);
  for (const Value& value : stack_) {
    if (value.kind >= Kind::Truth) refuse(value, "an integer, a name or a set");
  }
  return stack_;
}

bool Evaluator::holds(Code condition, Scope scope) {
  if (condition.first == condition.end) return true;
  run(condition, scope);
  return require(stack_.back(), Kind::Truth).number != 0;
}

std::shared_ptr<const Integers> Evaluator::set(Code code, Scope scope) {
  run(code, scope);
  return require(stack_.back(), Kind::Set).set;
}

Value Evaluator::anySet(Code code, Scope scope) {
  run(code, scope);
  return stack_.back().kind == Kind::Kept ? stack_.back() : require(stack_.back(), Kind::Set);
}

std::shared_ptr<const Integers> Evaluator::sequence(Code code, Scope scope) {
  if (family_.code[code.end - 1].operation != Operation::Set) return set(code, scope);
  // Between the braces, which are its first and last instructions.
  run({code.first + 1, code.end - 1}, scope);
  Integers numbers;
  std::set<std::int32_t> seen;
  for (const std::int32_t number : numbersIn(stack_)) {
    if (seen.insert(number).second) numbers.push_back(number);
  }
  return std::make_shared<const Integers>(std::move(numbers));
}

Symbol Evaluator::participant(Symbol written, Scope scope) {
  if (written == kNone) return kNone;
  Symbol name = stemOf(written, scope, false);
  if (const Phrase* phrase = family_.phrase(written)) {
    run(phrase->value, scope);
    const Symbol stem = std::exchange(name, withIndices(name, stack_));
    claim(name, stem);
  }
  isParticipant_.resize(symbols_.size());
  isParticipant_[name] = true;
  if (name < stemOfName_.size() && stemOfName_[name] != kNone) isParticipant_[stemOfName_[name]] = true;
  return name;
}

// Indices are joined to their stem without a sign, so two stems can give one name.
void Evaluator::claim(Symbol name, Symbol stem) {
  if (stem == kNone || name == kNone || name == stem) return;
  stemOfName_.resize(symbols_.size(), kNone);
  const Symbol other = std::exchange(stemOfName_[name], stem);
  if (other == kNone || other == stem) return;
  const std::string& longer = symbols_[symbols_[stem].size() > symbols_[other].size() ? stem : other];
  expansion_.fail("name-clash", inBackticks(withBrackets(symbols_[name], symbols_[stem])) + " and " +
                                    inBackticks(withBrackets(symbols_[name], symbols_[other])) +
                                    " would both be the participant " + inBackticks(symbols_[name]) +
                                    "; rename " + inBackticks(longer) +
                                    " so that it ends in a letter, as in " + inBackticks(longer + 'x'));
}

void Evaluator::refuseProductsInPayloads() {
  isParticipant_.resize(symbols_.size());
  for (const auto& [value, place] : productsInPayloads_) {
    if (isParticipant_[value.stem] || isParticipant_[value.participant]) continue;
    expansion_.place = place;
    refuseProduct(value);
  }
}

Symbol Evaluator::label(Symbol written, Scope scope) {
  const Symbol stem = stemOf(written, scope, true);
  const Phrase* phrase = family_.phrase(written);
  if (phrase == nullptr) return stem;
  run(phrase->value, scope, true);
  return withPayload(stem, stack_);
}

// In `k(i)` the `k` is left alone unless it is bound to a name.
Symbol Evaluator::stemOf(Symbol written, Scope scope, bool ofLabel) {
  const Symbol stem = family_.stem(written);
  const Value* bound = find(scope, stem);
  if (bound == nullptr || (stem != written && bound->kind != Kind::Name)) return stem;
  return asName(*bound, ofLabel && stem == written);
}

Symbol Evaluator::asName(const Value& value, bool label) {
  if (isIndex(value)) return expansion_.intern(std::to_string(value.number));
  const Symbol name = label ? value.label : value.participant;
  if (!label && value.timesAt != kNone && (name == kNone || isNumeral(symbols_[value.stem])))
    refuseProduct(value);
  if (name == kNone) refuse(value, "a name, or an integer from 0 up");
  if (!label) claim(name, value.stem);
  return name;
}

Symbol Evaluator::withIndices(Symbol stem, std::span<const Value> indices) {
  std::string name = symbols_[stem];
  for (const Value& index : indices) {
    if (!isIndex(require(index, Kind::Integer))) refuse(index, "an index from 0 up");
    if (&index != indices.data()) name += '_';
    name += std::to_string(index.number);
  }
  return expansion_.intern(name);
}

Symbol Evaluator::withPayload(Symbol stem, std::span<const Value> payload) {
  if (payload.empty()) return stem;
  std::string name = symbols_[stem];
  for (const Value& value : payload) {
    const Symbol part = asName(value, false);
    if (value.timesAt != kNone) productsInPayloads_.push_back({value, expansion_.place});
    expansion_.spend(symbols_[part].size());
    (name += &value == payload.data() ? '(' : ',') += symbols_[part];
  }
  return expansion_.intern(name + ')');
}

void Evaluator::run(Code code, Scope scope, bool payload) {
  expansion_.spend(code.end - code.first);
  stack_.clear();
  for (std::uint32_t at = code.first; at < code.end;) at = perform(at, scope, payload);
}

// Gives the next instruction.
// NOLINTNEXTLINE(misc-no-recursion): quantifiers nest no deeper than brackets may.
std::uint32_t Evaluator::perform(std::uint32_t at, Scope scope, bool payload) {
  const Operation operation = family_.code[at].operation;
  const std::uint32_t operand = family_.code[at].operand;
  switch (operation) {
    case Operation::Word:
    case Operation::LoneWord:
      stack_.push_back(word(operand, scope, payload && operation == Operation::LoneWord && opened_.empty()));
      break;
    case Operation::Open: opened_.push_back(stack_.size()); break;
    case Operation::Index:
    case Operation::Set: {
      const std::span<const Value> parts = std::span(stack_).subspan(opened_.back());
      Value whole = operation == Operation::Set ? gather(parts) : indexed(family_.code[at], scope, parts);
      stack_.resize(opened_.back());
      opened_.pop_back();
      stack_.push_back(std::move(whole));
      break;
    }
    case Operation::Negate:
      stack_.back() = integer(-std::int64_t{require(stack_.back(), Kind::Integer).number});
      break;
    case Operation::Not: stack_.back() = negated(stack_.back()); break;
    case Operation::And:
    case Operation::Or:
    case Operation::Implies:
    case Operation::Truth: return connect(at);
    case Operation::Branch: return require(pop(), Kind::Truth).number != 0 ? at + 1 : operand;
    case Operation::Jump: return operand;
    case Operation::Join: break;
    case Operation::Variable: stack_.push_back({.kind = Kind::Name, .label = operand}); break;
    case Operation::All:
    case Operation::Some: quantify(at, scope); return operand;
    default: {
      if (operation >= Operation::Nothing) {
        observe(family_.code[at], scope);
        break;
      }
      const Value right = pop();
      Value& left = stack_.back();
      if (left.kind == Kind::Kept || right.kind == Kind::Kept) {
        const Value* inHand = find(scope, kNumberInHand);
        left = keptSets_.combine(operation, left, right,
                                 inHand != nullptr ? std::optional(inHand->number) : std::nullopt);
      } else if (left.kind == Kind::Measure || right.kind == Kind::Measure) {
        left = observer_.combine(operation, left.kind == Kind::Measure ? left : require(left, Kind::Integer),
                                 right.kind == Kind::Measure ? right : require(right, Kind::Integer));
      } else if ((left.kind == Kind::Formula || right.kind == Kind::Formula) &&
                 (operation == Operation::Equal || operation == Operation::Unequal)) {
        left = observer_.join(Formula::Kind::Same, requireCondition(left), requireCondition(right));
        if (operation == Operation::Unequal) left = negated(left);
      } else {
        if (operation == Operation::Range) refuseCountdown(at, left, right);
        left = operation >= Operation::Equal ? truth(compare(operation, left, right))
                                             : calculate(operation, left, right);
      }
    }
  }
  return at + 1;
}

Value Evaluator::word(Symbol word, Scope scope, bool spelled) {
  if (const Value* bound = find(scope, word)) return *bound;
  const std::string& text = symbols_[word];
  if (const std::uint32_t constant = constantOf_[word]; constant != kNone) {
    if (constant >= constants_.size()) {
      expansion_.fail("undefined-name",
                      inBackticks(text) + " has no value yet; a `let` may use only those above it");
    }
    usedConstant_ = true;
    return constants_[constant];
  }
  expansion_.spend(text.size());
  if (spelled || !isNumeral(text)) return {.kind = Kind::Name, .label = word, .participant = word};
  Value number;
  for (const char digit : text) number = integer(std::int64_t{number.number} * 10 + (digit - '0'));
  return number;
}

Value Evaluator::indexed(const Instruction& index, Scope scope, std::span<const Value> indices) {
  const Value* bound = find(scope, index.operand);
  const Symbol stem = bound != nullptr && bound->kind == Kind::Name ? asName(*bound, false) : index.operand;
  if (bound == nullptr && constantOf_[stem] < constants_.size()) bound = &constants_[constantOf_[stem]];
  const bool afterNumber = bound == nullptr ? isNumeral(symbols_[stem]) : bound->kind == Kind::Integer;
  const bool product = afterNumber && indices.size() == 1 && indices.front().kind == Kind::Integer;
  const bool numbered = std::all_of(indices.begin(), indices.end(), isIndex);
  return {.kind = Kind::Name,
          .label = withPayload(stem, indices),
          .participant = numbered ? withIndices(stem, indices) : kNone,
          .stem = stem,
          .timesAt = product ? index.word.end : kNone};
}

Integers Evaluator::numbersIn(std::span<const Value> elements) {
  Integers all;
  for (const Value& element : elements) {
    if (element.kind != Kind::Set) {
      all.push_back(require(element, Kind::Integer).number);
      continue;
    }
    expansion_.spend(element.set->size());
    all.insert(all.end(), element.set->begin(), element.set->end());
  }
  return all;
}

Value Evaluator::gather(std::span<const Value> elements) {
  Integers all = numbersIn(elements);
  std::sort(all.begin(), all.end());
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return setOf(std::move(all));
}

// `n..1` and `n..0` can only be meant to count down, whereas `i + 1..3` may well be empty.
void Evaluator::refuseCountdown(std::uint32_t at, const Value& from, const Value& to) {
  const Instruction& first = family_.code[at - 2];
  const Instruction& last = family_.code[at - 1];
  if (first.operation != Operation::Word || last.operation != Operation::Word) return;
  const std::string& name = symbols_[first.operand];
  const std::string& end = symbols_[last.operand];
  if ((end != "0" && end != "1") || require(from, Kind::Integer).number <= to.number) return;
  expansion_.fail("empty-range",
                  "a range goes upwards, so " + inBackticks(name + ".." + end) + " is empty at " +
                      inBackticks(name + " = " + std::to_string(from.number)) + "; write " +
                      inBackticks(end + ".." + name) + ", and to count down take " +
                      inBackticks(name + (end == "1" ? " + 1" : "") + " - i") + " for each `i` in it");
}

Value Evaluator::calculate(Operation operation, const Value& left, const Value& right) {
  Integers elements;
  if (left.kind == Kind::Set && (operation == Operation::Add || operation == Operation::Subtract)) {
    const Integers& other = *require(right, Kind::Set).set;
    expansion_.spend(left.set->size() + other.size());
    const auto out = std::back_inserter(elements);
    operation == Operation::Add
        ? std::set_union(left.set->begin(), left.set->end(), other.begin(), other.end(), out)
        : std::set_difference(left.set->begin(), left.set->end(), other.begin(), other.end(), out);
    return setOf(std::move(elements));
  }
  const std::int64_t a = require(left, Kind::Integer).number;
  const std::int64_t b = require(right, Kind::Integer).number;
  switch (operation) {
    case Operation::Add: return integer(a + b);
    case Operation::Subtract: return integer(a - b);
    case Operation::Multiply: return integer(a * b);
    case Operation::Divide:
    case Operation::Modulo: {
      const bool divides = operation == Operation::Divide;
      if (b == 0) {
        expansion_.fail("arithmetic",
                        inBackticks(std::to_string(a) + (divides ? " / 0" : " mod 0")) + " has no value");
      }
      const std::int64_t remainder = (a % b + std::abs(b)) % b;
      return integer(divides ? (a - remainder) / b : remainder);
    }
    default:
      expansion_.spend(static_cast<std::uint64_t>(std::max<std::int64_t>(b - a, 0)));
      for (std::int64_t element = a; element <= b; ++element)
        elements.push_back(static_cast<std::int32_t>(element));
      return setOf(std::move(elements));
  }
}

bool Evaluator::compare(Operation operation, const Value& left, const Value& right) {
  if (operation == Operation::In) {
    const Integers& elements = *require(right, Kind::Set).set;
    return std::binary_search(elements.begin(), elements.end(), require(left, Kind::Integer).number);
  }
  if (operation == Operation::Equal || operation == Operation::Unequal) {
    // A name beside a number is most likely a constant that was misspelled.
    left.kind == Kind::Name ? require(left, right.kind) : require(right, left.kind);
    claim(left.participant, left.stem);
    claim(right.participant, right.stem);
    bool equal = left.number == right.number && left.participant == right.participant;
    if (left.kind == Kind::Name && left.participant == kNone) equal = left.label == right.label;
    if (left.kind == Kind::Set) {
      expansion_.spend(left.set->size());
      equal = *left.set == *right.set;
    }
    return equal == (operation == Operation::Equal);
  }
  const std::int32_t a = require(left, Kind::Integer).number;
  const std::int32_t b = require(right, Kind::Integer).number;
  if (operation == Operation::Less || operation == Operation::AtLeast)
    return (a < b) == (operation == Operation::Less);
  return (a > b) == (operation == Operation::Greater);
}

Value Evaluator::pop() {
  Value top = std::move(stack_.back());
  stack_.pop_back();
  return top;
}

Value Evaluator::integer(std::int64_t number) {
  if (std::abs(number) > INT32_MAX) {
    expansion_.fail("arithmetic", "overflow: an integer here is beyond ±2,147,483,647, which is the limit");
  }
  return {.number = static_cast<std::int32_t>(number)};
}

Value Evaluator::setOf(Integers elements) {
  expansion_.spend(Expansion::kStepsOfTerm);
  return {.kind = Kind::Set, .set = std::make_shared<const Integers>(std::move(elements))};
}

const Value& Evaluator::require(const Value& value, Kind kind) {
  if (value.kind == kind) return value;
  if (value.kind >= Kind::Formula) {
    expansion_.fail("wrong-value",
                    value.kind == Kind::Measure && kind == Kind::Truth
                        ? "a count or a length is no condition; compare it, as in `count(p!q.l) > 1`"
                        : "this depends on the state, so it can only be compared, or joined by `not`, `and`, "
                          "`or` and `implies`");
  }
  if (value.timesAt != kNone && kind == Kind::Integer) refuseProduct(value);
  if (value.kind == Kind::Name && value.label == value.participant && kind != Kind::Truth) {
    const std::string& name = symbols_[value.label];
    expansion_.fail("undefined-name", inBackticks(name) + " has no value; make it a parameter, or add " +
                                          inBackticks("let " + name + " = …"));
  }
  if (kind == Kind::Truth)
    refuse(value, value.kind == Kind::Name ? "a condition such as `i < n` or, in an assertion, `p finished`"
                                           : "a condition such as `i < n`");
  refuse(value, kind == Kind::Set ? "a set such as `1..n` or `{i}`" : "an integer");
}

void Evaluator::refuse(const Value& value, const char* wanted) {
  if (value.kind >= Kind::Formula) require(value, Kind::Integer);
  const std::string found = value.kind == Kind::Truth ? "a condition" : inBackticks(spell(value, symbols_));
  expansion_.fail("wrong-value", std::string("expected ") + wanted + ", but found " + found);
}

void Evaluator::refuseProduct(const Value& value) {
  const std::string& factor = symbols_[value.stem];
  expansion_.fail("wrong-value",
                  inBackticks(factor + "(…)") + " is a name with an index, and not a product; write " +
                      inBackticks(factor + " * (…)"),
                  replacement("Insert `*`", {value.timesAt, value.timesAt}, " * "));
}

}  // namespace racetrack::reader
