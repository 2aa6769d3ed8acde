#include <algorithm>
#include <string>

#include "print/model.hpp"
#include "read/edit/edit.hpp"
#include "read/edit/page.hpp"
#include "read/formats/session/reader.hpp"
#include "read/text/line_ends.hpp"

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

// The first equation is the start.
std::string printProcess(Session session, Budget& budget) {
  std::vector<Equation<ProcessId>>& equations = session.processes.equations;
  const ProcessId start = session.network.front().process;
  const auto named = std::find_if(equations.begin(), equations.end(),
                                  [&](const Equation<ProcessId>& each) { return each.node == start; });
  Symbols taken;
  for (const Equation<ProcessId>& equation : equations) taken.intern(equation.name);
  if (named == equations.end()) {
    equations.insert(equations.begin(), {taken[taken.fresh("P")], start});
  } else {
    std::rotate(equations.begin(), named, named + 1);
  }
  nameSubterms(session, budget);
  if (std::optional<Session> plain = withPlainNames(session, budget)) session = std::move(*plain);
  const Statements statements(session, budget);
  std::string text;
  for (const auto& [name, node] : session.processes.equations)
    (text += statements.equation(name, node)) += '\n';
  return text;
}

std::string printDocument(const Document& document, Unused unused, Budget& budget) {
  return document.isProcess ? printProcess(document.session, budget)
                            : printWhole(document.session, budget, unused);
}

std::string translate(const Reading& reading, Budget& budget) {
  Report unheard;
  const Tokens tokens = tokenize(reading.source, *reading.reader->lexicon, unheard, budget);
  const std::string comments = Page(tokens, false, budget).finish();
  return comments + (comments.empty() ? "" : "\n") +
         printDocument(reading.document.value(), Unused::Kept, budget);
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
  return reader::printDocument(reading.document.value(), Unused::Dropped, budget);
}

std::string formatDocument(const Reading& reading, Budget& budget) {
  if (reading.reader != &kSessionReader) return reader::translate(reading, budget);
  return reader::formatNative(withSettings(reading), reading.document.value().session.arrows, budget);
}

}  // namespace racetrack
