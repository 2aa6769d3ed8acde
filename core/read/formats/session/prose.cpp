#include <string>

#include "read/formats/dot/reader.hpp"
#include "read/formats/kmc/reader.hpp"
#include "read/formats/mpstk/reader.hpp"
#include "read/formats/scribble/reader.hpp"
#include "read/formats/session/pasting.hpp"
#include "read/formats/session/patterns.hpp"
#include "read/formats/session/separators.hpp"

namespace racetrack::reader {
namespace {

using native::startsEquation;
using native::startsLocated;
using rules::matches;

// By symbol: whether an equation defines it, or a binder in a text with arrows.
std::vector<bool> namesOfTerms(const Tokens& tokens) {
  std::vector<bool> named = definedNames(tokens);
  if (tokens.kinds.find(kArrow) == std::string::npos) return named;
  for (std::uint32_t at = 0; at < tokens.size(); ++at) {
    if (!matches<native::BinderStart>(tokens, at)) continue;
    const Symbol variable = tokens.kind(at) == kMuWord
                                ? tokens.symbols.find(tokens.name(at).substr(std::string_view("μ").size()))
                                : tokens.symbol(at + (isName(tokens.kind(at + 1)) ? 1 : 2));
    if (variable != kNone) named[variable] = true;
  }
  return named;
}

// Prose shows by a word that no sign before or after it accounts for. It runs on to the next statement.
class ProseFinder {
 public:
  explicit ProseFinder(const Tokens& tokens) : tokens_(tokens), defined_(namesOfTerms(tokens)) {}

  [[nodiscard]] bool isProseWord(std::uint32_t at) const {
    if (!isLoose(at)) return false;
    const bool moreFollows = isName(tokens_.kind(at + 1)) && !tokens_.startsLine(at + 1);
    if (namesTerm(at)) return moreFollows && isLoose(at + 1);
    // One word straight after a label is more likely a term that lacks its `;`.
    return moreFollows || !isName(tokens_.kind(at - 1)) || tokens_.startsLine(at) ||
           tokens_.kind(at) == kJoiningWord;
  }

  // The last token of a tag such as `(∗)` or `(2.1)` that starts here, or `kNone`.
  [[nodiscard]] std::uint32_t tagEnd(std::uint32_t at) const {
    if (!isParenthesis(tokens_.kind(at))) return kNone;
    std::uint32_t end = at + 1;
    while (tokens_.kind(end) == kOther) ++end;
    const char before = tokens_.kind(at - 1);
    const bool afterTerm = isClosing(before) || isOneOf(before, kEndOfText, kRemoved, '>', '.', ',') ||
                           (isName(before) && tokens_.startsLine(at));
    if (end == at + 1 && afterTerm && isNumber(end))
      end += tokens_.kind(end + 1) == '.' && isNumber(end + 2) ? 3 : 1;
    return end > at + 1 && tokens_.kind(end) == ')' ? end : kNone;
  }

  // A bullet or a quotation mark may stand before it, and the first word of a sentence may look like a label:
  // `q!l. A suitable type`.
  [[nodiscard]] std::uint32_t runStart(std::uint32_t at) const {
    while (tokens_.kind(at - 1) == kOther && !tokens_.startsLine(at)) --at;
    return isName(tokens_.kind(at - 1)) && followsFullStop(at - 1) && !tokens_.startsLine(at) ? at - 1 : at;
  }

  [[nodiscard]] std::uint32_t runEnd(std::uint32_t at) const {
    while (at + 1 < tokens_.size() && !resumes(at + 1)) ++at;
    return at;
  }

 private:
  [[nodiscard]] bool namesTerm(std::uint32_t at) const {
    return defined_[stemAt(tokens_, at)] || tokens_.kind(at) == kFinishedWord;
  }
  [[nodiscard]] bool isNumber(std::uint32_t at) const {
    return isName(tokens_.kind(at)) && !namesTerm(at) && isNumeral(tokens_.name(at));
  }
  [[nodiscard]] bool followsFullStop(std::uint32_t at) const {
    return tokens_.kind(at - 1) == '.' && tokens_.touchesPrevious(at - 1) && !tokens_.touchesPrevious(at);
  }
  [[nodiscard]] bool opensEquation(std::uint32_t at) const {
    if (tokens_.kind(at) == kJoiningWord && tokens_.kind(at + 1) == kLet) return true;
    return startsEquation(tokens_,
                          tokens_.kind(at) == kJoiningWord && tokens_.kind(at + 1) != '=' ? at + 1 : at);
  }
  [[nodiscard]] bool opensBinder(std::uint32_t at) const {
    if (tokens_.kind(at) == kMuWord) return tokens_.kind(at + 1) == '.';
    return tokens_.kind(at) == kRecWord && (tokens_.kind(at + 1) == '(' || tokens_.kind(at + 2) == '.');
  }

  [[nodiscard]] bool isLoose(std::uint32_t at) const {
    if (!isName(tokens_.kind(at))) return false;
    const char before = tokens_.kind(at - 1);
    const bool heads =
        isOneOf(tokens_.kind(at + 1), '=', '!', '?', '[', kTurnstile, kParallel, kArrow, kInterleave);
    if (heads || native::isOperator(before) || isOneOf(before, ';', '<')) return false;
    // The rest of `my-label` is no prose.
    if (before == kOther && tokens_.touchesPrevious(at) && tokens_.touchesPrevious(at - 1)) return false;
    if (before == '.' &&
        (!followsFullStop(at) || namesTerm(at) || isDirection(tokens_.kind(at - 3)) ||
         isOneOf(tokens_.kind(at - 3), kArrow, ':', kRecWord) || tokens_.kind(at - 2) == kMuWord)) {
      return false;
    }
    return !opensEquation(at) && !opensBinder(at) && !opensBinder(at - 1);
  }

