#include "read/tree/mistake.hpp"

#include <string>
#include <vector>

#include "base/unicode.hpp"

namespace racetrack::reader {
namespace {

const char* describe(Wanted wanted) {
  switch (wanted) {
    case Wanted::Statement: return "an equation such as `P = q!l; P`, or a network such as `p[P] || q[Q]`";
    case Wanted::Term: return "a process such as `q!l`, a type such as `p!q.l`, or a name";
    case Wanted::Process: return "a process such as `q!l` or `0`";
    case Wanted::Network: return "a participant such as `p[P]`, or a queue such as `<p,l,q>`";
    case Wanted::Queue: return "a message such as `<p,l,q>`";
    case Wanted::Label: return "a label";
    case Wanted::Branch: return "a branch, such as `q.l; G` in a type or `l; P` in a process";
    case Wanted::Payload: return "a payload of names, as in `ok(Int, Bool)`";
    case Wanted::Message: return "a message written `<sender,label,receiver>`";
    case Wanted::Parenthesis: return "`)`";
    case Wanted::Brace: return "`,` or `}`";
    case Wanted::Bracket: return "`]`";
    case Wanted::NoSequel: return "the end of the term";
    case Wanted::KmcEntry: return "a participant and its type, such as `A: B!hello; end`";
    case Wanted::KmcType: return "a local type such as `B!hello; end`, `{…}` or `rec x . …`";
    case Wanted::KmcSequel: return "`;` and the rest of the type, such as `end`";
    case Wanted::KmcRec: return "a recursion written `rec x . …`";
    case Wanted::KmcPayload: return "a payload written `label<sort>`";
    case Wanted::KmcMachine: return "a machine that starts with `.outputs` and `.state graph`";
    case Wanted::KmcTransition: return "a transition such as `q0 1 ! hello q1`";
    case Wanted::KmcMarking: return "a transition, or `.marking q0` and then `.end`";
    case Wanted::MpstkEntry: return "an entry such as `s[p]: q⊕hello.end`";
    case Wanted::MpstkType: return "a session type such as `q⊕a.end`, `q&{a, b}` or `μ(t)…`";
    case Wanted::MpstkRec: return "a recursion written `μ(t)…` or `rec(t)…`";
    case Wanted::MpstkComma: return "`,` and the next entry";
  }
  return "";
}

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
  const Wanted wanted = mistake.wanted;
  if (at < end && tokens.kind(at) == kOther) return reportCharacter(tokens, at, report);
  if (wanted == Wanted::NoSequel) {
    const bool choice = isClosing(tokens.kind(at - 1));
    return report.error("sequence-after-choice", tokens.span(at),
                        choice
                            ? "there is no sequencing after a choice or a bracket; write what comes next at "
                              "the end of each branch, as in `q!a; P + q!b; P`"
                            : "there is no sequencing after " + inBackticks(tokens.text(at - 1)) +
                                  "; only a communication can stand before `;`");
  }

  const bool closes = wanted == Wanted::Parenthesis || wanted == Wanted::Brace || wanted == Wanted::Bracket;
  const std::uint32_t open = closes || at >= end ? leftOpen(tokens, first, at, end) : kNone;
  if (open != kNone) {
    const std::string closer = tokens.text(open) == "⟦" ? "⟧" : std::string(1, closerOf(tokens.kind(open)));
    return report.error(
        "unclosed-bracket", tokens.span(open),
        "this " + inBackticks(tokens.text(open)) + " is never closed; add " + inBackticks(closer));
  }
  if (wanted == Wanted::Statement && isClosing(tokens.kind(at))) {
    return report.error("unopened-bracket", tokens.span(at),
                        "this " + inBackticks(tokens.text(at)) + " closes nothing; remove it");
  }

  const std::string expected = std::string("expected ") + describe(wanted);
  if (at >= end && at > first) {
    return report.error("syntax", tokens.span(at - 1),
                        "after " + inBackticks(tokens.text(at - 1)) + ", " + expected);
  }
  if (at >= tokens.size()) return report.error("syntax", tokens.span(at), expected);
  const bool afterLabel = isName(tokens.kind(at - 1)) && isAnyOf(tokens.kind(at - 2), "!?.");
  if (closes && afterLabel && isName(tokens.kind(at)) && isAnyOf(tokens.kind(at + 1), "!?]")) {
    return reportMissingSemicolon(tokens, at, report);
  }
  report.error("syntax", tokens.span(at), expected + ", but found " + inBackticks(tokens.text(at)));
}

}  // namespace racetrack::reader
