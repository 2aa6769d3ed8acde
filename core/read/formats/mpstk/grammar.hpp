#pragma once

#include "read/parse/rules.hpp"

// s[p]: μ(t)(q⊕{a(Int).t, b.end}),
namespace racetrack::reader::mpstk {

using namespace rules;  // NOLINT(google-build-using-namespace): a grammar is written in its words.

inline constexpr Wanted kEntry{"an entry such as `s[p]: q⊕hello.end`"};
inline constexpr Wanted kType{"a session type such as `q⊕a.end`, `q&{a, b}` or `μ(t)…`"};
inline constexpr Wanted kRecursion{"a recursion written `μ(t)…` or `rec(t)…`"};
inline constexpr Wanted kNextEntry{"`,` and the next entry"};

struct SessionType;
struct Payload : seq<one<'('>, Contents<>, Need<wanted::kParenthesis, one<')'>>> {};
using Label = As<Part::Label, Name, opt<Payload>>;
struct Head : seq<Peer, As<Part::Direction, one<'&', kCircledPlus>>> {};
struct Prefix : seq<Head, Label> {};
struct Binder : seq<one<kRecWord>, one<'('>, Need<kRecursion, As<Part::Variable, Name>, one<')'>>> {};
struct BranchLabel : seq<Label> {};
struct Branch : seq<Need<wanted::kLabel, BranchLabel>, opt<one<'.'>, Nested<SessionType, wanted::kBrace>>> {};
struct ChoiceHead : seq<Head, Need<wanted::kLabel, one<'{'>>> {};
struct Choice : seq<ChoiceHead, list<Branch, one<','>>, Need<wanted::kBrace, one<'}'>>> {};
struct Leaf : Name {};
struct Last : Need<kType, sor<Choice, Parenthesized<SessionType>, Leaf>> {};
struct SessionType : seq<star<sor<Binder, seq<at<Prefix, one<'.'>>, Prefix, one<'.'>>>>, sor<Prefix, Last>> {
};
struct Channel : Need<kEntry, Name, one<'['>, Actor, one<']'>> {};
struct Entry : seq<As<Part::Source, Channel>, Need<kEntry, one<':'>>, SessionType,
                   Need<kNextEntry, seq<opt<one<','>>, eof>>> {};

struct EntryStart : seq<Name, one<'['>, Name, one<']'>, one<':'>> {};

}  // namespace racetrack::reader::mpstk
