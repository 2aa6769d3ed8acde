#include "read/formats/session/statements.hpp"

#include <algorithm>

#include "read/formats/session/patterns.hpp"
#include "read/formats/session/separators.hpp"

namespace racetrack::reader {
namespace {

using Place = TermParser::Place;

class StatementParser {
 public:
  explicit StatementParser(TermParser& terms)
      : terms_(terms), tokens_(terms.tokens), report_(terms.report), tree_(terms.tree) {}

  void parseAll() {
    while (at_ < tokens_.size()) {
      if (Family& family = terms_.family; tokens_.kind(at_) == kLet) {
        const bool declares = family.stem(tokens_.symbol(at_)) == kNone;
        (declares ? family.declarations : family.constants)
            .push_back({tokens_.symbol(at_), tokens_.span(at_)});
      }
      if (isOneOf(tokens_.kind(at_), kSeparator, kLet)) {
        ++at_;
        continue;
      }
      for (end_ = std::max(end_, at_ + 1); !isBoundary(end_);) ++end_;
      parseStatement();
    }
  }

 private:
  // No statement reaches past one of these, so they are also where to go on after a mistake.
  [[nodiscard]] bool isBoundary(std::uint32_t at) const {
    if (isOneOf(tokens_.kind(at), kSeparator, kLet, kEndOfText) || native::startsEquation(tokens_, at))
      return true;
    const char before = tokens_.kind(at - 1);
    return native::startsLocated(tokens_, at) && !isParenthesis(before) &&
           !isOneOf(before, '=', kParallel, kTurnstile) && !native::isPhraseBeforeTerm(before);
  }

  void parseStatement() {
    const std::uint32_t first = at_;
    const std::optional<Sort> stepBefore = terms_.stepBefore(first);
    Statement statement{.firstTerm = size32(tree_.terms)};
    if (native::startsEquation(tokens_, first)) {
      parseEquation(statement);
    } else {
      parseJudgement(statement);
    }
    if (statement.body == kNone || (stepBefore && lacksSemicolon(statement, first, *stepBefore))) {
      statement.body = tree_.add({});
    }
    statement.span = tokens_.span(first, at_ - 1);
    statement.endTerm = size32(tree_.terms);
    if (statement.definition != kNone) tree_.definitions[statement.definition].body = statement.body;
    tree_.statements.push_back(statement);
    previous_ = first;
  }

  // Gives the term, or `kNone` after a mistake.
  std::uint32_t parseTerm(Place place, std::uint32_t statement, Span& span) {
    const std::uint32_t first = at_;
    const std::optional<std::uint32_t> next = terms_.parseTerm(place, statement, first, end_);
    at_ = next.value_or(end_);
    if (!next) return kNone;
    span = tokens_.span(first, at_ - 1);
    return terms_.pop();
  }

  void parseEquation(Statement& statement) {
    const std::uint32_t name = at_;
    if (tokens_.kind(name) == kFinishedWord) {
      report_.error("reserved-name", tokens_.span(name),
                    inBackticks(tokens_.name(name)) +
                        " means finished, so it cannot name an equation; choose another name");
    }
    statement.definition = size32(tree_.definitions);
    tree_.definitions.push_back({.name = terms_.family.stem(tokens_.symbol(name)),
                                 .span = tokens_.span(name),
                                 .statement = size32(tree_.statements),
                                 .head = tokens_.symbol(name)});
    at_ += 2;
    statement.body = parseTerm(Place::EquationBody, name, statement.bodySpan);
    if (at_ < end_ && tokens_.kind(at_) == kTurnstile) {
      report_.error("syntax", tokens_.span(at_),
                    "an equation cannot stand before `|-`; start the judgement on a line of its own, as in " +
                        inBackticks(tokens_.name(name) + " |- …"),
                    judgementOf(statement, name));
      at_ = end_;
    }
  }

