#pragma once

#include <array>

#include "read/formats/session/patterns.hpp"
#include "read/text/scanner.hpp"
#include "read/tree/family.hpp"

// The phrases of a family, and the expressions in them.
namespace racetrack::reader::phrases {

using namespace native;  // NOLINT(google-build-using-namespace): a grammar is written in its words.

// While phrases are read, these words have kinds of their own. They stay names wherever a name is due.
inline constexpr char kInWord = 'i';
inline constexpr char kModWord = 'd';
inline constexpr char kNotWord = 't';
inline constexpr char kAndWord = 'a';
inline constexpr char kOrWord = 'o';
inline constexpr char kIfWord = 'f';
inline constexpr char kThenWord = 'h';
inline constexpr char kElseWord = 'l';
inline constexpr char kLetWord = 'c';
inline constexpr char kForWord = 'x';
inline constexpr char kSumWord = 'y';
inline constexpr char kAnyWord = 'z';
inline constexpr std::array<Keyword, 12> kKeywords{{{"in", kInWord},
                                                    {"mod", kModWord},
                                                    {"not", kNotWord},
                                                    {"and", kAndWord},
                                                    {"or", kOrWord},
                                                    {"if", kIfWord},
                                                    {"then", kThenWord},
                                                    {"else", kElseWord},
                                                    {"let", kLetWord},
                                                    {"for", kForWord},
                                                    {"sum", kSumWord},
                                                    {"any", kAnyWord}}};
inline constexpr char kMinus = '-';
inline constexpr char kTimes = '^';
inline constexpr char kDivided = '/';

// The kinds of the tokens, with those above.
std::string kindsOf(const Tokens& tokens);

constexpr bool endsOperand(char kind) {
  return isClosing(kind) ||
         (isName(kind) && !isOneOf(kind, kInWord, kModWord, kNotWord, kAndWord, kOrWord, kIfWord));
}

inline constexpr Wanted kValue{"a value such as `3`, `n - 1`, `1..n` or `{i, j}`"};
inline constexpr Wanted kNextArgument{"an operator, `,` or `)`", true};
inline constexpr Wanted kColon{"`:` after the set, as in `for i in 1..n: …`"};
inline constexpr Wanted kThen{"an operator such as `==`, or `then`"};

// Emits an operation after the rules. For `Word` and `Index`, the first token is its operand.
template <Operation What, class... Rules>
struct Emit : seq<Rules...> {};
// The sign is followed by one operand.
template <Operation What, class Sign, class Operand>
using Operator = Emit<What, Sign, Need<kValue, Operand>>;
// Counts how deep the brackets are.
struct Enter : success {};
struct Leave : success {};

struct Condition;
struct Argument : sor<Emit<Operation::LoneWord, Name, at<one<',', ')'>>>, Condition> {};
struct Arguments : seq<one<'('>, Enter, opt<Argument, star<Comma, Need<kValue, Argument>>>,
                       Need<kNextArgument, one<')'>>, Leave> {};
struct Elements : seq<one<'{'>, Enter, opt<Condition, star<Comma, Need<kValue, Condition>>>,
                      Need<wanted::kBrace, one<'}'>>, Leave> {};
struct Group
    : seq<OpenParenthesis, Enter, Need<kValue, Condition>, Need<wanted::kParenthesis, one<')'>>, Leave> {};
struct Operand : sor<Emit<Operation::Index, Name, Emit<Operation::Open, at<one<'('>>>, Arguments>,
                     Emit<Operation::Word, not_at<one<kThenWord>>, Name>,
                     Emit<Operation::Set, Emit<Operation::Open, at<one<'{'>>>, Elements>, Group> {};
struct Factor : sor<Operator<Operation::Negate, one<kMinus>, Operand>, Operand> {};
struct Product : seq<Factor, star<sor<Operator<Operation::Multiply, one<kTimes>, Factor>,
                                      Operator<Operation::Divide, one<kDivided>, Factor>,
                                      Operator<Operation::Modulo, one<kModWord>, Factor>>>> {};
struct Total : seq<Product, star<sor<Operator<Operation::Add, one<'+'>, Product>,
                                     Operator<Operation::Subtract, one<kMinus>, Product>>>> {};
struct Value : seq<Total, opt<Operator<Operation::Range, two<'.'>, Total>>> {};
struct Relation
    : sor<Operator<Operation::Equal, two<'='>, Value>, Operator<Operation::Unequal, string<'!', '='>, Value>,
          Operator<Operation::AtMost, string<'<', '='>, Value>, Operator<Operation::Less, one<'<'>, Value>,
          Operator<Operation::AtLeast, string<'>', '='>, Value>,
          Operator<Operation::Greater, one<'>'>, Value>, Operator<Operation::In, one<kInWord>, Value>,
          Emit<Operation::Not, one<kNotWord>, Operator<Operation::In, one<kInWord>, Value>>> {};
struct Comparison : seq<Value, opt<Relation>> {};
struct Negation : sor<Emit<Operation::Not, one<kNotWord>, Comparison>, Comparison> {};
struct Conjunction
    : seq<Negation, star<Operator<Operation::Truth, Emit<Operation::And, one<kAndWord>>, Negation>>> {};
struct Condition
    : seq<Conjunction, star<Operator<Operation::Truth, Emit<Operation::Or, one<kOrWord>>, Conjunction>>> {};

// These say which part of a phrase the code since the last of them is.
struct EndOfValue : success {};
struct EndOfGuard : success {};
using PhraseName = As<Part::Variable, Name>;

struct LetStart : seq<one<kLetWord>, PhraseName, one<'='>> {};
struct LoopStart : seq<one<kForWord, kSumWord, kAnyWord>, PhraseName, one<kInWord>> {};
struct Let : seq<LetStart, Need<kValue, Value>, EndOfValue> {};
struct Loop : seq<LoopStart, Need<kValue, Value>, EndOfValue,
                  opt<one<kIfWord>, Need<kValue, Condition>, EndOfGuard>, Need<kColon, Colon>> {};
struct If : seq<one<kIfWord>, Need<kValue, Condition>, EndOfGuard, Need<kThen, one<kThenWord>>> {};
struct Application : seq<PhraseName, Arguments, EndOfValue> {};

// What tells `for i in 1..n` without its colon from the prose "for example in".
struct SetStart : sor<one<'{', kMinus>, OpenParenthesis,
                      seq<Name, sor<two<'.'>, one<':', '+', kMinus, kTimes, kDivided, kIfWord>>>> {};

}  // namespace racetrack::reader::phrases
