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
// Those of the kind `kWord` are known by their text, in the few places where they can stand.
// clang-format off
inline constexpr std::array<Keyword, 29> kKeywords{{
    {"in", kInWord}, {"mod", kModWord}, {"not", kNotWord}, {"and", kAndWord}, {"or", kOrWord}, {"if", kIfWord},
    {"then", kThenWord}, {"else", kElseWord}, {"let", kLetWord}, {"for", kForWord}, {"sum", kSumWord},
    {"any", kAnyWord}, {"implies", kWord}, {"all", kWord}, {"some", kWord}, {"timeout", kWord}, {"may", kWord},
    {"crash", kWord}, {"lose", kWord}, {"assert", kWord}, {"never", kWord}, {"always", kWord},
    {"possibly", kWord}, {"finally", kWord}, {"at", kWord}, {"finished", kWord}, {"crashed", kWord},
    {"count", kWord}, {"queued", kWord}}};
// clang-format on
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

inline constexpr Wanted kElseValue{"`else` and a value, as in `if i < n then i + 1 else 1`"};
inline constexpr Wanted kClaim{"`never`, `always`, `possibly`, `finally` or `always possibly`"};
inline constexpr Wanted kCondition{"a condition such as `p at X`, `p finished` or `queued(p -> q) <= 2`"};
inline constexpr Wanted kFailure{"`crash` or `lose`"};
inline constexpr Wanted kWho{"a participant"};
inline constexpr Wanted kChannel{"a channel written `p -> q`"};
inline constexpr Wanted kStep{"a step such as `p!q.l`, `q?p.l` or `p:timeout`"};
inline constexpr Wanted kEquation{"the name of an equation, as in `p at Waiting`"};
inline constexpr Wanted kDeclaration{"a `may` or an `assert`"};

struct InDeclaration : success {
  template <apply_mode, rewind_mode, template <class...> class, template <class...> class, class State>
  static bool match(Input& /*in*/, const State& state) {
    return state.inDeclaration();
  }
};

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

// What an assertion says of a state.
using Opening = Emit<Operation::Open, success>;
struct Who : seq<Name, Opening, opt<Arguments>> {};
struct Pattern : sor<Emit<Operation::Anything, one<kTimes>>, Argument> {};
struct Place
    : seq<Name, Opening, opt<one<'('>, Need<kValue, list<Pattern, Comma>>, Need<kNextArgument, one<')'>>>> {};
using AtWord = RACETRACK_WORD("at");
using FinishedWord = RACETRACK_WORD("finished");
using CrashedWord = RACETRACK_WORD("crashed");
using CrashWord = RACETRACK_WORD("crash");
struct Standing
    : seq<at<Name, opt<one<'('>, Contents<>, one<')'>>, sor<AtWord, FinishedWord, CrashedWord>>, Who,
          sor<seq<AtWord, Need<kEquation, Place>>, Emit<Operation::Finished, FinishedWord>,
              Emit<Operation::Crashed, CrashedWord>>> {};
template <Operation What, char Sign>
using Communicated =
    Emit<What, one<Sign>, Need<kStep, Who, Dot, Emit<Operation::Label, Name, Opening, opt<Arguments>>>>;
struct Counted : sor<Communicated<Operation::CountSend, '!'>, Communicated<Operation::CountRead, '?'>,
                     Emit<Operation::CountTimeout, Colon, RACETRACK_WORD("timeout")>,
                     Emit<Operation::CountCrash, Colon, CrashWord>> {};
using Channel = Need<kChannel, Who, Arrow, Who>;
using Closed = Need<wanted::kParenthesis, one<')'>>;
struct Observation : sor<Standing, seq<RACETRACK_WORD("count"), one<'('>, Need<kStep, Who, Counted>, Closed>,
                         Emit<Operation::Queued, RACETRACK_WORD("queued"), one<'('>, Channel, Closed>> {};

// `all i in S if e: P` is `all i in S: e implies P`, and `some` has `and` there.
struct Value;
template <Operation What, Operation Connective, class Body>
struct Quantified : seq<at<Name, one<kInWord>>, Enter, Emit<Operation::Variable, Name>,
                        Emit<What, one<kInWord>, Need<kValue, Value>>,
                        sor<seq<one<kIfWord>, Need<kValue, Condition>, Emit<Connective, Need<kColon, Colon>>,
                                Emit<Operation::Truth, Body>>,
                            seq<Need<kColon, Colon>, Body>>,
                        Emit<Operation::Join, success>, Leave> {};
