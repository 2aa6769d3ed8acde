#include <algorithm>

#include "read/formats/markdown/reader.hpp"
#include "read/formats/session/reader.hpp"
#include "read/stages.hpp"

namespace racetrack {
namespace reader {
namespace {

constexpr std::string_view kCode = "changes-exercise";

// A network, its queue, or a judgement.
bool holdsSession(const Tree& tree, const Statement& statement) {
  for (std::uint32_t at = statement.firstTerm; at < statement.endTerm; ++at) {
    const Term& term = tree.terms[at];
    if (isOneOf(term.sort(), Sort::Network, Sort::Queue) || term.shape == Shape::ForMessages) return true;
  }
  return statement.type != kNone;
}

bool holdsType(const Tree& tree, const Statement& statement) {
  return std::any_of(tree.terms.begin() + statement.firstTerm, tree.terms.begin() + statement.endTerm,
                     [](const Term& term) { return term.sort() == Sort::Type; });
}

// An equation of such a name would turn the word off for the exercise too.
bool isKeyword(const Reading& reading, const std::string& name) {
  const std::span<const Keyword> keywords = reading.reader->lexicon->softKeywords;
  return name == "timeout" || std::any_of(keywords.begin(), keywords.end(),
                                          [&](const Keyword& each) { return each.word == name; });
}

void refuseIfAstride(const Reading& reading, Span span, const char* what, Report& report) {
  const auto holds = [&](Span part) { return part.begin <= span.begin && span.end <= part.end; };
  if (!reading.isFixed(span) || std::any_of(reading.fixed.begin(), reading.fixed.end(), holds)) return;
  // The place is where the answer has its share in it.
  for (const Span part : reading.fixed) {
    if (part.begin <= span.begin && span.begin < part.end) span.begin = part.end;
  }
  report.fatal(kCode, span,
               std::string("this ") + what +
                   " is partly in the exercise and partly in the answer; each must be in one");
}

}  // namespace

void protectExercise(const Reading& reading, const Parsed& parsed, const std::vector<Span>& comments,
                     Report& report) {
  if (reading.fixed.empty() || report.failed()) return;
  if (reading.reader != &kSessionReader) {
    // The files of another tool are only put together.
    if (reading.reader != &kMarkdownReader && reading.fixed.back().end <= reading.texts.back().span.begin)
      return;
    report.fatal(
        kCode, reading.fixed.front(),
        "an exercise and its answer must be in Racetrack's own notation, with no Markdown around them");
  }
  const Tree& tree = parsed.tree;
  std::vector<PhraseStatement> phrases = parsed.family.constants;
  phrases.insert(phrases.end(), parsed.family.declarations.begin(), parsed.family.declarations.end());
  for (const Span comment : comments) refuseIfAstride(reading, comment, "comment", report);
  for (const Statement& statement : tree.statements)
    refuseIfAstride(reading, statement.span, "statement", report);
  for (const PhraseStatement& phrase : phrases) refuseIfAstride(reading, phrase.span, "statement", report);

  const auto asks =
      std::find_if(tree.statements.rbegin(), tree.statements.rend(), [&](const Statement& each) {
        return reading.isFixed(each.span) && (holdsSession(tree, each) || holdsType(tree, each));
      });
  if (asks == tree.statements.rend()) return;

  const auto refuse = [&](Span span, const std::string& what) {
    report.error(kCode, span,
                 what + " belongs to the exercise; an answer holds only equations of processes and types");
  };
  for (const PhraseStatement& phrase : phrases) {
    if (!reading.isFixed(phrase.span)) refuse(phrase.span, "a `let`, a `may` or an `assert`");
  }
  bool answered = false;
  for (const Statement& statement : tree.statements) {
    if (reading.isFixed(statement.span)) {
      for (std::uint32_t at = statement.firstTerm; at < statement.endTerm; ++at) {
        const Term& term = tree.terms[at];
        answered = answered ||
                   (term.shape == Shape::Name && !reading.isFixed(tree.definitions[term.definition].span));
      }
    } else if (statement.definition == kNone || holdsSession(tree, statement)) {
      refuse(statement.span, "the session");
    } else if (const Definition& equation = tree.definitions[statement.definition];
               isKeyword(reading, tree.symbols[equation.name])) {
      report.error(
          kCode, equation.span,
          inBackticks(tree.symbols[equation.name]) + " is a keyword in the exercise; choose another name");
    }
  }
  if (answered || report.failed()) return;
  report.error(
      "unused-answer", asks->span,
      "the exercise uses no equation of the answer, so every answer would get the same verdict; give it a "
      "network, and leave a name in that or in its type for the answer to define");
}

bool exerciseHasType(const Reading& reading, const Tree& tree) {
  return reading.reader == &kSessionReader &&
         std::any_of(tree.statements.begin(), tree.statements.end(), [&](const Statement& each) {
           return reading.isFixed(each.span) && holdsType(tree, each);
         });
}

void refuseOtherType(const Reading& reading, Report& report) {
  const Document& document = reading.document.value();
  if (document.session.type && reading.isFixed(document.places.type)) return;
  report.error(kCode, document.session.type ? document.places.type : reading.texts.back().span,
               "the answer mentions the exercise's type, which would then not be the one that is judged; "
               "leave it out, or let the exercise name its type with `|-`");
}

}  // namespace reader

bool Reading::isFixed(Span span) const {
  return std::any_of(fixed.begin(), fixed.end(), [span](Span part) {
    return part.begin < std::max(span.end, span.begin + 1) && span.begin < part.end;
  });
}

}  // namespace racetrack
