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
struct Head : seq<Peer, As<Part::Direction, one<'&', kCircledPlus, '?', '!'>>> {};
using LocalLabel =
    As<Part::Label, Name, opt<sor<Payload, seq<one<'<'>, list<Name, one<',', '.'>>, one<'>'>>>>>;
struct Prefix : seq<Head, LocalLabel> {};
struct Binder : seq<one<kRecWord>, one<'('>, Need<kRecursion, As<Part::Variable, Name>, one<')'>>> {};
// Papers also write `μt.` and `rec t.`, a `;` for the dot, and a `:` after the label of a branch.
struct DottedBinder
    : seq<sor<As<Part::Variable, one<kMuWord>>, seq<one<kRecWord>, As<Part::Variable, Name>>>, one<'.'>> {};
struct Binders : sor<seq<Binder, opt<one<'.'>>>, DottedBinder> {};
struct Then : one<'.', ';'> {};
struct BranchLabel : seq<LocalLabel> {};
struct Branch
    : seq<Need<wanted::kLabel, BranchLabel>, opt<one<'.', ';', ':'>, Nested<SessionType, wanted::kBrace>>> {};
struct ChoiceHead : seq<Head, Need<wanted::kLabel, one<'{'>>> {};
struct Choice : seq<ChoiceHead, list<Branch, one<','>>, Need<wanted::kBrace, one<'}'>>> {};
struct Leaf : Name {};
struct Last : Need<kType, sor<Choice, Parenthesized<SessionType>, Leaf>> {};
struct SessionType : seq<star<sor<Binders, seq<at<Prefix, Then>, Prefix, Then>>>, sor<Prefix, Last>> {};
struct Channel : Need<kEntry, Name, one<'['>, Actor, one<']'>> {};
struct Entry : seq<As<Part::Source, Channel>, Need<kEntry, one<':'>>, SessionType,
                   Need<kNextEntry, seq<opt<one<','>>, eof>>> {};

struct EntryStart : seq<Name, one<'['>, Name, one<']'>, one<':'>> {};

// p: μt. q⊕{a. t, b. end}
inline constexpr Wanted kNextRole{"the next role and its type, such as `q: p&hello.end`"};
struct RoleStart : seq<Name, one<':'>> {};
struct RoleEntry : seq<Need<kNextRole, As<Part::Source, Actor>, one<':'>>, SessionType,
                       Need<kNextRole, seq<opt<one<',', ';', '.'>>, eof>>> {};

struct AnyBinder
    : sor<string<kMuWord, '.'>, seq<one<kRecWord>, sor<seq<one<'('>, Name, one<')'>>, Name>, opt<one<'.'>>>> {
};
template <char... Signs>
struct RolesStart : seq<star<RoleStart, one<kFinishedWord>, opt<one<',', ';'>>>, RoleStart,
                        star<sor<AnyBinder, one<'('>>>, Name, one<Signs...>> {};

}  // namespace racetrack::reader::mpstk
