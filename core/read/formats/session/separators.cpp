#include "read/formats/session/separators.hpp"

#include <algorithm>

#include "read/formats/session/patterns.hpp"

namespace racetrack::reader {
namespace {

using native::startOfMatch;
using native::startsEquation;
using rules::matches;

bool isPunctuation(char kind) { return kind == ';' || kind == '.' || kind == ','; }

// `where`, `with` and `and` are ordinary names where a name is due.
bool joinsEquations(const Tokens& tokens, std::uint32_t at, const std::vector<bool>& defined) {
  if (tokens.kind(at) != kJoiningWord || !(startsEquation(tokens, at + 1) || tokens.kind(at + 1) == kLet))
    return false;
  const char before = tokens.kind(at - 1);
  if (before == '.' && tokens.touchesPrevious(at)) return false;
  if (before == ';') return !defined[tokens.symbol(at)];
  return !native::isOperator(before);
}

bool endsStatement(const Tokens& tokens, std::uint32_t at, std::uint32_t depth) {
  const char before = tokens.kind(at - 1);
  if (depth == 0 && (before == ']' || (before == '>' && tokens.kind(at) != '.'))) return true;
  const std::uint32_t next = at + 1;
  return isOneOf(tokens.kind(next), kSeparator, kLet, kEndOfText) || startsEquation(tokens, next) ||
         matches<native::NetworkStart>(tokens, next);
}

// Where the communication, braces, parentheses or name that ends at the token `last` starts.
std::uint32_t startOfElement(const Tokens& tokens, std::uint32_t last) {
  std::uint32_t at = last;
  for (std::uint32_t depth = 0; at < tokens.size(); --at) {
    if (isOneOf(tokens.kind(at), '=', kParallel, kTurnstile, '[', ']')) return kNone;
    if (isClosing(tokens.kind(at))) ++depth;
    if (isOpening(tokens.kind(at)) && depth-- == 0) return kNone;
    if (depth == 0) break;
  }
  if (at >= tokens.size()) return kNone;
  if (tokens.kind(at) == '{') return startOfMatch<native::BracesStart>(tokens, at + 1);
  const bool payload = tokens.kind(at) == '(';
  return std::min(at, startOfMatch<native::TypeStepStart>(tokens, payload ? at : at + 1));
}

// The start of the communication of a type that goes on with the sign at a token, or `kNone`.
std::uint32_t stepBefore(const Tokens& tokens, std::uint32_t at, char sign) {
  if (sign != ';' && sign != '.') return kNone;
  const std::uint32_t start = startOfElement(tokens, at - 1);
  const bool goesOn = sign == ';' ? matches<native::TypeStepStart>(tokens, start)
                                  : matches<native::ArrowPrefixStart>(tokens, start);
  return goesOn ? start : kNone;
}

// The start of the binders, if any, of a type made of arrows that runs from `start` up to `end`.
std::uint32_t withBinders(const Tokens& tokens, std::uint32_t start, std::uint32_t end) {
  std::uint32_t binder = startOfMatch<native::BinderStart>(tokens, start);
  if (binder == kNone ||
      std::string_view(tokens.kinds).substr(start, end - start).find(kArrow) == std::string_view::npos)
    return start;
  for (; binder != kNone; binder = startOfMatch<native::BinderStart>(tokens, start)) start = binder;
  return start;
}

// In `H = a; b; c |- N` the text does not say which `;` ends the equation, so the layout does.
std::uint32_t chooseSemicolon(const Tokens& tokens, const std::vector<std::uint32_t>& semicolons,
                              std::uint32_t equation, std::uint32_t sign) {
  if (semicolons.empty()) return kNone;
  const std::uint32_t last = semicolons.front();
  const bool beforeName = last + 2 == sign;
  if (beforeName && tokens.startsLine(last + 1)) return last;
  const std::size_t margin = indentation(tokens, equation);
  std::uint32_t chosen = kNone;
  for (const std::uint32_t semicolon : semicolons) {
    if (!tokens.startsLine(semicolon + 1) || indentation(tokens, semicolon + 1) > margin) continue;
    if (chosen != kNone) return kNone;
    chosen = semicolon;
  }
  if (chosen != kNone) return chosen;
  return (beforeName || semicolons.size() == 1) && !tokens.startsLine(sign) ? last : kNone;
}

// The punctuation, if any, before the type or name that stands left of a `|-` or `||`.
std::uint32_t separatorBefore(const Tokens& tokens, std::uint32_t sign) {
  std::uint32_t start = startOfElement(tokens, sign - 1);
  if (start == kNone || tokens.kind(start) == '>') return kNone;
  // `P = q!l. G |- N`, and not the type `q!l.G`.
  const bool fullStop = tokens.touchesPrevious(sign - 2) && !tokens.touchesPrevious(sign - 1);
  if (fullStop && start > 0 && start == startOfMatch<native::TypePrefixStart>(tokens, sign)) return sign - 2;

  std::vector<std::uint32_t> semicolons;
  for (;;) {
    start = withBinders(tokens, start, sign);
    const std::uint32_t earlier = stepBefore(tokens, start - 1, tokens.kind(start - 1));
    if (earlier == kNone) break;
    semicolons.push_back(start - 1);
    start = earlier;
  }
  if (tokens.kind(start - 1) == '=') return chooseSemicolon(tokens, semicolons, start - 2, sign);
  return isPunctuation(tokens.kind(start - 1)) ? start - 1 : kNone;
}

// Whether a `||` may be the first of a statement, as in `N || M` and `G || <p,l,q>`.
bool mayFollowHead(const Tokens& tokens, std::uint32_t at) {
  return !isDirection(tokens.kind(at + 2)) && tokens.kind(at - 1) != ']';
}

}  // namespace

Symbol stemAt(const Tokens& tokens, std::uint32_t at) {
  const std::string_view name = tokens.name(at);
  return name.ends_with(')') ? tokens.symbols.find(name.substr(0, name.find('('))) : tokens.symbol(at);
}

std::vector<bool> definedNames(const Tokens& tokens) {
  std::vector<bool> defined(tokens.symbols.size());
  for (std::uint32_t sign = tokens.next('=', 0); sign < tokens.size(); sign = tokens.next('=', sign + 1)) {
    if (startsEquation(tokens, sign - 1)) defined[stemAt(tokens, sign - 1)] = true;
  }
  return defined;
}

std::size_t indentation(const Tokens& tokens, std::uint32_t at) {
  const std::string_view gap = tokens.text({at == 0 ? 0 : tokens.span(at - 1).end, tokens.span(at).begin});
  const std::size_t other = gap.find_last_not_of(" \t");
  return other == std::string_view::npos ? gap.size() : gap.size() - other - 1;
}

bool mayGoOn(const Tokens& tokens, std::uint32_t separator) {
  return tokens.kind(separator) == kSeparator &&
         stepBefore(tokens, separator, tokens.text(separator).front()) != kNone;
}

void markSeparators(Tokens& tokens, Budget& budget) {
  const std::vector<bool> defined = definedNames(tokens);
  for (std::uint32_t at = tokens.next(kJoiningWord, 0); at < tokens.size();
       at = tokens.next(kJoiningWord, at + 1)) {
    if (joinsEquations(tokens, at, defined)) tokens.kinds[at] = kSeparator;
  }
  std::uint32_t depth = 0;
  for (std::uint32_t at = 0; at < tokens.size(); ++at) {
    budget.tick();
    const char kind = tokens.kind(at);
    depth = depthAfter(kind, depth);
    if (isPunctuation(kind) && endsStatement(tokens, at, depth)) tokens.kinds[at] = kSeparator;
    if (kind == kTurnstile || (kind == kParallel && depth == 0 && mayFollowHead(tokens, at))) {
      const std::uint32_t separator = separatorBefore(tokens, at);
      if (separator != kNone) tokens.kinds[separator] = kSeparator;
    }
  }
}

}  // namespace racetrack::reader
