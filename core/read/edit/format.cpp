#include <string>

#include "print/print.hpp"
#include "read/edit/edit.hpp"
#include "read/edit/page.hpp"
#include "read/formats/session/reader.hpp"

namespace racetrack {
namespace reader {
namespace {

std::string formatNative(std::string_view source, bool arrows, Budget& budget) {
  const Outline outline(source, budget);
  Cutter cutter(outline, arrows, budget);
  Page page(outline.tokens, true, budget);
  for (const Statement& statement : outline.tree.statements)
    page.addStatement(cutter.cut(statement.span), statement.span);
  return page.finish();
}

std::string translate(const Reading& reading, Budget& budget) {
  Report unheard;
  const Tokens tokens = tokenize(reading.source, *reading.reader->lexicon, unheard, budget);
  const std::string comments = Page(tokens, false, budget).finish();
  Session session = reading.document.value().session;
  nameSubterms(session, budget, {.keepUnused = true, .reserved = {}});
  return comments + (comments.empty() ? "" : "\n") + printSession(session, budget);
}

}  // namespace
}  // namespace reader

std::string formatDocument(const Reading& reading, Budget& budget) {
  if (reading.reader != &kSessionReader) return reader::translate(reading, budget);
  return reader::formatNative(reading.source, reading.document.value().session.arrows, budget);
}

}  // namespace racetrack
