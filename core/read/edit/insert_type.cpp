#include <algorithm>
#include <string>
#include <utility>

#include "base/positions.hpp"
#include "print/print.hpp"
#include "read/edit/edit.hpp"
#include "read/edit/outline.hpp"
#include "read/formats/session/reader.hpp"
#include "read/text/line_ends.hpp"
#include "read/tree/mentions.hpp"

namespace racetrack {
namespace reader {
namespace {

std::uint32_t statementAt(const Tree& tree, Span place) {
  const auto found =
      std::partition_point(tree.statements.begin(), tree.statements.end(),
                           [&](const Statement& statement) { return statement.span.end <= place.begin; });
  return static_cast<std::uint32_t>(found - tree.statements.begin());
}

// The statements that only the given type needs.
std::vector<bool> staleStatements(const Tree& tree, const Document& document, Budget& budget) {
  const std::uint32_t sessionAt = statementAt(tree, document.places.network);
  std::vector<bool> used(tree.statements.size());
  markMentioned(tree, sessionAt, used, budget);
  if (document.session.type) markMentioned(tree, statementAt(tree, document.places.type), used, budget);

  std::vector<bool> kept(tree.statements.size());
  const Statement& session = tree.statements[sessionAt];
  for (std::uint32_t at = session.firstTerm; at < session.endTerm; ++at) {
    const Term& term = tree.terms[at];
    if (term.shape != Shape::Name || term.span.begin < session.bodySpan.begin) continue;
    markMentioned(tree, tree.definitions[term.definition].statement, kept, budget);
  }
  for (std::uint32_t at = 0; at < used.size(); ++at) {
    if (!used[at]) markMentioned(tree, at, kept, budget);
  }
  kept[sessionAt] = true;
  kept.flip();
  return kept;
}

struct TypeText {
  std::string name;
  std::string equations;
};

TypeText printType(const Session& typed, bool arrows, std::vector<std::string> defined, Budget& budget) {
  Session alone;
  alone.names = typed.names;
  alone.names.defined = std::move(defined);
  alone.types.graph = typed.types.graph;
  alone.type = typed.type;
  alone.arrows = arrows;
  nameSubterms(alone, budget);
  return {alone.typeName, printTypeEquations(alone, budget) + '\n'};
}

// Every inferred type comes through here, so the common case does without reading the text again.
std::string addFirstType(const Reading& reading, const Session& typed, Budget& budget) {
  const Document& document = reading.document.value();
  const TypeText type = printType(typed, document.session.arrows, document.session.names.defined, budget);

  const std::uint32_t begin = document.places.network.begin;
  const std::string_view before = std::string_view(reading.source).substr(0, begin);
  const std::size_t last = before.find_last_not_of(" \t");
  const bool startsLine =
      last == std::string_view::npos || before == "\uFEFF" || lineEndAt(before.substr(last)) > 0;
  return applyWithLineEnds(
      reading.source, {{{begin, begin}, (startsLine ? "" : "\n") + type.equations + type.name + " |- "}});
}

class TypeInserter {
 public:
  TypeInserter(const Reading& native, Budget& budget)
      : outline_(native.source, budget),
        tokens_(outline_.tokens),
        source_(native.source),
        document_(native.document.value()),
        budget_(budget) {}

  std::string insert(const Session& typed) {
    const std::vector<bool> stale = staleStatements(outline_.tree, document_, budget_);
    const std::string name = nameType(typed, stale);
    const std::uint32_t sessionAt = statementAt(outline_.tree, document_.places.network);
    const Statement& session = outline_.tree.statements[sessionAt];
    // The equations go where the old ones began, or else straight above the judgement.
    const bool replaces = std::find(stale.begin(), stale.end(), true) != stale.end();
    for (std::uint32_t at = 0; at < stale.size(); ++at) {
      if (stale[at]) remove(outline_.tree.statements[at]);
      if (at == sessionAt && session.definition == kNone) judge(session, name, !replaces);
    }
    if (session.definition != kNone) {
      const Span end{size32(source_), size32(source_)};
      const bool endsLine = source_.ends_with('\n') || source_.ends_with('\r');
      add(end, std::string(endsLine ? "" : "\n") + takeEquations() + name + " |- " +
                   outline_.nameOf(session) + '\n');
    }
    return applyWithLineEnds(source_, std::move(edits_));
  }