  [[nodiscard]] bool resumes(std::uint32_t at) const {
    const char kind = tokens_.kind(at);
    if (opensEquation(at) || isOneOf(kind, kLet, kForParticipants) ||
        startsLocated(tokens_, isParenthesis(kind) ? at + 1 : at))
      return true;
    if (!isName(kind))
      return isOneOf(kind, kParallel, '+', kCircledPlus, ';', kTurnstile) && tokens_.startsLine(at);
    const char next = tokens_.kind(at + 1);
    if (next == kTurnstile || next == kParallel) return true;
    if (matches<native::ArrowPrefixStart>(tokens_, at)) return tokens_.startsLine(at);
    if (!isDirection(next)) return namesTerm(at) && tokens_.startsLine(at) && tokens_.startsLine(at + 1);
    const bool communicates =
        tokens_.touchesPrevious(at + 2) && (isName(tokens_.kind(at + 2)) || tokens_.kind(at + 2) == '{');
    return communicates && (tokens_.startsLine(at) || tokens_.kind(at + 2) == '{' ||
                            matches<native::TypePrefixStart>(tokens_, at));
  }

  const Tokens& tokens_;
  std::vector<bool> defined_;
};

Fix commentOut(const Tokens& tokens, std::uint32_t first, std::uint32_t last) {
  const Span span = tokens.span(first, last);
  const std::string_view text = tokens.text(span);
  // What follows on the line may be the start of a comment that spans lines.
  const std::string_view after = tokens.source.substr(span.end);
  const std::size_t next = after.find_first_not_of(" \t");
  const bool endsLine = next == std::string_view::npos || after[next] == '\n' || after[next] == '\r';
  Fix fix{"Comment it out", {}};
  const auto insert = [&](std::size_t offset, const char* inserted) {
    const std::uint32_t at = span.begin + static_cast<std::uint32_t>(offset);
    fix.edits.push_back({{at, at}, inserted});
  };
  if (!endsLine && text.find("*/") == std::string_view::npos) {
    insert(0, "/* ");
    insert(text.size(), " */");
    return fix;
  }
  for (std::size_t line = 0; line != std::string_view::npos;
       line = text.find_first_not_of("\r\n", text.find_first_of("\r\n", line))) {
    insert(line, "// ");
  }
  if (!endsLine) insert(text.size(), "\n");
  return fix;
}

// Words that lead up to a text in another format are all that is to go.
void refuseIntroduction(const Tokens& tokens, std::uint32_t last, Report& report, Budget& budget) {
  constexpr std::uint32_t kMostWords = 2000;
  for (std::uint32_t at = 1; at <= std::min(last, kMostWords); ++at) {
    if (!tokens.startsLine(at) && tokens.kind(at - 1) != ':') continue;
    for (const Reader* other :
         {&kScribbleReader, &kDotReader, &kLocalTypesReader, &kMpstkReader, &kKmcReader}) {
      // A sentence may start as KMC's local types do.
      if (other == &kKmcReader && tokens.kind(at) != '.') continue;
      if (!other->recognises(tokens.source.substr(tokens.span(at).begin), budget)) continue;
      report.fatal("prose", tokens.span(0, at - 1),
                   "this looks like prose before a protocol; comment it out, or delete it",
                   commentOut(tokens, 0, at - 1));
    }
  }
}

// Prose has no blocks, and no line of it starts with a message.
bool isCode(const Tokens& tokens, std::uint32_t first, std::uint32_t last) {
  for (std::uint32_t at = first; at < last; ++at) {
    const char next = tokens.kind(at + 1);
    if ((tokens.kind(at) == '{' && tokens.startsLine(at + 1)) || (tokens.kind(at) == ';' && next == '}'))
      return true;
    if (isName(tokens.kind(at)) && isOneOf(next, kArrow, kCircledPlus) && tokens.startsLine(at)) return true;
  }
  return false;
}

}  // namespace

void removeProse(Tokens& tokens, Report& report, Budget& budget) {
  const ProseFinder finder(tokens);
  std::uint32_t depth = 0;
  bool inMessage = false;
  bool found = false;
  for (std::uint32_t at = 0; at < tokens.size(); ++at) {
    budget.tick();
    const char kind = tokens.kind(at);
    const bool outside = depth == 0 && !inMessage;
    std::uint32_t last = finder.tagEnd(at);
    if (last == kNone && !(outside && finder.isProseWord(at))) {
      depth = depthAfter(kind, depth);
      inMessage = kind == '<' || (inMessage && !isOneOf(kind, '>', '=', kParallel, '['));
      continue;
    }
    const std::uint32_t first = last == kNone ? finder.runStart(at) : at;
    if (last == kNone || (outside && isName(tokens.kind(last + 1))))
      last = finder.runEnd(last == kNone ? at : last);
    if (first == 0) refuseIntroduction(tokens, last, report, budget);
    if (isCode(tokens, first, last)) {
      report.error("unknown-notation", tokens.span(first),
                   "what starts here is in no notation that is read; a session looks like `p[q!l] || "
                   "q[p?l]`, and a protocol like `p -> q : l`");
    } else {
      report.error("prose", tokens.span(first, last),
                   "this looks like prose and not like part of a session; comment it out, or delete it",
                   commentOut(tokens, first, last));
    }
    tokens.kinds.replace(first, last - first + 1, last - first + 1, kRemoved);
    found = true;
    at = last;
  }
  if (found) tokens.removeAll(kRemoved);
}

}  // namespace racetrack::reader
