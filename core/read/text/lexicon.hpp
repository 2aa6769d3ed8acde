#pragma once

#include <array>
#include <tao/pegtl.hpp>

#include "base/unicode.hpp"
#include "base/unicode_data.hpp"
#include "read/text/scanner.hpp"

// What the lexicons of the formats are made from. A match of `Comment`, `Unclosed`, `Word`, `Sign` or
// `Punctuation` goes to the scanner, and all else is passed over.
namespace racetrack::reader::lexicon {

using namespace tao::pegtl;  // NOLINT(google-build-using-namespace): a grammar is written in its words.

template <bool (*Test)(char32_t)>
struct BeyondAscii {
  using rule_t = utf8::any::rule_t;
  using subs_t = empty_list;

  template <class Input>
  static bool match(Input& in) {
    if (in.empty() || in.peek_uint8() < 0x80U) return false;
    std::string_view rest(in.current(), in.size());
    if (!Test(takeCharacter(rest))) return false;
    in.bump(in.size() - rest.size());
    return true;
  }
};

struct LineEnd : sor<one<'\n', '\r'>, BeyondAscii<endsLine>> {};
struct Blank : sor<one<' ', '\t', '\f', '\v', '\x1A'>, LineEnd, utf8::range<0x2000, 0x200B>,
                   utf8::one<0xA0, 0x1680, 0x200E, 0x200F, 0x202F, 0x205F, 0x2060, 0x3000, 0xFEFF>> {};

template <class... Rules>
struct Comment : seq<Rules...> {};
template <class Opening>
struct Unclosed : seq<Opening> {};

struct RestOfLine : star<not_at<LineEnd>, any> {};
using LineComment = Comment<sor<two<'/'>, one<'#', '%'>>, RestOfLine>;
using DashComment = Comment<two<'-'>, RestOfLine>;
struct CommentStart : string<'/', '*'> {};
struct CommentEnd : string<'*', '/'> {};
using BlockComment = Comment<CommentStart, until<CommentEnd>>;
using UnclosedComment = Unclosed<CommentStart>;

// Counts its depth, so that no nesting can exhaust the stack.
template <char Open, char Close>
struct NestedBlocksOf {
  static constexpr std::array kSigns{Open, '*', Close};
  using rule_t = BlockComment::rule_t;
  using subs_t = empty_list;

  template <class Input>
  static bool match(Input& in) {
    const std::string_view rest(in.current(), in.size());
    const std::string_view opening(kSigns.data(), 2);
    const std::string_view closing(kSigns.data() + 1, 2);
    if (!rest.starts_with(opening)) return false;
    std::size_t at = 2;
    for (std::size_t depth = 1; depth > 0;) {
      if (at >= rest.size()) return false;
      // Inside a comment of nuScr, the sign that starts a line comment neither opens nor closes one.
      if (Open == '(' && rest.substr(at, 3) == "(*)") {
        at += 3;
        continue;
      }
      const std::string_view pair = rest.substr(at, 2);
      if (pair == opening) ++depth;
      if (pair == closing) --depth;
      at += pair == opening || pair == closing ? 2 : 1;
    }
    in.bump(at);
    return true;
  }
};
using NestedBlocks = NestedBlocksOf<'/', '/'>;

struct Prime : utf8::one<'\'', U'’', U'′', U'″', U'‴', U'ʹ', U'ʼ', 0x374> {};
struct Letter : sor<identifier_other, seq<not_at<Prime>, BeyondAscii<isAlphanumeric>>> {};
struct Joiner : utf8::one<0x200C, 0x200D> {};
// PDF readers put a prime on a line of its own.
struct Word
    : seq<not_at<BeyondAscii<isAccent>>, Letter, star<sor<Letter, Prime, Joiner>>, star<star<Blank>, Prime>> {
};

template <char Kind, class... Spellings>
struct Sign : sor<Spellings...> {};

struct SlashedZero : sor<seq<string<'/', '0'>, not_at<Letter>>, seq<string<'0', '/'>, not_at<one<'/', '*'>>>,
                         utf8::string<'0', 0x338>> {};
struct Punctuation
    : one<'!', '?', ';', '.', ',', ':', '=', '+', '&', '(', ')', '{', '}', '[', ']', '<', '>'> {};

struct AnyToken
    : sor<Sign<kEmptySet, SlashedZero>, Word, Sign<kCircledPlus, string<'(', '+', ')'>>,
          Sign<'=', string<':', '='>>, Punctuation, Sign<kTurnstile, string<'|', '-'>, utf8::one<U'⊢'>>,
          Sign<kParallel, two<'|'>, utf8::one<'|', U'∥', U'‖'>>, Sign<kCircledPlus, utf8::one<U'⊕'>>,
          Sign<'[', utf8::one<U'⟦'>>, Sign<']', utf8::one<U'⟧'>>,
          Sign<'<', utf8::one<0x27E8, 0x2329, 0x3008>>, Sign<'>', utf8::one<0x27E9, 0x232A, 0x3009>>,
          Sign<kMiddleDot, utf8::one<U'·', U'⋅'>>, Sign<kEmptySet, utf8::one<U'∅'>>,
          Sign<kArrow, string<'-', '>'>, utf8::one<U'→'>>, Sign<kStrayPrime, Prime>,
          Sign<kOther, utf8::any, any>> {};

// For a format whose `--` starts a comment anywhere, and whose block comments nest.
struct CommonStep
    : sor<plus<Blank>, LineComment, DashComment, Comment<NestedBlocks>, UnclosedComment, AnyToken> {};

template <class Rule>
struct Scan : nothing<Rule> {};
template <char Kind, class... Spellings>
struct Scan<Sign<Kind, Spellings...>> {
  static void apply(const auto& in, Scanner& scanner) { scanner.addSign(Kind, in.string_view()); }
};
template <>
struct Scan<Punctuation> {
  static void apply(const auto& in, Scanner& scanner) { scanner.addSign(in.peek_char(), in.string_view()); }
};
template <>
struct Scan<Word> {
  static void apply(const auto& in, Scanner& scanner) { scanner.addWord(in.string_view()); }
};
template <class... Rules>
struct Scan<Comment<Rules...>> {
  static void apply(const auto& in, Scanner& scanner) { scanner.addComment(in.string_view()); }
};
template <class Opening>
struct Scan<Unclosed<Opening>> {
  static void apply(const auto& in, Scanner& scanner) { scanner.refuseUnclosedComment(in.string_view()); }
};

// A `Lexicon::step`. The rule must match at least one byte of any text.
template <class Step>
std::size_t step(Scanner& scanner, std::size_t offset) {
  memory_input<tracking_mode::lazy, eol::lf, const char*> input(scanner.source(), "");
  input.bump(offset);
  parse<Step, Scan>(input, scanner);
  return scanner.source().size() - input.size();
}

}  // namespace racetrack::reader::lexicon
