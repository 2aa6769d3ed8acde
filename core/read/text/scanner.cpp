#include "read/text/scanner.hpp"

#include <algorithm>

#include "base/unicode.hpp"
#include "base/unicode_data.hpp"
#include "read/text/limits.hpp"
#include "read/text/terminal_codes.hpp"

namespace racetrack::reader {
namespace {

constexpr std::size_t kOrdinaryToken = 64;  // Bytes, which one tick pays for.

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
  std::string plain;
  while (!word.empty()) {
    const char32_t written = takeCharacter(word);
    for (const char32_t character : plainSpelling(written)) appendCharacter(plain, character);
  }
  return composed(plain);
}

constexpr bool isPlainLetter(char byte) {
  return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || (byte >= '0' && byte <= '9') ||
         byte == '_';
}

}  // namespace

Scanner::Scanner(std::string_view source, const Lexicon& lexicon, Report& report)
    : lexicon_(lexicon), report_(report) {
  tokens_.source = source;
  for (const char sign : lexicon.plainSigns) isPlainSign_[static_cast<unsigned char>(sign)] = true;
}

Span Scanner::spanOf(std::string_view text) const {
  const auto begin = static_cast<std::uint32_t>(text.data() - source().data());
  return {begin, begin + size32(text)};
}

void Scanner::addSign(char kind, std::string_view text) {
  if (kind == kOther) refuseTerminalCodes(source(), spanOf(text).begin, report_);
  tokens_.items.push_back({spanOf(text), kNone});
  const bool first = kind == '(' && lexicon_.marksFirstParentheses && tokens_.startsLine(tokens_.size() - 1);
  tokens_.kinds += first ? kFirstParenthesis : kind;
  depth_ = depthAfter(kind, depth_);
  if (depth_ > kDeepestNesting) {
    report_.fatal("too-deep", spanOf(text),
                  "brackets are nested more than 1,000 deep here, which is the limit; give an inner part a "
                  "name of its own");
  }
}

void Scanner::addWord(std::string_view text) {
  const bool plain = std::all_of(text.begin(), text.end(), isPlainLetter);
  addSymbol(plain ? tokens_.symbols.intern(text) : tokens_.symbols.intern(normalized(text)), text);
}

void Scanner::addSymbol(Symbol symbol, std::string_view text) {
  if (symbol == kindOfSymbol_.size()) kindOfSymbol_ += lexicon_.kindOf(tokens_.symbols[symbol]);
  tokens_.items.push_back({spanOf(text), symbol});
  tokens_.kinds += kindOfSymbol_[symbol];
}

void Scanner::refuseUnclosedComment(std::string_view opening) {
  addComment(source().substr(spanOf(opening).begin));
  const std::string closing(opening.rbegin(), opening.rend());
  report_.fatal("unclosed-comment", spanOf(opening),
                "this comment is never closed; end it with " + inBackticks(closing == "*(" ? "*)" : closing));
}

// Most of any text is ASCII that starts no longer token. Taking it without the lexicon matters in
// WebAssembly, where rules are not inlined. Gives the bytes taken, or 0.
std::size_t Scanner::addPlain(std::string_view rest) {
  const std::size_t space = rest[0] == ' ' || rest[0] == '\n' ? 1 : 0;
  std::size_t end = space;
  while (end < rest.size() && isPlainLetter(rest[end])) ++end;
  if (end == rest.size() || !isPlainSign_[static_cast<unsigned char>(rest[end])]) return 0;
  if (end > space) {
    const std::string_view word = rest.substr(space, end - space);
    addSymbol(tokens_.symbols.intern(word), word);
    return end;
  }
  if (end + 1 < rest.size() && isDirection(rest[end]) && isDirection(rest[end + 1])) return 0;
  addSign(rest[end], rest.substr(end, 1));
  return end + 1;
}

void Scanner::scan(std::uint32_t most, Budget& budget) {
  for (std::size_t offset = 0; offset < source().size() && tokens_.size() < most;) {
    budget.tick();
    const std::size_t taken = addPlain(source().substr(offset));
    const std::size_t next = taken > 0 ? offset + taken : lexicon_.step(*this, offset);
    if (next - offset > kOrdinaryToken) budget.passOverText(next - offset);
    offset = next;
  }
}

Tokens tokenize(std::string_view source, const Lexicon& lexicon, Report& report, Budget& budget,
                std::uint32_t most) {
  Scanner scanner(source, lexicon, report);
  scanner.scan(most, budget);
  return scanner.take();
}

Tokens tokensToShow(std::string_view source, const Lexicon& lexicon, Budget& budget) {
  Report unheard;
  Scanner scanner(source, lexicon, unheard);
  try {
    scanner.scan(kNone, budget);
  } catch (const Abandoned&) {
    // Reading the text reports it.
  }
  return scanner.take();
}

Tokens firstTokens(std::string_view source, const Lexicon& lexicon, std::uint32_t most, Budget& budget) {
  Report unheard;
  try {
    return tokenize(source, lexicon, unheard, budget, most);
  } catch (const Abandoned&) {
    return {};
  }
}

}  // namespace racetrack::reader
