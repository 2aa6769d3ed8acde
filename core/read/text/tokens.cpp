#include "read/text/tokens.hpp"

#include <algorithm>

#include "read/text/lexicon.hpp"
#include "read/text/limits.hpp"

namespace racetrack::reader {
namespace {

namespace pegtl = tao::pegtl;

// What a character of a word stands for, where that is not itself.
std::u32string_view plainSpelling(const char32_t& character) {
  constexpr std::u32string_view kDigits = U"0123456789";
  if (character >= U'₀' && character <= U'₉') return kDigits.substr(character - U'₀', 1);
  switch (character) {
    case U'’':
    case U'′':
    case U'ʹ':
    case U'ʼ':
    case 0x374: return U"'";
    case U'″': return U"''";
    case U'‴': return U"'''";
    case U'ℓ': return U"l";
    case U'ﬀ': return U"ff";
    case U'ﬁ': return U"fi";
    case U'ﬂ': return U"fl";
    case U'ﬃ': return U"ffi";
    case U'ﬄ': return U"ffl";
    case '_':
    case '\'':
    case 0x200C:
    case 0x200D: return {&character, 1};
    default: break;
  }
  const bool blank = character < 0x80 ? character <= ' ' : !isAlphanumeric(character);
  return {&character, blank ? 0U : 1U};
}

std::string normalized(std::string_view word) {
  std::u32string plain;
  while (!word.empty()) plain += plainSpelling(takeCharacter(word));
  std::string name;
  for (const char32_t character : composed(plain)) appendCharacter(name, character);
  return name;
}

constexpr bool isPlainLetter(char byte) {
  return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || (byte >= '0' && byte <= '9') ||
         byte == '_';
}

constexpr bool isPlainSign(char byte) {
  switch (byte) {
    // clang-format off
    case '!': case '?': case ';': case '.': case ',': case '=': case '+': case '&':
    case ')': case '{': case '}': case '[': case ']': case '<': case '>': return true;
    // clang-format on
    default: return false;
  }
}

struct Scanner {
  Tokens& tokens;
  Report& report;
  bool native = true;
  std::uint32_t depth = 0;
  std::string kindOfSymbol{};

  [[nodiscard]] Span spanOf(std::string_view text) const {
    const auto begin = static_cast<std::uint32_t>(text.data() - tokens.source.data());
    return {begin, begin + size32(text)};
  }

  void addSign(char kind, std::string_view text) {
    tokens.items.push_back({spanOf(text), kNone});
    tokens.kinds += kind == '(' && native && tokens.startsLine(tokens.size() - 1) ? kFirstParenthesis : kind;
    depth = depthAfter(kind, depth);
    if (depth > kDeepestNesting) {
      report.fatal("too-deep", spanOf(text),
                   "brackets are nested more than 1,000 deep here, which is the limit; give an inner part a "
                   "name of its own");
    }
  }

  void addWord(std::string_view text, bool plain) {
    const Symbol symbol = plain ? tokens.symbols.intern(text) : tokens.symbols.intern(normalized(text));
    if (symbol == kindOfSymbol.size()) kindOfSymbol += kindOfWord(tokens.symbols[symbol]);
    tokens.items.push_back({spanOf(text), symbol});
    tokens.kinds += kindOfSymbol[symbol];
  }

  // Most of any text is ASCII that starts no longer token. Taking it without the lexicon matters in
  // WebAssembly, where rules are not inlined. Gives the bytes taken, or 0.
  std::size_t addPlain(std::string_view rest) {
    const std::size_t space = rest[0] == ' ' || rest[0] == '\n' ? 1 : 0;
    std::size_t end = space;
    while (end < rest.size() && isPlainLetter(rest[end])) ++end;
    if (end == rest.size() || !isPlainSign(rest[end])) return 0;
    if (end == space) {
      if (rest.substr(end).starts_with("??")) return 0;
      addSign(rest[end], rest.substr(end, 1));
      return end + 1;
    }
    addWord(rest.substr(space, end - space), true);
    return end;
  }
};

template <class Rule>
struct Scan : pegtl::nothing<Rule> {};

template <char Kind, class... Spellings>
struct Scan<lexicon::Sign<Kind, Spellings...>> {
  static void apply(const auto& in, Scanner& scanner) { scanner.addSign(Kind, in.string_view()); }
};

template <>
struct Scan<lexicon::Punctuation> {
  static void apply(const auto& in, Scanner& scanner) { scanner.addSign(in.peek_char(), in.string_view()); }
};

template <>
struct Scan<lexicon::Word> {
  static void apply(const auto& in, Scanner& scanner) {
    scanner.addWord(in.string_view(), std::all_of(in.begin(), in.end(), isPlainLetter));
  }
};

struct KeepComment {
  static void apply(const auto& in, Scanner& scanner) {
    scanner.tokens.comments.push_back(scanner.spanOf(in.string_view()));
  }
};
template <>
struct Scan<lexicon::LineComment> : KeepComment {};
template <>
struct Scan<lexicon::DashComment> : KeepComment {};
template <>
struct Scan<lexicon::BlockComment> : KeepComment {};
template <>
struct Scan<lexicon::NestedComment> : KeepComment {};

template <>
struct Scan<lexicon::UnclosedComment> {
  static void apply(const auto& in, Scanner& scanner) {
    scanner.report.fatal("unclosed-comment", scanner.spanOf(in.string_view()),
                         "this comment is never closed; end it with `*/`");
  }
};

}  // namespace

char kindOfWord(std::string_view name) {
  if (name == "0" || name == "end" || name == "End" || name == "END") return kFinishedWord;
  if (name == "where" || name == "with" || name == "and") return kJoiningWord;
  if (name == "rec" || name == "μ" || name == "µ") return kRecWord;
  return name.starts_with("μ") || name.starts_with("µ") ? kMuWord : kWord;
}

Span Tokens::span(std::uint32_t at) const {
  if (at < size()) return items[at].span;
  const std::uint32_t end = items.empty() ? 0 : items.back().span.end;
  return {end, end};
}

std::uint32_t Tokens::from(std::uint32_t offset) const {
  const auto found = std::partition_point(items.begin(), items.end(),
                                          [&](const Token& token) { return token.span.begin < offset; });
  return static_cast<std::uint32_t>(found - items.begin());
}

bool Tokens::startsLine(std::uint32_t at) const {
  if (at == 0 || at >= size()) return true;
  return lineEndsIn(text({items[at - 1].span.end, items[at].span.begin})) > 0;
}

void Tokens::removeAll(char unwanted) {
  std::uint32_t kept = 0;
  for (std::uint32_t at = 0; at < size(); ++at) {
    if (kinds[at] == unwanted) continue;
    kinds[kept] = kinds[at];
    items[kept++] = items[at];
  }
  kinds.resize(kept);
  items.resize(kept);
}

Tokens tokenize(std::string_view source, Format format, Report& report, Budget& budget, std::uint32_t most) {
  Tokens tokens;
  tokens.source = source;
  Scanner scanner{tokens, report, format == Format::Session};
  pegtl::memory_input<pegtl::tracking_mode::lazy, pegtl::eol::lf, const char*> input(source, "");
  while (!input.empty() && tokens.size() < most) {
    budget.tick();
    if (const std::size_t taken = scanner.addPlain({input.current(), input.size()}); taken > 0) {
      input.bump(taken);
    } else if (scanner.native) {
      pegtl::parse<lexicon::NativeStep, Scan>(input, scanner);
    } else {
      pegtl::parse<lexicon::ForeignStep, Scan>(input, scanner);
    }
  }
  return tokens;
}

}  // namespace racetrack::reader
