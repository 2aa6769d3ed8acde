#include "read/parse/mistake.hpp"

#include <string>
#include <vector>

#include "base/unicode.hpp"

namespace racetrack::reader {
namespace {

std::string codePoint(char32_t character) {
  constexpr std::string_view kDigits = "0123456789ABCDEF";
  std::string digits;
  for (; character != 0 || digits.size() < 4; character /= 16) digits.insert(0, 1, kDigits[character % 16]);
  return "U+" + digits;
}

void reportCharacter(const Tokens& tokens, std::uint32_t at, Report& report) {
  std::string_view text = tokens.text(at);
  const char32_t character = takeCharacter(text);
  if (character < ' ' || (character >= 0x7F && character < 0xA0)) {
    report.error("not-text", tokens.span(at),
                 "the control character " + codePoint(character) + " is not text; remove it");
    return;
  }
  std::string shown = character == '`' ? "a backtick" : inBackticks(tokens.text(at));
  if (character > 0x7F) shown += " (" + codePoint(character) + ")";
  const bool inName = tokens.touchesPrevious(at) && isName(tokens.kind(at - 1));
  report.error("unexpected-character", tokens.span(at),
               shown + (inName ? " cannot be part of a name, which has letters, digits, `_` and primes"
                               : " has no meaning here; remove it, or put it in a comment"));
}

char closerOf(char opening) {
  if (opening == '[') return ']';
  return opening == '{' ? '}' : ')';
}

// The innermost bracket that is open at the token `at`, if the statement never closes it.
std::uint32_t leftOpen(const Tokens& tokens, std::uint32_t first, std::uint32_t at, std::uint32_t end) {
  std::vector<std::uint32_t> open;
  for (std::uint32_t i = first; i < at; ++i) {
    if (isOpening(tokens.kind(i))) open.push_back(i);
    if (isClosing(tokens.kind(i)) && !open.empty()) open.pop_back();
  }
  if (open.empty()) return kNone;
  const char closer = closerOf(tokens.kind(open.back()));
  std::int64_t unclosed = 0;
  for (std::uint32_t i = first; i < end; ++i) {
    if (isOpening(tokens.kind(i)) && closerOf(tokens.kind(i)) == closer) ++unclosed;
    if (tokens.kind(i) == closer) --unclosed;
  }
  return unclosed > 0 ? open.back() : kNone;
}

}  // namespace

void reportMissingSemicolon(const Tokens& tokens, std::uint32_t before, Report& report) {
  const std::uint32_t after = tokens.span(before - 1).end;
  report.error("missing-semicolon", tokens.span(before), "a `;` is missing before this, or else a `+`",
               replacement("Insert `;`", {after, after}, ";"));
}

void reportMistake(const Mistake& mistake, const Tokens& tokens, std::uint32_t first, std::uint32_t end,
                   Report& report) {
  const std::uint32_t at = mistake.token;
  const Wanted& wanted = *mistake.wanted;
  if (at < end && tokens.kind(at) == kOther) return reportCharacter(tokens, at, report);
  if (wanted.explain != nullptr && wanted.explain(tokens, at, report)) return;

  const std::uint32_t open = wanted.closer || at >= end ? leftOpen(tokens, first, at, end) : kNone;
  if (open != kNone) {
    const std::string closer = tokens.text(open) == "⟦" ? "⟧" : std::string(1, closerOf(tokens.kind(open)));
    return report.error(
        "unclosed-bracket", tokens.span(open),
        "this " + inBackticks(tokens.text(open)) + " is never closed; add " + inBackticks(closer));
  }

  const std::string expected = std::string("expected ") + wanted.description;
  if (at >= end && at > first) {
    return report.error("syntax", tokens.span(at - 1),
                        "after " + inBackticks(tokens.text(at - 1)) + ", " + expected);
  }
  if (at >= tokens.size()) return report.error("syntax", tokens.span(at), expected);
  const bool afterLabel = isName(tokens.kind(at - 1)) && isOneOf(tokens.kind(at - 2), '!', '?', '.');
  if (wanted.closer && afterLabel && isName(tokens.kind(at)) &&
      isOneOf(tokens.kind(at + 1), '!', '?', ']', kArrow)) {
    return reportMissingSemicolon(tokens, at, report);
  }
  report.error("syntax", tokens.span(at), expected + ", but found " + inBackticks(tokens.text(at)));
}

}  // namespace racetrack::reader
