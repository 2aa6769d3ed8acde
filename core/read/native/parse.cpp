#include "read/native/parse.hpp"

#include <algorithm>

#include "read/native/grammar.hpp"
#include "read/native/habits.hpp"
#include "read/native/marks.hpp"
#include "read/native/pasting.hpp"
#include "read/native/separators.hpp"
#include "read/text/limits.hpp"
#include "read/tree/resolve.hpp"

namespace racetrack::reader {
namespace {

// Each costs stack. Past them `rec` is a plain mistake, without a fix.
constexpr std::uint32_t kMostOpenBinders = 50;

class NativeAssembler : public Assembler {
 public:
  using Assembler::Assembler;

  void pushPrefix(Match match) {
    pushStep(match, match.first + 2, tokens.symbol(match.first), action(match.first + 1));
    readMark(tree.terms[top()], match.first + 1);
  }
  // The braces around it say who acts, and how.
  void pushBranchHead(Match match) { pushStep(match, match.first, kNone, Action::End); }

  void closeBraces(Match match) {
    const Symbol head = tokens.symbol(match.first);
    joinAlways(match, {.shape = Shape::Choice, .name = head});
    Term& choice = tree.terms[top()];
    tree.forEachPart(top(), [&](std::uint32_t part) {
      Term& branch = tree.terms[part];
      branch.action = action(match.first + 1);
      if (branch.peer == kNone) choice.name = kNone;
      (branch.peer == kNone ? branch.peer : branch.name) = head;
      readMark(branch, match.first + 1);
    });
  }

  void pushLocated(Match match) {
    const std::uint32_t process = pop();
    push(match, {.shape = Shape::Located,
                 .name = tokens.symbol(match.first),
                 .inner = process,
                 .span = tokens.span(match.first)});
  }

  void pushMessage(Match match) {
    push(match, {.shape = Shape::Message,
                 .name = tokens.symbol(match.first + 1),
                 .peer = tokens.symbol(match.last - 1),
                 .label = label(match.first + 3, match.last - 3)});
  }

  void pushEmptyQueue(Match match) { push(match, {.shape = Shape::Concatenation}); }

  void openBinder(Match match) {
    if (openBinders() == kMostOpenBinders) throw Mistake{match.first, Wanted::Term};
    const std::uint32_t variable = match.first + (isName(tokens.kind(match.first + 1)) ? 1 : 2);
    pushBinder(match,
               tokens.kind(match.first) == kMuWord
                   ? tokens.symbols.intern(tokens.name(match.first).substr(std::string_view("μ").size()))
                   : tokens.symbol(variable));
  }

  void closeBinder(Match match) {
    link(match);
    const Term& binder = tree.terms[top()];
    habits.push_back({.kind = Habit::Kind::Binder,
                      .span = binder.span,
                      .scopeEnd = tokens.span(match.last).end,
                      .definition = binder.definition});
  }

  void pushArrowPrefix(Match match) {
    const std::uint32_t labelAt = match.first + (tokens.kind(match.first + 3) == ':' ? 4 : 3);
    pushArrowLabel({labelAt, match.last});
    const Span span = tokens.span(match.first, match.last);
    habits.push_back(
        {Habit::Kind::Arrow, span, tokens.name(match.first) + '!' + spellArrow(match.first, top())});
  }

  void pushArrowLabel(Match match) { pushStep(match, match.first, kNone, Action::Send); }

  void closeArrowBraces(Match match) {
    joinAlways(match, {.shape = Shape::Choice, .name = tokens.symbol(match.first)});
    const Span head = tokens.span(match.first, match.first + (tokens.kind(match.first + 3) == ':' ? 3 : 2));
    habits.push_back({Habit::Kind::Arrow, head, tokens.name(match.first) + '!'});
    tree.forEachPart(top(), [&](std::uint32_t part) {
      habits.push_back({Habit::Kind::Arrow, tree.terms[part].span, spellArrow(match.first, part)});
    });
  }

  std::vector<Habit> habits;
  std::uint32_t lastStepEnd = kNone;  // A token.
  std::uint32_t lastStep = kNone;

 private:
  void readMark(Term& prefix, std::uint32_t direction) {
    prefix.optional = tokens.isOptionalInput(direction);
    if (prefix.action == Action::Receive) prefix.inputSign = tokens.span(direction).begin;
  }

