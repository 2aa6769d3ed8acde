#pragma once

#include "read/formats/mpstk/grammar.hpp"

// μ(t)(p→q:{a(Int).t, b.end})
namespace racetrack::reader::mpstk_global {

using namespace rules;  // NOLINT(google-build-using-namespace): a grammar is written in its words.

inline constexpr Wanted kType{"a global type such as `p→q:a.end`, `p→q:{a, b}` or `μ(t)…`"};
inline constexpr Wanted kEnd{"the end of the global type"};

struct GlobalType;
struct Head : seq<Actor, one<kArrow>, Peer, opt<one<':'>>> {};
struct Prefix : seq<Head, mpstk::Label> {};
struct BranchLabel : seq<mpstk::Label> {};
struct Branch : seq<Need<wanted::kLabel, BranchLabel>, opt<one<'.'>, Nested<GlobalType, wanted::kBrace>>> {};
struct ChoiceHead : seq<Head, Need<wanted::kLabel, one<'{'>>> {};
struct Choice : seq<ChoiceHead, list<Branch, one<','>>, Need<wanted::kBrace, one<'}'>>> {};
struct Last : Need<kType, sor<Choice, Parenthesized<GlobalType>, mpstk::Leaf>> {};
struct GlobalType
    : seq<star<sor<mpstk::Binder, seq<at<Prefix, one<'.'>>, Prefix, one<'.'>>>>, sor<Prefix, Last>> {};
struct Whole : seq<GlobalType, Need<kEnd, eof>> {};

struct TextStart : seq<star<one<'('>>, sor<string<kRecWord, '('>, seq<Name, one<kArrow>>>> {};

}  // namespace racetrack::reader::mpstk_global