struct Quantifier : sor<seq<RACETRACK_WORD("all"),
                            Quantified<Operation::All, Operation::Implies, Need<kCondition, Condition>>>,
                        seq<RACETRACK_WORD("some"),
                            Quantified<Operation::Some, Operation::And, Need<kCondition, Condition>>>> {};
template <class Then, class Else>
struct Branching : seq<one<kIfWord>, at<sor<Name, OpenParenthesis, one<'{', kMinus>>>, Enter,
                       Need<kValue, Condition>, Emit<Operation::Branch, Need<kThen, one<kThenWord>>>,
                       Emit<Operation::Jump, Then>, Emit<Operation::Join, Else>, Leave> {};
struct Conditional
    : Branching<Need<kValue, Condition>, seq<Need<kElseValue, one<kElseWord>>, Need<kValue, Condition>>> {};

struct Operand : sor<seq<InDeclaration, Observation>, Quantifier, Conditional,
                     Emit<Operation::Index, Name, Emit<Operation::Open, at<one<'('>>>, Arguments>,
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
struct Disjunction
    : seq<Conjunction, star<Operator<Operation::Truth, Emit<Operation::Or, one<kOrWord>>, Conjunction>>> {};

struct Condition : seq<Disjunction, opt<Emit<Operation::Implies, RACETRACK_WORD("implies")>, Enter,
                                        Emit<Operation::Truth, Need<kValue, Condition>>, Leave>> {};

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
struct BoundArgument : seq<Emit<Operation::Jump, Name, one<kInWord>>, Need<kValue, Value>> {};
struct OuterArgument : sor<BoundArgument, Argument> {};
struct Application
    : seq<PhraseName, one<'('>, Enter, opt<OuterArgument, star<Comma, Need<kValue, OuterArgument>>>,
          Need<kNextArgument, one<')'>>, Leave, EndOfValue> {};

template <Operation What, class... Words>
using Claim = Emit<What, Words..., Need<kCondition, Condition>>;
using AlwaysWord = RACETRACK_WORD("always");
using PossiblyWord = RACETRACK_WORD("possibly");
struct Assert
    : seq<RACETRACK_WORD("assert"),
          Need<kClaim, sor<Claim<Operation::Never, RACETRACK_WORD("never")>,
                           Claim<Operation::AlwaysPossibly, AlwaysWord, PossiblyWord>,
                           Claim<Operation::Always, AlwaysWord>, Claim<Operation::Possibly, PossiblyWord>,
                           Claim<Operation::Finally, RACETRACK_WORD("finally")>>>> {};
// A declaration has the value true, so that `for` and `if` work on it as `all` and `if` do on a condition.
template <Operation What, class Item>
using Each = seq<Emit<What, Item>, star<Comma, Emit<What, Item>>, Emit<Operation::Nothing, success>>;
struct May : seq<RACETRACK_WORD("may"),
                 Need<kFailure, sor<seq<CrashWord, Each<Operation::MayCrash, Need<kWho, Who>>>,
                                    seq<RACETRACK_WORD("lose"), Each<Operation::MayLose, Channel>>>>> {};
struct Declared;
using Inner = Need<kDeclaration, Declared>;
struct Declared : sor<May, Assert, seq<one<kForWord>, Quantified<Operation::All, Operation::Implies, Inner>>,
                      Branching<Inner, sor<seq<one<kElseWord>, Inner>, Emit<Operation::Nothing, success>>>,
                      seq<OpenParenthesis, Enter, Inner, Closed, Leave>> {};
struct Declaration : seq<Inner, EndOfValue> {};

#undef RACETRACK_WORD

// What tells `for i in 1..n` without its colon from the prose "for example in".
struct SetStart : sor<one<'{', kMinus>, OpenParenthesis,
                      seq<Name, sor<two<'.'>, one<':', '+', kMinus, kTimes, kDivided, kIfWord>>>> {};

}  // namespace racetrack::reader::phrases