 private:
  // The new type may take the names of the one that it replaces.
  std::string nameType(const Session& typed, const std::vector<bool>& stale) {
    std::vector<std::string> reserved;
    for (std::uint32_t at = 0; at < stale.size(); ++at) {
      const Statement& statement = outline_.tree.statements[at];
      if (!stale[at] && statement.definition != kNone) reserved.push_back(outline_.nameOf(statement));
    }
    std::sort(reserved.begin(), reserved.end());
    TypeText type = printType(typed, document_.session.arrows, std::move(reserved), budget_);
    equations_ = std::move(type.equations);
    return type.name;
  }

  std::string takeEquations() { return std::exchange(equations_, {}); }

  void judge(const Statement& session, const std::string& name, bool withEquations) {
    const Span type = session.type == kNone ? Span{session.span.begin, session.span.begin} : session.typeSpan;
    std::string text = commentsIn(type) + (withEquations ? takeEquations() : "") + name;
    if (!tokens_.startsLine(tokens_.from(type.begin))) text.insert(0, 1, '\n');
    add(type, session.type == kNone ? text + " |- " : text);
  }

  // Takes with it the word before it, the punctuation after it, and its line if nothing else is on it.
  void remove(const Statement& statement) {
    std::uint32_t first = tokens_.from(statement.span.begin);
    std::uint32_t last = tokens_.from(statement.span.end) - 1;
    const auto isJoiningWord = [&](std::uint32_t at) {
      return tokens_.kind(at) == kSeparator && tokens_.symbol(at) != kNone;
    };
    if (isJoiningWord(first - 1)) --first;
    if (tokens_.kind(last + 1) == kSeparator && !isJoiningWord(last + 1)) ++last;
    Span span = tokens_.span(first, last);
    std::string text = commentsIn(span) + takeEquations();

    const std::size_t after = std::min(source_.find_first_not_of(" \t", span.end), source_.size());
    const std::size_t lineEnd = lineEndAt(source_.substr(after));
    const bool startsLine = tokens_.startsLine(first);
    span.end = static_cast<std::uint32_t>(after + (startsLine || !text.empty() ? lineEnd : 0));
    if (!startsLine && !text.empty()) text.insert(0, 1, '\n');
    add(span, text);
  }

  [[nodiscard]] std::string commentsIn(Span span) const {
    const std::vector<Span>& comments = tokens_.comments;
    std::string text;
    for (auto comment = std::partition_point(comments.begin(), comments.end(),
                                             [&](Span other) { return other.begin < span.begin; });
         comment != comments.end() && comment->end <= span.end; ++comment) {
      (text += tokens_.text(*comment)) += '\n';
    }
    return text;
  }

  void add(Span span, std::string text) { edits_.push_back({span, std::move(text)}); }

  Outline outline_;
  const Tokens& tokens_;
  std::string_view source_;
  const Document& document_;
  Budget& budget_;
  std::string equations_;
  std::vector<Edit> edits_;
};

}  // namespace
}  // namespace reader

std::string insertType(const Reading& reading, const Session& typed, Budget& budget) {
  const Document& document = reading.document.value();
  if (document.session.network.empty() || document.projected) return printSession(typed, budget);
  const bool isSet = std::any_of(document.constants.begin(), document.constants.end(),
                                 [](const Constant& constant) { return constant.isSet; });
  if (reading.reader != &kSessionReader || isSet) {
    const Reading native = read(isSet ? withSettings(reading) : formatDocument(reading, budget), {}, budget,
                                {.arrows = document.session.arrows});
    return reader::TypeInserter(native, budget).insert(typed);
  }
  const bool onlyProcessesAreNamed =
      document.session.names.defined.size() == document.session.processes.equations.size();
  if (!document.session.type && onlyProcessesAreNamed && !document.elaborated)
    return reader::addFirstType(reading, typed, budget);
  return reader::TypeInserter(reading, budget).insert(typed);
}

}  // namespace racetrack
