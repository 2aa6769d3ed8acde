#pragma once

#include "read/parse/rules.hpp"

// Short runs of tokens that show what starts at a place, before any statement is parsed.
namespace racetrack::reader::native {

using namespace rules;  // NOLINT(google-build-using-namespace): a grammar is written in its words.

struct Dot : one<'.'> {};
struct Comma : one<','> {};
struct Colon : one<':'> {};
struct Arrow : one<kArrow> {};
struct OpenParenthesis : one<'(', kFirstParenthesis> {};

struct CommunicationStart : seq<Name, sor<Sign, Arrow>> {};
struct TypePrefixStart : seq<Name, Sign, Name, Dot, Name> {};
struct ArrowPrefixStart : seq<Name, Arrow, Name, Colon, Name> {};
struct TypeStepStart : sor<TypePrefixStart, ArrowPrefixStart> {};
struct BracesStart : seq<Name, sor<Sign, seq<Arrow, opt<Name, opt<Colon>>>>, one<'{'>> {};
struct BracedSumStart : seq<one<'+', kCircledPlus>, one<'{'>> {};
struct BinderStart : sor<seq<one<kMuWord>, Dot>,
                         seq<one<kRecWord>, sor<seq<Name, Dot>, seq<one<'('>, Name, one<')'>, opt<Dot>>>>> {};
struct NetworkStart : seq<star<OpenParenthesis>, sor<seq<Name, one<'['>>, one<kForParticipants>>> {};

// These two are asked of every token, so they do without the grammar's machinery.
inline bool startsEquation(const Tokens& tokens, std::uint32_t at) {
  return isName(tokens.kind(at)) && tokens.kind(at + 1) == '=';
}
inline bool startsLocated(const Tokens& tokens, std::uint32_t at) {
  return isName(tokens.kind(at)) && tokens.kind(at + 1) == '[';
}

constexpr bool isPhraseBeforeTerm(char kind) {
  return isOneOf(kind, kIf, kElse, kSum, kAny, kFor, kForParticipants, kForMessages);
}

// The signs after which a term or a name is due.
constexpr bool isOperator(char kind) {
  return isOneOf(kind, '=', '!', '?', ':', '+', kCircledPlus, kParallel, kTurnstile, kMiddleDot, kArrow,
                 kInterleave) ||
         isPhraseBeforeTerm(kind);
}

// The first token of the longest match of a short pattern that ends just before `end`, or `kNone`.
template <class Rule>
std::uint32_t startOfMatch(const Tokens& tokens, std::uint32_t end) {
  constexpr std::uint32_t kLongest = 5;
  for (std::uint32_t first = end - std::min(end, kLongest); first < end; ++first) {
    Input input = inputOf(tokens, first, end);
    if (parse<seq<Rule, eof>>(input)) return first;
  }
  return kNone;
}

}  // namespace racetrack::reader::native