  // The tokens from `from` on are `l`, or `q.l` in a type. `head` is the name before them, if any.
  void pushStep(Match match, std::uint32_t from, Symbol head, Action direction) {
    const bool typed = from < match.last && tokens.kind(from + 1) == '.';
    push(match, {.shape = Shape::Prefix,
                 .action = direction,
                 .name = typed ? head : kNone,
                 .peer = typed ? tokens.symbol(from) : head,
                 .label = label(typed ? from + 2 : from, match.last)});
    if (typed) tree.terms[top()].definition = binderOf(tree.terms[top()].label);
    if (isAnyOf(tokens.kind(match.last + 1), ".:"))
      habits.push_back({Habit::Kind::Dot, tokens.span(match.last + 1)});
    lastStepEnd = match.last;
    lastStep = top();
  }

  // Makes a label under `p->q` the output of a type, and gives `q.l; q?p.l`.
  std::string spellArrow(std::uint32_t sender, std::uint32_t prefix) {
    Term& term = tree.terms[prefix];
    term.name = tokens.symbol(sender);
    term.peer = tokens.symbol(sender + 2);
    const std::string& receiver = tokens.name(sender + 2);
    const std::string& name = tokens.symbols[term.label];
    repeated_ += size32(receiver) + size32(tokens.name(sender));
    if (repeated_ > kMostBytes)
      report.fatal("too-large", term.span,
                   "written with `!` and `?`, this would be larger than 16 MiB, which is the limit");
    return receiver + '.' + name + "; " + receiver + '?' + tokens.name(sender) + '.' + name;
  }

  std::uint32_t repeated_ = 0;  // Bytes of names that the rewriting of arrows writes again.
};

using rules::Call;

// clang-format off
template <class Rule> struct Actions : rules::SharedActions<Rule> {};
template <> struct Actions<native::Prefix> : Call<&NativeAssembler::pushPrefix> {};
template <> struct Actions<native::BranchHead> : Call<&NativeAssembler::pushBranchHead> {};
template <class Head> struct Actions<native::BranchOf<Head>> : Call<&Assembler::link> {};
template <> struct Actions<native::Braces> : Call<&NativeAssembler::closeBraces> {};
template <> struct Actions<native::Located> : Call<&NativeAssembler::pushLocated> {};
template <> struct Actions<native::Message> : Call<&NativeAssembler::pushMessage> {};
template <> struct Actions<native::EmptyQueue> : Call<&NativeAssembler::pushEmptyQueue> {};
template <> struct Actions<native::Atoms> : Call<&Assembler::join, Shape::Concatenation> {};
template <> struct Actions<native::Sequence> : Call<&Assembler::link> {};
template <> struct Actions<native::Sum> : Call<&Assembler::join, Shape::Choice> {};
template <> struct Actions<native::Expression> : Call<&Assembler::join, Shape::Parallel> {};
template <> struct Actions<native::Binder> : Call<&NativeAssembler::openBinder> {};
template <> struct Actions<native::Recursion> : Call<&NativeAssembler::closeBinder> {};
template <> struct Actions<native::ArrowPrefix> : Call<&NativeAssembler::pushArrowPrefix> {};
template <> struct Actions<native::ArrowLabel> : Call<&NativeAssembler::pushArrowLabel> {};
template <> struct Actions<native::ArrowBraces> : Call<&NativeAssembler::closeArrowBraces> {};
// clang-format on

class StatementParser {
 public:
  StatementParser(Tokens& tokens, Report& report, Budget& budget)
      : tokens_(tokens), report_(report), assembler_(tokens, report, budget), tree_(assembler_.tree) {}

  NativeAssembler& parseAll() {
    while (at_ < tokens_.size()) {
      if (tokens_.kind(at_) == kSeparator) {
        ++at_;
        continue;
      }
      for (end_ = std::max(end_, at_ + 1); !isBoundary(end_);) ++end_;
      parseStatement();
    }
    return assembler_;
  }

