#pragma once

#include "read/parse/rules.hpp"

namespace racetrack::reader::kmc {

using namespace rules;  // NOLINT(google-build-using-namespace): a grammar is written in its words.

inline constexpr Wanted kEntry{"a participant and its type, such as `A: B!hello; end`"};
inline constexpr Wanted kType{"a local type such as `B!hello; end`, `{…}` or `rec x . …`"};
inline constexpr Wanted kSequel{"`;` and the rest of the type, such as `end`"};
inline constexpr Wanted kRecursion{"a recursion written `rec x . …`"};
inline constexpr Wanted kPayload{"a payload written `label<sort>`"};
inline constexpr Wanted kMachine{"a machine that starts with `.outputs` and `.state graph`"};
inline constexpr Wanted kTransition{"a transition such as `q0 1 ! hello q1`"};
inline constexpr Wanted kFooter{"a transition, or `.marking q0` and then `.end`"};

using Label = As<Part::Label, Name, opt<one<'<'>, Need<kPayload, list<Name, one<','>>, one<'>'>>>>;

// A: rec x . {B!a<int>; x, B!b; end}
struct LocalType;
struct Prefix : seq<Peer, Direction, Need<wanted::kLabel, Label>> {};
struct Binder : seq<one<kRecWord>, Need<kRecursion, As<Part::Variable, Name>, one<'.'>>> {};
struct Choice
    : seq<one<'{'>, list<Nested<LocalType, wanted::kBrace>, one<','>>, Need<wanted::kBrace, one<'}'>>> {};
struct Leaf : Name {};
struct LocalType
    : seq<star<sor<seq<Prefix, Need<kSequel, one<';'>>>, Binder>>, Need<kType, sor<Choice, Leaf>>> {};
struct Entry : seq<Need<kEntry, Actor, one<':'>>, LocalType, Need<kEntry, eof>> {};

struct EntryStart : seq<Name, one<':'>> {};
// A heading such as `Exercise: p!q.l` has a colon too.
struct LocalTypesStart
    : seq<EntryStart, sor<one<'{', kRecWord, kFinishedWord>, seq<any, Sign, not_at<any, one<'.'>>>>> {};

// .outputs  .state graph  q0 1 ! hello q1  .marking q0  .end
// A word after a dot has one of these kinds, and so has `graph`.
inline constexpr char kOutputs = 'U';
inline constexpr char kState = 'V';
inline constexpr char kGraph = 'G';
inline constexpr char kMarking = 'M';
inline constexpr char kEnd = 'E';
struct Opening : success {};  // A machine takes its number even if its header is wrong.
struct Header : Need<kMachine, As<Part::Actor, string<'.', kOutputs>>, string<'.', kState>, one<kGraph>> {};
struct Transition
    : seq<As<Part::Source, Name>, Need<kTransition, Peer, Direction, Label, As<Part::Target, Name>>> {};
struct Footer : Need<kFooter, string<'.', kMarking>, As<Part::Target, Name>, string<'.', kEnd>> {};
struct Machine : seq<Opening, Header, star<Transition>, Footer, Need<kMachine, eof>> {};

}  // namespace racetrack::reader::kmc