  // In `G = … |- N`, the type is most likely meant to be the judgement's too.
  [[nodiscard]] std::optional<Fix> judgementOf(const Statement& equation, std::uint32_t name) const {
    if (equation.body == kNone ||
        tree_.definitions[equation.definition].head != tree_.definitions[equation.definition].name ||
        tree_.terms[equation.body].sort() != Sort::Type)
      return std::nullopt;
    const Span before{tokens_.span(at_).begin, tokens_.span(at_).begin};
    return replacement("Write " + inBackticks(tokens_.name(name) + " |-"), before,
                       (tokens_.startsLine(at_) ? "" : "\n") + tokens_.name(name) + ' ');
  }

  void parseJudgement(Statement& statement) {
    const std::uint32_t first = at_;
    statement.body = parseTerm(Place::LeftOfJudgement, first, statement.bodySpan);
    if (at_ == end_ || tokens_.kind(at_) != kTurnstile) return;
    statement.type = statement.body;
    statement.typeSpan = statement.bodySpan;
    ++at_;
    statement.body = parseTerm(Place::RightOfJudgement, first, statement.bodySpan);
  }

  // A term straight after a communication, on its line or indented under it, was meant to continue it.
  bool lacksSemicolon(const Statement& statement, std::uint32_t first, Sort sortBefore) {
    const Term& term = tree_.terms[statement.body];
    if (statement.definition != kNone || statement.type != kNone) return false;
    if (term.sort() != sortBefore && term.sort() != Sort::Any) return false;
    if (term.sort() != Sort::Process && tokens_.startsLine(first) &&
        indentation(tokens_, first) <= indentation(tokens_, previous_))
      return false;
    reportMissingSemicolon(tokens_, first, report_);
    return true;
  }

  TermParser& terms_;
  const Tokens& tokens_;
  Report& report_;
  Tree& tree_;
  std::uint32_t at_ = 0;
  std::uint32_t end_ = 0;
  std::uint32_t previous_ = 0;  // The first token of the statement before.
};

// Every cycle of equations mentions one that does not come later.
bool processesMayLoop(const Tree& tree) {
  return std::any_of(tree.terms.begin(), tree.terms.end(), [&](const Term& term) {
    if (term.shape != Shape::Prefix || term.sort() != Sort::Process || term.inner == kNone) return false;
    const Term& next = tree.terms[term.inner];
    return next.shape == Shape::Name && tree.definitions[next.definition].span.begin < next.span.begin;
  });
}

}  // namespace

void parseStatements(TermParser& parser) { StatementParser(parser).parseAll(); }

void warnOfLostLoops(const Tree& tree, const Tokens& tokens, Report& report) {
  for (std::uint32_t at = 1; at < tree.statements.size(); ++at) {
    const Statement& equation = tree.statements[at - 1];
    if (tree.statements[at].definition != kNone || equation.definition == kNone) continue;
    const std::uint32_t name = tokens.from(tree.statements[at].span.begin);
    const std::uint32_t separator = name - 1;
    if (tokens.kind(name) != kWord || !isOneOf(tokens.kind(name + 1), kTurnstile, kParallel)) continue;
    if (tree.terms[equation.body].sort() != Sort::Type || !mayGoOn(tokens, separator)) continue;
    // A line break, or a `;` after the statement before as well, shows that it was meant to end there.
    const bool deliberate =
        tokens.startsLine(name) || tokens.kind(tokens.from(equation.span.begin) - 1) == kSeparator;
    if (deliberate && !processesMayLoop(tree)) continue;
    const std::string written(tokens.text(name));
    const std::string& defined = tree.symbols[tree.definitions[equation.definition].name];
    const std::uint32_t end = tokens.span(name).end;
    report.warning("equation-ends-early", tokens.span(name),
                   "this " + inBackticks(written) + " belongs to the judgement, so the equation of " +
                       inBackticks(defined) + " ends before it; if " + inBackticks(defined) +
                       " is to go on as " + inBackticks(written) + ", write the name twice",
                   replacement("Go on as " + inBackticks(written), {end, end}, '\n' + written));
  }
}

}  // namespace racetrack::reader
