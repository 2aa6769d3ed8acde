#pragma once

#include "read/formats/session/patterns.hpp"

// Processes, types, networks and queues share one grammar, since an equation may define any of them.
namespace racetrack::reader::native {

bool explainUnopenedBracket(const Tokens& tokens, std::uint32_t at, Report& report);

inline constexpr Wanted kStatement{"an equation such as `P = q!l; P`, or a network such as `p[P] || q[Q]`",
                                   false, explainUnopenedBracket};
inline constexpr Wanted kTerm{"a process such as `q!l`, a type such as `p!q.l`, or a name"};
inline constexpr Wanted kProcess{"a process such as `q!l` or `0`"};
inline constexpr Wanted kNetwork{"a participant such as `p[P]`, or a queue such as `<p,l,q>`"};
inline constexpr Wanted kQueue{"a message such as `<p,l,q>`"};
inline constexpr Wanted kBranch{"a branch, such as `q.l; G` in a type or `l; P` in a process"};
inline constexpr Wanted kPayload{"a payload of names, as in `ok(Int, Bool)`"};
inline constexpr Wanted kMessage{"a message written `<sender,label,receiver>`"};
inline constexpr Wanted kDelivery{"a receiver and a label, as in `p -> q : l`"};
inline constexpr Wanted kOtherwise{"`else`, which every `if` needs; or write a guard, `(if … then …)`"};

struct Expression;
struct Sum;

struct Payload : seq<one<'('>, opt<list<Name, Comma>>, Need<kPayload, one<')'>>> {};
using Label = As<Part::Label, Name, opt<Payload>>;

// Other calculi's binders, and their `.` or `:` for `;`, stand as they are only among arrows.
struct MuBinder : seq<As<Part::Variable, one<kMuWord>>, Dot,
                      at<sor<OpenParenthesis, one<kRecWord>,
                             seq<opt<one<kMuWord>, Dot>, sor<CommunicationStart, BracedSumStart>>>>> {};
using BoundName = As<Part::Variable, Name>;
struct DottedBinder : sor<seq<one<kRecWord>, BoundName, Dot>, MuBinder> {};
struct Binder : sor<DottedBinder, seq<one<kRecWord>, one<'('>, BoundName, one<')'>, opt<Dot>>> {};
struct Recursion : seq<Binder, Need<kTerm, Sum>> {};
struct Then : one<';', '.', ':'> {};

// After `q!l.` these start a continuation, so the dot is not that of a type.
struct Continuation : sor<seq<Name, Sign, sor<Name, one<'{'>>>, DottedBinder> {};
struct PeerAndLabel : seq<Peer, Dot, not_at<Continuation>, Label> {};
struct TypePrefix : seq<Actor, Direction, PeerAndLabel> {};
struct ProcessPrefix : seq<Peer, Direction, not_at<one<'{'>>, Need<wanted::kLabel, Label>> {};
struct Delivery : seq<Need<kDelivery, Peer, Colon>, Need<wanted::kLabel, Label>> {};
struct ArrowPrefix : seq<not_at<BracesStart>, Actor, Arrow, Delivery> {};

template <class Head>
struct BranchOf : seq<Head, opt<Then, Nested<Need<kTerm, Sum>, wanted::kBrace>>> {};
template <class Head>
struct BranchesOf : seq<Need<kBranch, list_tail<BranchOf<Head>, Comma>>, Need<wanted::kBrace, one<'}'>>> {};
struct TypeBranch : seq<PeerAndLabel> {};
struct ProcessBranch : seq<Label> {};
struct ArrowLabel : seq<Label> {};
struct ArrowBranch : seq<at<Name>, Delivery> {};
struct OpenChoice : seq<Actor, Direction, one<'{'>> {};
struct OpenArrowsToOne : seq<Actor, Arrow, Peer, opt<Colon>, one<'{'>> {};
struct OpenArrowsToSeveral : seq<Actor, Arrow, one<'{'>> {};
struct Braces
    : sor<seq<OpenChoice, BranchesOf<sor<TypeBranch, ProcessBranch>>>,
          seq<OpenArrowsToOne, BranchesOf<ArrowLabel>>, seq<OpenArrowsToSeveral, BranchesOf<ArrowBranch>>> {};
struct BracedSum
    : seq<BracedSumStart, list_tail<seq<not_at<one<'}'>>, Nested<Need<kTerm, Sum>, wanted::kBrace>>, Comma>,
          Need<wanted::kBrace, one<'}'>>> {};

struct Bracketed : seq<Nested<Need<kProcess, Sum>, wanted::kBracket>, Need<wanted::kBracket, one<']'>>> {};
struct Located : seq<Name, one<'['>,
                     if_then_else<one<'['>, seq<Bracketed, Need<wanted::kBracket, one<']'>>>, Bracketed>> {};
struct Message : seq<one<'<'>, Need<kMessage, Actor, Comma, Label, Comma, Peer, one<'>'>>> {};
struct EmptyQueue : one<kEmptySet> {};
struct Atom : sor<Message, EmptyQueue, Finished, Variable, Parenthesized<Need<kTerm, Expression>>> {};
struct Atoms : seq<Atom, star<one<'.', kMiddleDot>, Need<kQueue, Atom>>> {};
// The phrases are single tokens by now. Each reaches as far right as it can.
struct OpenLoop : one<kSum, kAny, kFor, kForParticipants, kForMessages> {};
struct OpenIf : one<kIf> {};
struct Else : one<kElse> {};
struct Body : Need<kTerm, Expression> {};
struct EndOfGuard : success {};  // Its action refuses it unless the `if` fills a pair of parentheses.
struct Phrased
    : sor<seq<OpenLoop, Body>, seq<OpenIf, Body, sor<EndOfGuard, seq<Need<kOtherwise, Else>, Body>>>> {};
struct Last : sor<Braces, BracedSum, Located, Recursion, Phrased, Atoms> {};

// A list and not a recursion, so that its length costs no stack.
struct Timeout : seq<one<kWord>, not_at<one<'['>>> {};  // Its action refuses any other word.
struct Step : sor<seq<at<CommunicationStart>, sor<TypePrefix, ProcessPrefix, ArrowPrefix>>,
                  seq<not_at<CommunicationStart>, Timeout>> {};
struct Steps : sor<seq<Step, star<Then, Step>, opt<Then, Need<kTerm, Last>>>, Last> {};
struct SequelSign : one<';'> {};
struct Sequence : seq<Steps, star<SequelSign, Need<kTerm, Steps>>> {};
struct Interleaved : seq<Sequence, star<one<kInterleave>, Need<kProcess, Sequence>>> {};
struct Sum : seq<Interleaved, star<one<'+', kCircledPlus>, Need<kProcess, Interleaved>>> {};
struct ParallelSign : one<kParallel> {};  // Its action refuses it where a `for` stops before a queue.
struct Expression : seq<Sum, star<ParallelSign, Need<kNetwork, Sum>>> {};

struct EquationBody : Need<kTerm, Expression> {};
struct LeftOfJudgement : Need<kStatement, Expression> {};
struct RightOfJudgement : Need<kNetwork, Expression> {};

struct TraceStep : seq<Actor, Direction, Peer, Dot,
                       As<Part::Label, Name, opt<one<'('>, opt<list<Name, Comma>>, one<')'>>>> {};
struct BetweenSteps : star<one<',', ';', kMiddleDot>> {};

}  // namespace racetrack::reader::native
