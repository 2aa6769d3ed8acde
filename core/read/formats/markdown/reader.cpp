#include "read/formats/markdown/reader.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "read/formats/dot/reader.hpp"
#include "read/formats/kmc/reader.hpp"
#include "read/formats/latex/rewrite.hpp"
#include "read/formats/markdown/fences.hpp"
#include "read/formats/mpstk/reader.hpp"
#include "read/formats/mpstk_global/reader.hpp"
#include "read/formats/scribble/reader.hpp"
#include "read/formats/session/reader.hpp"
#include "read/parse/dispatch.hpp"

namespace racetrack {
namespace reader::markdown {
namespace {

constexpr std::array<std::string_view, 14> kLanguages{"",        "text",     "txt", "plaintext", "racetrack",
                                                      "session", "scribble", "scr", "nuscr",     "kmc",
                                                      "mpstk",   "gt",       "dot", "graphviz"};

std::string_view textOf(std::string_view source, Span span) {
  return source.substr(span.begin, span.end - span.begin);
}

const Reader& readerOf(std::string_view text, Budget& budget) {
  for (const Reader* reader :
       {&kDotReader, &kLocalTypesReader, &kKmcReader, &kMpstkReader, &kMpstkGlobalReader, &kScribbleReader}) {
    if (reader->recognises(text, budget)) return *reader;
  }
  return kSessionReader;
}

// Which fences count does not depend on whether they read, so that a slip in one cannot leave it out unseen.
std::vector<Fence> protocolFences(std::string_view source, Budget& budget) {
  std::vector<Fence> fences = fencesOf(source);
  std::erase_if(fences, [&](const Fence& fence) {
    budget.tick();
    std::string language(fence.language);
    for (char& byte : language)
      byte = byte >= 'A' && byte <= 'Z' ? static_cast<char>(byte - 'A' + 'a') : byte;
    // Scribble is often marked as a language whose colours suit it.
    return std::find(kLanguages.begin(), kLanguages.end(), language) == kLanguages.end() &&
           !kScribbleReader.recognises(textOf(source, fence.content), budget);
  });
  return fences;
}

// The text with all but those fences blank, so that each place in it is the same as in the source.
std::string fencedText(std::string_view source, Budget& budget) {
  budget.holdText(source.size());
  std::string text;
  for (const Fence& fence : protocolFences(source, budget)) {
    text.resize(fence.content.begin, ' ');
    text += textOf(source, fence.content);
  }
  return text;
}

// For colours and comments, it takes the whole text at once. Each line outside the fences is a comment.
std::size_t scanAll(Scanner& scanner, std::size_t /*offset*/) {
  const std::string_view source = scanner.source();
  std::uint32_t offset = 0;
  const auto addProse = [&](std::size_t end) {
    for (; offset < end; ++offset) {
      const std::string_view line = takeLine(source, offset);
      if (!line.empty()) scanner.addComment(line);
    }
  };
  Budget budget;
  for (const Fence& fence : protocolFences(source, budget)) {
    addProse(fence.whole.begin);
    const std::string_view content = textOf(source, fence.content);
    const Tokens inner = tokensToShow(content, *readerOf(content, budget).lexicon, budget);
    for (const Span comment : inner.comments) scanner.addComment(inner.text(comment));
    for (std::uint32_t at = 0; at < inner.size(); ++at)
      isName(inner.kind(at)) ? scanner.addWord(inner.text(at))
                             : scanner.addSign(inner.kind(at), inner.text(at));
    offset = fence.whole.end;
  }
  addProse(source.size());
  return source.size();
}

constexpr Lexicon kLexicon{.step = scanAll, .plainSigns = ""};

// A native text may have a fence in a comment. LaTeX is left to the native reader, whose fix rewrites all of
// a text.
bool recognises(std::string_view source, Budget& budget) {
  if (source.find("```") == std::string_view::npos && source.find("~~~") == std::string_view::npos)
    return false;
  const std::vector<Fence> fences = protocolFences(source, budget);
  if (fences.empty()) return false;
  const std::uint32_t first = fences.front().whole.begin;
  const Tokens before = tokensToShow(source.substr(0, first), *kSessionReader.lexicon, budget);
  const bool inComment = !before.comments.empty() && before.comments.back().end == first;
  if (inComment && source.find("*/", first) != std::string_view::npos) return false;
  const std::string text = fencedText(source, budget);
  return &readerOf(text, budget) != &kSessionReader ||
         !isLatex(tokensToShow(text, *kSessionReader.lexicon, budget));
}

Parsed parseFences(Tokens& whole, std::string_view protocol, Module& module, Report& report, Budget& budget) {
  const std::string text = fencedText(whole.source, budget);
  const Reader& inner = readerOf(text, budget);
  Tokens tokens = tokenize(text, *inner.lexicon, report, budget);
  tokens.source = whole.source.substr(0, text.size());
  return parseWith(inner, tokens, protocol, module, report, budget);
}

void warn(const Document& document, std::string_view source, Report& report, Budget& budget) {
  const std::string text = fencedText(source, budget);
  const Reader& inner = readerOf(text, budget);
  if (inner.warn != nullptr) inner.warn(document, text, report, budget);
}

}  // namespace
}  // namespace reader::markdown

const Reader kMarkdownReader{.recognises = reader::markdown::recognises,
                             .lexicon = &reader::markdown::kLexicon,
                             .warn = reader::markdown::warn,
                             .parseModule = reader::markdown::parseFences};

}  // namespace racetrack
