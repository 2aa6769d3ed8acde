#pragma once

#include "read/parse/rules.hpp"

// rec X . +{!a; X, !b; &[?c; end, ?d; X]}
namespace racetrack::reader::subtyping {

using namespace rules;  // NOLINT(google-build-using-namespace): a grammar is written in its words.

inline constexpr Wanted kType{"a session type such as `!a; end`, `+{…}`, `&[…]` or `rec X . …`"};
inline constexpr Wanted kSequel{"`;` and the rest of the type, such as `end`"};
inline constexpr Wanted kRecursion{"a recursion written `rec X . …`"};
inline constexpr Wanted kEnd{"the end of the text, which holds one type"};

struct Type;
struct Prefix : seq<Direction, Need<wanted::kLabel, As<Part::Label, Name>>> {};
struct Binder : seq<one<kRecWord>, Need<kRecursion, As<Part::Variable, Name>, one<'.'>>> {};
template <char Open, char Close, const Wanted& Closer>
struct Branches : seq<one<Open>, list<Nested<Type, Closer>, one<','>>, Need<Closer, one<Close>>> {};
struct Choice : seq<opt<one<'+', kCircledPlus, '&'>>,
                    sor<Branches<'{', '}', wanted::kBrace>, Branches<'[', ']', wanted::kBracket>>> {};
struct Leaf : Name {};
struct Type : seq<star<sor<seq<Prefix, Need<kSequel, one<';'>>>, Binder>>, Need<kType, sor<Choice, Leaf>>> {};
struct Whole : seq<Type, Need<kEnd, eof>> {};

// No other format has a sign with no peer before it.
struct Start : seq<star<one<kRecWord>, Name, one<'.'>>,
                   sor<seq<Sign, Name>, seq<opt<one<'+', kCircledPlus, '&'>>, one<'{', '['>, Sign>>> {};

}  // namespace racetrack::reader::subtyping