 private:
  // No statement reaches past one of these, so they are also where to go on after a mistake.
  [[nodiscard]] bool isBoundary(std::uint32_t at) const {
    return isAnyOf(tokens_.kind(at), "S$") || startsEquation(tokens_, at) ||
           (startsLocated(tokens_, at) && !isAnyOf(tokens_.kind(at - 1), "=|T(L"));
  }

  void parseStatement() {
    const std::uint32_t first = at_;
    const bool afterStep = assembler_.lastStepEnd + 1 == first && first > 0 && !tree_.statements.empty();
    const Sort sortBefore = afterStep ? tree_.terms[assembler_.lastStep].sort() : Sort::Any;
    Statement statement{.firstTerm = size32(tree_.terms)};
    if (startsEquation(tokens_, first)) {
      parseEquation(statement);
    } else {
      parseJudgement(statement);
    }
    if (statement.body == kNone || (afterStep && lacksSemicolon(statement, first, sortBefore))) {
      statement.body = tree_.add({});
    }
    statement.span = tokens_.span(first, at_ - 1);
    statement.endTerm = size32(tree_.terms);
    if (statement.definition != kNone) tree_.definitions[statement.definition].body = statement.body;
    tree_.statements.push_back(statement);
    previous_ = first;
  }

  // Gives the term, or `kNone` after a mistake.
  template <class Rule>
  std::uint32_t parseTerm(std::uint32_t statement, Span& span) {
    const std::uint32_t first = at_;
    const std::size_t habits = assembler_.habits.size();
    const auto next = rules::parseTokens<Rule, Actions>(assembler_, statement, first, end_);
    at_ = next.value_or(end_);
    if (!next) {
      assembler_.habits.resize(habits);
      assembler_.lastStepEnd = kNone;
      return kNone;
    }
    span = tokens_.span(first, at_ - 1);
    return assembler_.pop();
  }

  void parseEquation(Statement& statement) {
    const std::uint32_t name = at_;
    if (tokens_.kind(name) == kFinishedWord) {
      report_.error("reserved-name", tokens_.span(name),
                    inBackticks(tokens_.name(name)) +
                        " means finished, so it cannot name an equation; choose another name");
    }
    statement.definition = size32(tree_.definitions);
    tree_.definitions.push_back(
        {.name = tokens_.symbol(name), .span = tokens_.span(name), .statement = size32(tree_.statements)});
    at_ += 2;
    statement.body = parseTerm<native::EquationBody>(name, statement.bodySpan);
    if (at_ < end_ && tokens_.kind(at_) == kTurnstile) {
      report_.error("syntax", tokens_.span(at_),
                    "an equation cannot stand before `|-`; start the judgement on a line of its own, as in " +
                        inBackticks(tokens_.name(name) + " |- …"));
      at_ = end_;
    }
  }

  void parseJudgement(Statement& statement) {
    const std::uint32_t first = at_;
    statement.body = parseTerm<native::LeftOfJudgement>(first, statement.bodySpan);
    if (at_ == end_ || tokens_.kind(at_) != kTurnstile) return;
    statement.type = statement.body;
    statement.typeSpan = statement.bodySpan;
    ++at_;
    statement.body = parseTerm<native::RightOfJudgement>(first, statement.bodySpan);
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

  Tokens& tokens_;
  Report& report_;
  NativeAssembler assembler_;
  Tree& tree_;
  std::uint32_t at_ = 0;
  std::uint32_t end_ = 0;
  std::uint32_t previous_ = 0;  // The first token of the statement before.
};

}  // namespace

Tree parseNative(Tokens& tokens, Report& report, Budget& budget) {
  refuseLatex(tokens, report);
  refuseLostSymbols(tokens, report);
  removeProse(tokens, report, budget);
  removeStrayPrimes(tokens, report);
  removeMarksOfOutputs(tokens, report);
  markSeparators(tokens, budget);
  StatementParser parser(tokens, report, budget);
  NativeAssembler& assembler = parser.parseAll();
  Tree tree = assembler.finish();
  const std::vector<std::uint32_t> equationOf = bindNames(tree, report, budget);
  rereadDots(tree, tokens, equationOf, report.failed(), assembler.habits, budget);
  refuseMarksInTypes(tree, report);
  reportHabits(tree, tokens, equationOf, std::move(assembler.habits), report);
  return tree;
}

}  // namespace racetrack::reader
