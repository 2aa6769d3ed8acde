#pragma once

#include <array>
#include <optional>
#include <tao/pegtl.hpp>

#include "read/parse/assembler.hpp"
#include "read/parse/mistake.hpp"

// What the grammars of all formats share. They read the kinds of tokens and never go back over an action.
namespace racetrack::reader::rules {

using namespace tao::pegtl;  // NOLINT(google-build-using-namespace): a grammar is written in its words.

struct Name : range<'a', 'z'> {};
struct Sign : one<'!', '?'> {};
struct Finished : one<kFinishedWord> {};
struct Variable : Name {};

// Notes a match as a part of the construct that it stands in, for the action of the whole.
template <Part Which, class... Rules>
struct As : seq<Rules...> {};
using Actor = As<Part::Actor, Name>;
using Direction = As<Part::Direction, Sign>;
using Peer = As<Part::Peer, Name>;

template <const Wanted& What, class Rule>
struct Wanting : seq<Rule> {
  static constexpr const Wanted* kWanted = &What;
};
// Each rule in turn must match.
template <const Wanted& What, class... Rules>
using Need = must<Wanting<What, Rules>...>;

using Input = memory_input<tracking_mode::lazy, eol::lf, const char*>;

inline Input inputOf(const Tokens& tokens, std::uint32_t first, std::uint32_t end) {
  return {tokens.kinds.data() + first, tokens.kinds.data() + end, ""};
}

inline std::uint32_t tokenAt(const char* kind, const Tokens& tokens) {
  return static_cast<std::uint32_t>(kind - tokens.kinds.data());
}

// The word with this text.
template <char... Text>
struct Spelled : any {
  template <apply_mode, rewind_mode, template <class...> class, template <class...> class, class State>
  static bool match(Input& in, const State& state) {
    constexpr std::array kText{Text...};
    const std::uint32_t at = tokenAt(in.current(), state.tokens);
    if (!isName(state.tokens.kind(at)) ||
        state.tokens.name(at) != std::string_view(kText.data(), kText.size()))
      return false;
    in.bump();
    return true;
  }
};
template <char... Text>
Spelled<Text...> spelledAs(string<Text...>);
#define RACETRACK_WORD(text) decltype(spelledAs(TAO_PEGTL_STRING(text){}))

// Whether the tokens from one on fit a pattern.
template <class... Rules>
bool matches(const Tokens& tokens, std::uint32_t at) {
  if (at > tokens.size()) return false;
  Input input = inputOf(tokens, at, tokens.size());
  return parse<seq<Rules...>>(input);
}

// Any tokens up to the bracket that closes the one around them, or up to the sign `Stop` outside brackets.
template <char Stop = kEndOfText>
struct Contents : star<any> {
  static bool match(Input& in) {
    bool inAngles = false;  // As in `<p,l,q>`.
    for (std::uint32_t depth = 0; !in.empty(); in.bump()) {
      const char kind = in.peek_char();
      if (depth == 0 && (isClosing(kind) || (kind == Stop && !inAngles))) break;
      inAngles = kind == '<' || (inAngles && kind != '>');
      depth = depthAfter(kind, depth);
    }
    return true;
  }
};

// A term in brackets, whose rule matches or throws; `Closer` is what must follow it. A browser's worker has
// little stack, so past a depth the term is stepped over, and parsed once the outermost one is done.
template <class Rule, const Wanted& Closer>
struct Nested : seq<Rule> {
  static constexpr std::uint32_t kDeepest = 40;

  template <apply_mode A, rewind_mode M, template <class...> class Actions,
            template <class...> class Controls, class State>
  static bool match(Input& in, State& assembler) {
    if (assembler.nesting == kDeepest) {
      const std::uint32_t first = tokenAt(in.current(), assembler.tokens);
      Contents<','>::match(in);
      assembler.postpone(first, tokenAt(in.current(), assembler.tokens), &resume<Actions, Controls, State>);
      return true;
    }
    ++assembler.nesting;
    parse<Rule, Actions, Controls>(in, assembler);
    if (assembler.nesting == 1) assembler.parsePostponed();
    --assembler.nesting;
    return true;
  }

  template <template <class...> class Actions, template <class...> class Controls, class State>
  static void resume(Assembler& assembler, std::uint32_t first, std::uint32_t end) {
    Input in = inputOf(assembler.tokens, first, end);
    parse<Rule, Actions, Controls>(in, static_cast<State&>(assembler));
    if (!in.empty()) throw Mistake{tokenAt(in.current(), assembler.tokens), &Closer};
  }
};

template <class Inner>
struct Parenthesized : seq<one<'(', kFirstParenthesis>, Nested<Inner, wanted::kParenthesis>,
                           Need<wanted::kParenthesis, one<')'>>> {};

template <class Rule>
struct Control : normal<Rule> {
  [[noreturn]] static void raise(const Input& in, const Assembler& assembler) {
    throw Mistake{tokenAt(in.current(), assembler.tokens), Rule::kWanted};
  }
};

// An action that calls a member of the assembler with the match.
template <auto Member, auto... Arguments>
struct Call {
  template <class Owner, class Function>
  static Owner ownerOf(Function Owner::*);

  static void apply(const auto& in, decltype(ownerOf(Member))& assembler) {
    const std::uint32_t first = tokenAt(in.begin(), assembler.tokens);
    (assembler.*Member)(Match{first, first + size32(in) - 1}, Arguments...);
  }
};

template <class Rule>
struct SharedActions : nothing<Rule> {};
template <Part Which, class... Rules>
struct SharedActions<As<Which, Rules...>> : Call<&Assembler::note, Which> {};
template <>
struct SharedActions<Finished> : Call<&Assembler::pushFinished> {};
template <>
struct SharedActions<Variable> : Call<&Assembler::pushName> {};

// Matches a rule on the tokens from `first` up to `end`, and gives the token after the match. At a mistake
// it reports it, drops what was assembled, and gives nothing. The statement starts at the token `statement`.
template <class Rule, template <class> class Actions, class State>
std::optional<std::uint32_t> parseTokens(State& assembler, std::uint32_t statement, std::uint32_t first,
                                         std::uint32_t end) {
  const std::uint32_t firstTerm = size32(assembler.tree.terms);
  const std::uint32_t firstDefinition = size32(assembler.tree.definitions);
  Input input = inputOf(assembler.tokens, first, end);
  try {
    parse<Rule, Actions, Control>(input, assembler);
    return tokenAt(input.current(), assembler.tokens);
  } catch (const Mistake& mistake) {
    reportMistake(mistake, assembler.tokens, statement, end, assembler.report);
    assembler.discard(firstTerm, firstDefinition);
    return std::nullopt;
  }
}

}  // namespace racetrack::reader::rules
