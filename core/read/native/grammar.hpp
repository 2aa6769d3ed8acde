#pragma once

#include "read/tree/rules.hpp"

// Processes, types, networks and queues share one grammar, since an equation may define any of them.
namespace racetrack::reader::native {

using namespace rules;  // NOLINT(google-build-using-namespace): a grammar is written in its words.

struct Expression;
struct Sum;

struct Dot : one<'.'> {};
struct Comma : one<','> {};
struct Payload : seq<one<'('>, opt<list<Name, Comma>>, Need<Wanted::Payload, one<')'>>> {};
struct Label : seq<Name, opt<Payload>> {};

// Other calculi's ways with sequences, recursion and communication are read only to be rewritten.
struct MuBinder : seq<one<kMuWord>, Dot,
                      at<sor<one<'(', kFirstParenthesis, kRecWord>, seq<Name, one<'!', '?', kArrow>>,
                             seq<one<kMuWord>, Dot, Name, one<'!', '?', kArrow>>>>> {};
struct DottedBinder : sor<seq<one<kRecWord>, Name, Dot>, MuBinder> {};
struct Binder : sor<DottedBinder, seq<one<kRecWord>, one<'('>, Name, one<')'>, opt<Dot>>> {};
struct Recursion : seq<Binder, Need<Wanted::Term, Sum>> {};
struct ArrowHead : seq<Name, one<kArrow>, Need<Wanted::Label, Name>, opt<one<':'>>> {};
struct ArrowPrefix : seq<ArrowHead, Label> {};
struct ArrowLabel : Label {};

// After `q!l.` these start a continuation, so the dot is not that of a type.
struct Continuation : sor<seq<Name, one<'!', '?'>, sor<Name, one<'{'>>>, DottedBinder> {};
struct TypeLabel : seq<Name, Dot, not_at<Continuation>, Label> {};
struct Prefix : seq<Name, Direction, not_at<one<'{'>>, Need<Wanted::Label, sor<TypeLabel, Label>>> {};
struct Then : one<';', '.', ':'> {};

template <class Head>
struct BranchOf : seq<Head, opt<Then, Nested<Need<Wanted::Term, Sum>, Wanted::Brace>>> {};
template <class Head>
struct BranchesOf
    : seq<one<'{'>, Need<Wanted::Branch, list_tail<BranchOf<Head>, Comma>>, Need<Wanted::Brace, one<'}'>>> {};
struct BranchHead : sor<TypeLabel, Label> {};
struct Braces : seq<Name, Direction, BranchesOf<BranchHead>> {};
struct ArrowBraces : seq<ArrowHead, Need<Wanted::Label, BranchesOf<ArrowLabel>>> {};

struct Bracketed : seq<Nested<Need<Wanted::Process, Sum>, Wanted::Bracket>, Need<Wanted::Bracket, one<']'>>> {
};
struct Located : seq<Name, one<'['>,
                     if_then_else<one<'['>, seq<Bracketed, Need<Wanted::Bracket, one<']'>>>, Bracketed>> {};
struct Message : seq<one<'<'>, Need<Wanted::Message, Name, Comma, Label, Comma, Name, one<'>'>>> {};
struct EmptyQueue : one<kEmptySet> {};
struct Atom : sor<Message, EmptyQueue, Finished, Variable, Parenthesized<Need<Wanted::Term, Expression>>> {};
struct Atoms : seq<Atom, star<one<'.', kMiddleDot>, Need<Wanted::Queue, Atom>>> {};
struct Last
    : seq<sor<Braces, ArrowBraces, Located, Recursion, Atoms>, Need<Wanted::NoSequel, not_at<one<';'>>>> {};

// A list and not a recursion, so that its length costs no stack.
struct Step : sor<Prefix, ArrowPrefix> {};
struct Sequence : sor<seq<Step, star<Then, Step>, opt<Then, Need<Wanted::Term, Last>>>, Last> {};
struct Sum : seq<Sequence, star<one<'+', kCircledPlus>, Need<Wanted::Process, Sequence>>> {};
struct Expression : seq<Sum, star<one<kParallel>, Need<Wanted::Network, Sum>>> {};

struct EquationBody : Need<Wanted::Term, Expression> {};
struct LeftOfJudgement : Need<Wanted::Statement, Expression> {};
struct RightOfJudgement : Need<Wanted::Network, Expression> {};

}  // namespace racetrack::reader::native
