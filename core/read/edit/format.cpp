#include <algorithm>
#include <string>

#include "print/model.hpp"
#include "read/edit/edit.hpp"
#include "read/edit/line_ends.hpp"
#include "read/edit/page.hpp"
#include "read/formats/session/reader.hpp"

namespace racetrack {
namespace reader {
namespace {

std::string formatNative(std::string_view source, bool arrows, Budget& budget) {
  const Outline outline(source, budget);
  Cutter cutter(outline, arrows, budget);
  Page page(outline.tokens, true, budget);
  auto phrase = outline.phrases.begin();
  const auto addPhrasesBefore = [&](std::uint32_t offset) {
    for (; phrase != outline.phrases.end() && phrase->span.begin < offset; ++phrase)
      page.addStatement(cutter.cut(phrase->span), phrase->span);
  };
  for (const Statement& statement : outline.tree.statements) {
    addPhrasesBefore(statement.span.begin);
    page.addStatement(cutter.cut(statement.span), statement.span);
  }
  addPhrasesBefore(kNone);
  return page.finish();
}

std::string translate(const Reading& reading, Budget& budget) {
  Report unheard;
  const Tokens tokens = tokenize(reading.source, *reading.reader->lexicon, unheard, budget);
  const std::string comments = Page(tokens, false, budget).finish();
  return comments + (comments.empty() ? "" : "\n") +
         printWhole(reading.document.value().session, budget, Unused::Kept);
}

}  // namespace
}  // namespace reader

std::string withSettings(const Reading& reading, std::vector<Edit> edits) {
  for (const Constant& constant : reading.document.value().constants) {
    if (!constant.isSet) continue;
    const auto later = std::find_if(edits.begin(), edits.end(),
                                    [&](const Edit& edit) { return edit.span.begin > constant.span.begin; });
    edits.insert(later, {constant.span, "let " + constant.name + " = " + std::to_string(constant.value)});
  }
  return reader::applyWithLineEnds(reading.source, std::move(edits));
}

std::string expandDocument(const Reading& reading, Budget& budget) {
  return printWhole(reading.document.value().session, budget);
}

std::string formatDocument(const Reading& reading, Budget& budget) {
  if (reading.reader != &kSessionReader) return reader::translate(reading, budget);
  return reader::formatNative(withSettings(reading), reading.document.value().session.arrows, budget);
}

}  // namespace racetrack
