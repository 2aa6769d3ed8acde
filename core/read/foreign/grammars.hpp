#pragma once

#include "read/tree/rules.hpp"

// NOLINTBEGIN(google-build-using-namespace): a grammar is written in its words.
namespace racetrack::reader::kmc {

using namespace rules;

struct Label : seq<Name, opt<one<'<'>, Need<Wanted::KmcPayload, list<Name, one<','>>, one<'>'>>>> {};

// A: rec x . {B!a<int>; x, B!b; end}
struct LocalType;
struct Prefix : seq<Name, Direction, Need<Wanted::Label, Label>> {};
struct Binder : seq<one<kRecWord>, Need<Wanted::KmcRec, Name, one<'.'>>> {};
struct Choice
    : seq<one<'{'>, list<Nested<LocalType, Wanted::Brace>, one<','>>, Need<Wanted::Brace, one<'}'>>> {};
struct Leaf : Name {};
struct LocalType : seq<star<sor<seq<Prefix, Need<Wanted::KmcSequel, one<';'>>>, Binder>>,
                       Need<Wanted::KmcType, sor<Choice, Leaf>>> {};
struct Entry : seq<Need<Wanted::KmcEntry, Name, one<':'>>, LocalType, Need<Wanted::KmcEntry, eof>> {};

// .outputs  .state graph  q0 1 ! hello q1  .marking q0  .end
// A word after a dot has one of these kinds, and so has `graph`.
inline constexpr char kOutputs = 'U';
inline constexpr char kState = 'V';
inline constexpr char kGraph = 'G';
inline constexpr char kMarking = 'M';
inline constexpr char kEnd = 'E';
struct Opening : success {};  // A machine takes its number even if its header is wrong.
struct Header : Need<Wanted::KmcMachine, string<'.', kOutputs>, string<'.', kState>, one<kGraph>> {};
struct Transition : seq<Name, Need<Wanted::KmcTransition, Name, Direction, Label, Name>> {};
struct Footer : Need<Wanted::KmcMarking, string<'.', kMarking>, Name, string<'.', kEnd>> {};
struct Machine : seq<Opening, Header, star<Transition>, Footer, Need<Wanted::KmcMachine, eof>> {};

}  // namespace racetrack::reader::kmc

namespace racetrack::reader::mpstk {

using namespace rules;

// s[p]: μ(t)(q⊕{a(Int).t, b.end}),
struct SessionType;
struct Payload : seq<one<'('>, Contents<>, Need<Wanted::Parenthesis, one<')'>>> {};
struct Label : seq<Name, opt<Payload>> {};
struct Head : seq<Name, one<'&', kCircledPlus>> {};
struct Prefix : seq<Head, Label> {};
struct Binder : seq<one<kRecWord>, one<'('>, Need<Wanted::MpstkRec, Name, one<')'>>> {};
struct BranchLabel : Label {};
struct Branch : seq<Need<Wanted::Label, BranchLabel>, opt<one<'.'>, Nested<SessionType, Wanted::Brace>>> {};
struct Choice
    : seq<Head, Need<Wanted::Label, one<'{'>>, list<Branch, one<','>>, Need<Wanted::Brace, one<'}'>>> {};
struct Leaf : Name {};
struct Last : Need<Wanted::MpstkType, sor<Choice, Parenthesized<SessionType>, Leaf>> {};
struct SessionType : seq<star<sor<Binder, seq<at<Prefix, one<'.'>>, Prefix, one<'.'>>>>, sor<Prefix, Last>> {
};
struct Channel : Need<Wanted::MpstkEntry, Name, one<'['>, Name, one<']'>, one<':'>> {};
struct Entry : seq<Channel, SessionType, Need<Wanted::MpstkComma, seq<opt<one<','>>, eof>>> {};

}  // namespace racetrack::reader::mpstk
// NOLINTEND(google-build-using-namespace)
