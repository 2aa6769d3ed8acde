#pragma once

#include "read/parse/rules.hpp"

// global protocol P(role A, role B) { choice at A { a(Int) from A to B; do P(B, A); } or { b() from A to B; }
// } The line that opens a block and the one that closes it are rules of their own, so nesting costs no stack.
namespace racetrack::reader::scribble {

using namespace rules;  // NOLINT(google-build-using-namespace): a grammar is written in its words.

// The kinds of keywords are small letters, so each is still a name where no keyword could stand.
inline constexpr char kAnd = 'w';
inline constexpr char kAs = 's';
inline constexpr char kAt = 'a';
inline constexpr char kAux = 'x';
inline constexpr char kChoice = 'c';
inline constexpr char kConnect = 'b';
inline constexpr char kContinue = 'k';
inline constexpr char kDisconnect = 'q';
inline constexpr char kDo = 'd';
inline constexpr char kExplicit = 'y';  // Also `timed`.
inline constexpr char kFrom = 'f';
inline constexpr char kGlobal = 'g';
inline constexpr char kImport = 'i';
inline constexpr char kLocal = 'l';
inline constexpr char kModule = 'm';
inline constexpr char kNested = 'h';
inline constexpr char kOr = 'v';
inline constexpr char kPar = 'e';
inline constexpr char kProtocol = 'p';
inline constexpr char kReliable = 'j';
inline constexpr char kRole = 'o';  // Also `self`.
inline constexpr char kSig = 'z';
inline constexpr char kTo = 'u';
inline constexpr char kType = 't';  // Also `data`.
inline constexpr char kString = '"';
inline constexpr char kAtSign = '@';

// Names the construct, if the mistake is one that the calculus cannot say.
bool explainConstruct(const Tokens& tokens, std::uint32_t at, Report& report);

constexpr Wanted wanting(const char* description) { return {description, false, explainConstruct}; }
inline constexpr Wanted kDeclaration = wanting("a protocol, as in `global protocol P(role A, role B) {…}`");
inline constexpr Wanted kPath = wanting("a name such as `demo.Shop`");
inline constexpr Wanted kForeign = wanting("a declaration written `type <java> \"…\" from \"…\" as Name`");
inline constexpr Wanted kParameters = wanting("parameters written `<sig M, type T>`");
inline constexpr Wanted kRoles = wanting("roles written `(role A, role B)`");
inline constexpr Wanted kStatement = wanting("a statement such as `hello() from A to B;`, or `}`");
inline constexpr Wanted kRoute = wanting("a sender and a receiver, as in `hello() from A to B`");
inline constexpr Wanted kDelivery = wanting("receivers and a message, as in `A -> B: hello()`");
inline constexpr Wanted kClock = wanting("a clock written `within [0;1] using c and resetting (c)`");
inline constexpr Wanted kPayload = wanting("a payload such as `(Int, name: String)`");
inline constexpr Wanted kArguments = wanting("arguments such as `<hello(Int), String>`");
inline constexpr Wanted kPlayers = wanting("the roles to pass, as in `do P(A, B)`");
inline constexpr Wanted kChooser = wanting("the role that chooses, as in `choice at A`");
inline constexpr Wanted kPair = wanting("two roles, as in `disconnect A and B`");
inline constexpr Wanted kBlock = wanting("`{`");
inline constexpr Wanted kSemicolon = wanting("`;`");
inline constexpr Wanted kClosingBrace{"`}`", true};

struct Comma : one<','> {};
struct Path : list<Name, one<'.'>> {};

struct Condition : seq<one<'{'>, Contents<>, Need<kClosingBrace, one<'}'>>> {};
struct Variables : seq<one<'['>, Contents<>, Need<wanted::kBracket, one<']'>>> {};
struct HeaderVariables : seq<one<'('>, Contents<>, Need<wanted::kParenthesis, one<')'>>> {};
struct Annotation : string<kAtSign, kString> {};
struct Bracket : one<'[', ']', '(', ')'> {};
struct Interval : seq<Bracket, until<Bracket, sor<Name, one<';', ',', '.', '+', kOther>>>> {};
struct Clock
    : seq<RACETRACK_WORD("within"), Need<kClock, Interval, RACETRACK_WORD("using"), Name>,
          opt<one<kAnd>,
              Need<kClock, RACETRACK_WORD("resetting"), seq<one<'('>, opt<list<Name, Comma>>, one<')'>>>>> {};
struct Stop : seq<opt<Clock>, Need<kSemicolon, sor<one<';'>, at<one<'}'>>>>, opt<Annotation>> {};
struct Open : seq<opt<Annotation>, Need<kBlock, one<'{'>>> {};

struct ModuleName : seq<Path> {};
struct ModuleLine : seq<one<kModule>, Need<kPath, ModuleName>, Need<kSemicolon, one<';'>>> {};
struct Import : seq<opt<one<kFrom>, Path>, one<kImport>, Need<kPath, Path>, opt<one<kAs>, Name>> {};
struct ForeignStart : seq<one<kType, kSig>, one<'<'>, Name, one<'>'>, one<kString>> {};
struct Foreign : seq<ForeignStart, opt<one<kFrom>, one<kString>>, Need<kForeign, one<kAs>, Name>> {};
struct Preamble : sor<ModuleLine, seq<Need<kDeclaration, sor<Import, Foreign>>, Need<kSemicolon, one<';'>>>> {
};

// nuScr lets either of `global` and `protocol` stand alone.
struct Keywords : seq<star<one<kAux, kExplicit>>,
                      sor<seq<one<kGlobal, kLocal, kNested>, one<kProtocol>>, one<kGlobal, kProtocol>>> {};
struct ProtocolStart : seq<Keywords, Name> {};
struct ParameterDeclaration : seq<one<kType, kSig>, Name> {};
struct RoleDeclaration : seq<opt<one<kReliable>>, one<kRole>, Name> {};
struct AsName : seq<one<kAs>, Name> {};
struct Alias : seq<AsName> {};
struct Location : seq<one<kAt>, Name> {};
struct NoArguments : string<'<', '>'> {};
struct Header
    : seq<ProtocolStart, opt<Location>,
          opt<sor<NoArguments, seq<one<'<'>, list<Need<kParameters, ParameterDeclaration>, Comma>,
                                   Need<kParameters, one<'>'>>>>>,
          Need<kRoles, one<'('>>, list<seq<Need<kRoles, RoleDeclaration>, opt<Alias>>, Comma>,
          Need<kRoles, one<')'>>, opt<RACETRACK_WORD("projects"), Path>, opt<HeaderVariables>, Open> {};

// `<String, List<Int>>` or `(Int, Int)`. It counts its depth, so that no nesting can exhaust the stack.
template <char Opening, char Closing>
struct Types : any {
  static bool match(Input& in) {
    std::size_t length = 0;
    for (std::uint32_t depth = 0; length == 0 || depth > 0; ++length) {
      const char kind = length < in.size() ? in.peek_char(length) : kEndOfText;
      if (length == 0 ? kind != Opening
                      : !isName(kind) && !isOneOf(kind, '<', '>', '(', ')', '[', ']', ',', '.'))
        return false;
      if (kind == Opening) ++depth;
      if (kind == Closing) --depth;
    }
    in.bump(length);
    return true;
  }
};
struct Generic : seq<Path, opt<Types<'<', '>'>>> {};
struct PayloadType : seq<sor<Generic, Types<'(', ')'>>, star<string<'[', ']'>>> {};
struct Field : seq<opt<Name, one<':'>>, Need<kPayload, PayloadType>, opt<Condition>> {};
struct OpenPayload : one<'('> {};
struct Payload : seq<OpenPayload, sor<one<')'>, seq<list<Field, Comma>, Need<kPayload, one<')'>>>>> {};
struct Operator : seq<Generic> {};
struct Unlabelled : seq<at<one<'('>>> {};
struct Signature : seq<sor<Operator, Unlabelled>, opt<Payload>> {};

struct Role : Name {};
struct Connect : one<kConnect> {};
struct Self : success {};  // Its action refuses it outside a local protocol.
struct Receivers : list<Role, Comma> {};
struct Route : Need<kRoute, sor<seq<at<one<kTo>>, Self>, seq<sor<one<kFrom>, Connect>, Need<kRoute, Role>>>,
                    sor<seq<one<kTo>, Need<kRoute, Receivers>>, Self>> {};
struct Arrow : seq<at<Name, one<kArrow>>, Role, any, Need<kDelivery, Receivers, one<':'>, Signature>> {};
struct Transfer : sor<Arrow, seq<sor<seq<at<Connect, Name, one<kTo>>>, Need<kStatement, Signature>>, Route>> {
};
struct Disconnection : seq<one<kDisconnect>, at<Name>, Need<kPair, Role, one<kAnd>, Role>> {};
struct Continuation : seq<one<kContinue>, Name, opt<Variables>> {};
struct Callee : seq<Path> {};
struct ValueAs : seq<AsName> {};
struct RoleAs : seq<AsName> {};
struct Arguments
    : seq<one<'<'>, list<seq<Need<kArguments, Signature>, opt<ValueAs>>, Comma>, Need<kArguments, one<'>'>>> {
};
// The name of a scope matters only to `interruptible`.
struct Invocation
    : seq<one<kDo>, opt<Name, one<':'>>, Callee, opt<sor<NoArguments, Arguments>>,
          Need<kPlayers, one<'('>, list<seq<Role, opt<RoleAs>>, Comma>, one<')'>>, opt<Variables>> {};
struct ChoiceHead : seq<one<kChoice>, at<sor<Name, one<'{'>>>, Need<kChooser, one<kAt>, Role>> {};
struct LoopHead : seq<one<kRecWord>, Name, opt<Variables>> {};
struct ParallelHead : seq<one<kPar>, at<one<'{'>>> {};
struct NextBranch : seq<one<'}'>, one<kOr, kAnd>, one<'{'>> {};
struct Close : one<'}'> {};
struct Line : sor<NextBranch, Close, seq<sor<ChoiceHead, LoopHead, ParallelHead>, Open>,
                  seq<sor<Continuation, Invocation, Disconnection, Transfer>, Stop>> {};

// The last three are statements without their protocol, which get a fitting error.
struct TextStart : sor<seq<one<kModule, kImport>, Path, sor<one<';', kAs>, ProtocolStart>>, ForeignStart,
                       seq<star<one<kAux, kExplicit>>, one<kGlobal, kLocal, kNested>, one<kProtocol>, Name,
                           one<'(', '<', '{', kAt>>,
                       seq<ProtocolStart, one<'(', '<'>, one<kReliable, kRole, kSig, kType>>,
                       seq<string<kChoice, kAt>, Name, one<'{'>>, seq<one<kRecWord>, Name, one<'{'>>,
                       seq<Name, one<'('>, Contents<>, string<')', kFrom>, Name, one<kTo>>> {};

}  // namespace racetrack::reader::scribble
