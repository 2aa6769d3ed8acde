#include "api/lexemes.hpp"

#include <algorithm>

#include "api/formats.hpp"
#include "api/json_writer.hpp"
#include "base/positions.hpp"

namespace racetrack {
namespace {

using answers::LexemeKind;

LexemeKind kindOfToken(const reader::Tokens& tokens, std::uint32_t at, const reader::Lexicon& lexicon) {
  if (!reader::isName(tokens.kind(at))) return LexemeKind::Sign;
  if (tokens.kind(at) != reader::kWord) return LexemeKind::Keyword;
  const bool soft =
      std::any_of(lexicon.softKeywords.begin(), lexicon.softKeywords.end(),
                  [&](const reader::Keyword& keyword) { return keyword.word == tokens.name(at); });
  return soft ? LexemeKind::SoftKeyword : LexemeKind::Word;
}

std::optional<std::string> asciiOf(char kind) {
  if (kind == reader::kArrow) return "->";
  return reader::isOneOf(kind, '[', ']', '<', '>') ? std::optional(std::string(1, kind)) : std::nullopt;
}

}  // namespace

std::string formatByStart(const std::string& start) {
  Budget budget;
  return std::string(formatOf(readerFor(start, readersFor(""), budget)).name);
}

std::string lexemesAsJson(const std::string& text, const std::string& format) {
  Budget budget;
  const reader::Lexicon& lexicon = *formatNamed(format).reader->lexicon;
  const reader::Tokens tokens = reader::tokensToShow(text, lexicon, budget);
  const Positions positions(text);
  std::vector<answers::Lexeme> lexemes;
  const auto add = [&](Span span, LexemeKind kind, std::optional<std::string> ascii) {
    lexemes.push_back({positions.at(span.begin).utf16, positions.at(span.end).utf16, kind, std::move(ascii)});
  };
  for (std::uint32_t at = 0; at < tokens.size(); ++at)
    add(tokens.span(at), kindOfToken(tokens, at, lexicon), asciiOf(tokens.kind(at)));
  for (const Span comment : tokens.comments) add(comment, LexemeKind::Comment, {});
  std::inplace_merge(lexemes.begin(), lexemes.begin() + tokens.size(), lexemes.end(),
                     [](const auto& a, const auto& b) { return a.from < b.from; });
  JsonWriter out;
  out.open("{");
  out.field("lexemes", lexemes);
  out.close("}");
  return out.take();
}

}  // namespace racetrack
