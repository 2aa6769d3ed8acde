#pragma once

#include "read/parse/rules.hpp"

// digraph p { 0 -> 1 [label="q!hello(Int)"]; }
namespace racetrack::reader::dot {

using namespace rules;  // NOLINT(google-build-using-namespace): a grammar is written in its words.

// The kinds of keywords are small letters, so each is still a name in a label.
inline constexpr char kDigraph = 'd';
inline constexpr char kDefaults = 'g';  // graph, node, edge
inline constexpr char kSubgraph = 's';
inline constexpr char kStrict = 't';
// A quoted word is a word. A quoted communication is its tokens between two `kQuote`, and other text is a
// `kText`.
inline constexpr char kQuote = '"';
inline constexpr char kText = 'U';

bool explainGraph(const Tokens& tokens, std::uint32_t at, Report& report);

inline constexpr Wanted kGraph{"a graph that is named after its role, as in `digraph client {…}`", false,
                               explainGraph};
inline constexpr Wanted kStatement{"an edge such as `0 -> 1 [label=\"server!hello\"]`, or `}`", true,
                                   explainGraph};
inline constexpr Wanted kState{"a state", false, explainGraph};
inline constexpr Wanted kAttribute{"an attribute such as `label=\"server!hello\"`, or `]`", true};
inline constexpr Wanted kValue{"a word, a number or a quoted text"};

struct Id : seq<not_at<one<kDigraph, kDefaults, kSubgraph>>, sor<Name, one<kText>>> {};
struct Number : seq<opt<one<kOther>>, sor<seq<Name, opt<one<'.'>, Name>>, seq<one<'.'>, Name>>> {};
struct Value : Need<kValue, sor<one<kText>, seq<one<kQuote>, until<one<kQuote>>>, Number>> {};
struct Separators : star<one<';', ','>> {};
struct Attribute : seq<Name, one<'='>, Value> {};
struct Attributes : seq<one<'['>, until<one<']'>, Need<kAttribute, Attribute>, Separators>> {};

struct State : seq<Id> {};
struct Path : seq<State, star<one<kArrow>, Need<kState, State>>, star<Attributes>> {};
struct Defaults : seq<one<kDefaults>, plus<Attributes>> {};
struct Rank
    : seq<one<'{'>, RACETRACK_WORD("rank"), one<'='>, Name, Separators, star<Id, Separators>, one<'}'>> {};
struct Statement : sor<Defaults, Rank, seq<at<Name, one<'='>>, any, any, Value>, Path> {};
struct Header : Need<kGraph, one<kDigraph>, Actor, one<'{'>> {};
struct Graph : seq<Header, Separators, until<one<'}'>, Need<kStatement, Statement>, Separators>, Separators,
                   Need<kGraph, eof>> {};

struct Communication
    : seq<one<kQuote>, Name, Sign, Name, opt<one<'('>, Contents<>, one<')'>>, one<kQuote>, eof> {};

struct TextStart : seq<opt<one<kStrict>>, one<kDigraph, kDefaults>, opt<sor<Name, one<kText>>>, one<'{'>> {};

}  // namespace racetrack::reader::dot
