#include "read/formats/session/borrowed.hpp"

#include <algorithm>
#include <utility>

namespace racetrack::reader {
namespace {

class DotRereader {
 public:
  DotRereader(Tree& tree, const Tokens& tokens, const std::vector<std::uint32_t>& equationOf,
              std::vector<Borrowing>& borrowings)
      : tree_(tree),
        tokens_(tokens),
        equationOf_(equationOf),
        borrowings_(borrowings),
        entered_(tree.definitions.size()) {}

  void run(bool incomplete, Budget& budget) {
    // Beside a `sum`, `+` may join the branches of a type.
    const bool sums = std::any_of(tree_.terms.begin(), tree_.terms.end(),
                                  [](const Term& term) { return term.shape == Shape::Sum; });
    for (std::uint32_t at = 0; at < tree_.terms.size(); ++at) {
      const Term& term = tree_.terms[at];
      if (term.shape == Shape::Choice && term.sort() == Sort::Process) {
        if (sums) continue;
        tree_.forEachPart(at, [&](std::uint32_t part) { expectProcess(part); });
      } else if (term.shape == Shape::Located || term.sort() == Sort::Process) {
        expectProcess(term.inner);
      } else if (term.shape == Shape::Prefix &&
                 (term.definition != kNone || (incomplete && equationOf_[term.label] != kNone))) {
        expectProcess(at);
      }
    }
    // Written where a process is due, `q!l.P` is this borrowing even if `P` is not defined yet.
    for (const std::uint32_t at : std::vector(work_)) {
      if (!endsInWord(tree_.terms[at])) continue;
      const char initial = tree_.symbols[tree_.terms[at].label][0];
      if (initial >= 'A' && initial <= 'Z') reread(at);
    }
    while (!work_.empty()) {
      budget.tick();
      const std::uint32_t at = work_.back();
      work_.pop_back();
      visit(at);
    }
  }

 private:
  void expectProcess(std::uint32_t at) {
    if (at != kNone && tree_.terms[at].sort() != Sort::Process) work_.push_back(at);
  }

  void visit(std::uint32_t at) {
    const Term term = tree_.terms[at];
    if (term.shape == Shape::Name && !entered_[term.definition]) {
      entered_[term.definition] = true;
      expectProcess(tree_.definitions[term.definition].body);
    } else if (endsInTerm(term)) {
      reread(at);
    } else if (term.shape == Shape::Choice && term.sort() == Sort::Type) {
      bool all = true;
      tree_.forEachPart(at, [&](std::uint32_t part) {
        all = all && (endsInTerm(tree_.terms[part]) || tree_.terms[part].sort() == Sort::Process);
      });
      if (!all) return;
      tree_.terms[at].name = kNone;
      tree_.forEachPart(at, [&](std::uint32_t part) { expectProcess(part); });
    }
  }

  [[nodiscard]] std::uint32_t lastToken(const Term& term) const { return tokens_.from(term.span.end) - 1; }

  [[nodiscard]] bool endsInWord(const Term& term) const {
    if (term.shape != Shape::Prefix || term.arrow || term.name == kNone || term.inner != kNone) return false;
    const std::uint32_t last = lastToken(term);
    return isName(tokens_.kind(last)) && tokens_.kind(last - 1) == '.';
  }

  [[nodiscard]] bool endsInTerm(const Term& term) const {
    return endsInWord(term) && (term.definition != kNone || equationOf_[term.label] != kNone ||
                                tokens_.kind(lastToken(term)) == kFinishedWord);
  }

  void reread(std::uint32_t at) {
    Term prefix = tree_.terms[at];
    const std::uint32_t last = lastToken(prefix);
    const std::uint32_t definition =
        prefix.definition != kNone ? prefix.definition : equationOf_[prefix.label];
    prefix.inner = tree_.add({.shape = definition == kNone ? Shape::Finished : Shape::Name,
                              .name = prefix.label,
                              .definition = definition,
                              .span = tokens_.span(last)});
    prefix.label = std::exchange(prefix.peer, std::exchange(prefix.name, kNone));
    tree_.terms[at] = prefix;
    borrowings_.push_back({.kind = Borrowing::Kind::Dot, .span = tokens_.span(last - 1)});
    expectProcess(prefix.inner);
  }

  Tree& tree_;
  const Tokens& tokens_;
  const std::vector<std::uint32_t>& equationOf_;
  std::vector<Borrowing>& borrowings_;
  std::vector<bool> entered_;
  std::vector<std::uint32_t> work_;
};

// Gives the edits in order, and moves the scope of each binder to an equation at the end of the text.
class Rewriter {
 public:
  explicit Rewriter(std::string_view source) : source_(source) {}

  void replace(Span span, const std::string& text) {
    closeScopes(span.begin);
    if (open_.empty()) return edits_.push_back({span, text});
    (open_.back().text += source_.substr(copied_, span.begin - copied_)) += text;
    copied_ = span.end;
  }

  void openScope(const Borrowing& binder, const std::string& name) {
    replace({binder.span.begin, binder.scopeEnd}, name);
    const bool spaced = source_[binder.span.end] == ' ';
    open_.push_back({name + (spaced ? " =" : " = "), binder.scopeEnd});
    copied_ = binder.span.end;
  }

  std::vector<Edit> finish() {
    closeScopes(kNone);
    const std::uint32_t end = size32(source_);
    if (!equations_.empty())
      edits_.push_back({{end, end}, (source_.ends_with('\n') ? "" : "\n") + equations_});
    return std::move(edits_);
  }

 private:
  struct Scope {
    std::string text;
    std::uint32_t end;
  };

  void closeScopes(std::uint32_t offset) {
    for (; !open_.empty() && open_.back().end <= offset; open_.pop_back()) {
      equations_ += open_.back().text;
      (equations_ += source_.substr(copied_, open_.back().end - copied_)) += '\n';
      copied_ = open_.back().end;
    }
  }

  std::string_view source_;
  std::vector<Edit> edits_;
  std::vector<Scope> open_;
  std::string equations_;
  std::uint32_t copied_ = 0;
};

// A variable keeps its name as an equation unless that is taken.
void renameVariables(Tree& tree, const std::vector<std::uint32_t>& equationOf,
                     const std::vector<Borrowing>& borrowings) {
  std::vector<bool> taken(equationOf.size());
  for (const Borrowing& borrowing : borrowings) {
    if (borrowing.kind == Borrowing::Kind::Dot) continue;
    Symbol& name = tree.definitions[borrowing.definition].name;
    const Symbol written = name;
    if (taken[written] || equationOf[written] != kNone)
      name = tree.symbols.fresh(std::string(tree.symbols[written]));
    taken[written] = true;
  }
}

std::vector<Edit> rewriting(const Tree& tree, std::string_view source,
                            const std::vector<Borrowing>& borrowings) {
  const bool movesBinders = std::any_of(borrowings.begin(), borrowings.end(), [](const Borrowing& borrowing) {
    return borrowing.kind != Borrowing::Kind::Dot;
  });
  std::vector<const Term*> renamed;
  for (const Term& term : tree.terms) {
    if (term.shape != Shape::Name || !movesBinders) continue;
    const Definition& definition = tree.definitions[term.definition];
    if (definition.name != term.name && definition.span != term.span) renamed.push_back(&term);
  }
  std::sort(renamed.begin(), renamed.end(),
            [](const Term* a, const Term* b) { return a->span.begin < b->span.begin; });

  Rewriter rewriter(source);
  const auto nameOf = [&](std::uint32_t definition) {
    return tree.symbols[tree.definitions[definition].name];
  };
  auto variable = renamed.begin();
  const auto renameBefore = [&](std::uint32_t offset) {
    for (; variable != renamed.end() && (*variable)->span.begin < offset; ++variable) {
      rewriter.replace((*variable)->span, nameOf((*variable)->definition));
    }
  };
  for (const Borrowing& borrowing : borrowings) {
    renameBefore(borrowing.span.begin);
    if (borrowing.kind != Borrowing::Kind::Dot) {
      rewriter.openScope(borrowing, nameOf(borrowing.definition));
    } else {
      const bool spaced = source.substr(borrowing.span.end, 1).find_first_of(" \r\n") == 0;
      rewriter.replace(borrowing.span, spaced ? ";" : "; ");
    }
  }
  renameBefore(kNone);
  return rewriter.finish();
}

}  // namespace

void rereadDots(Tree& tree, const Tokens& tokens, const std::vector<std::uint32_t>& equationOf,
                bool incomplete, std::vector<Borrowing>& borrowings, Budget& budget) {
  DotRereader(tree, tokens, equationOf, borrowings).run(incomplete, budget);
}

void reportBorrowings(Tree& tree, const Tokens& tokens, const std::vector<std::uint32_t>& equationOf,
                      std::vector<Borrowing> borrowings, Report& report) {
  if (borrowings.empty()) return;
  std::sort(borrowings.begin(), borrowings.end(),
            [](const Borrowing& a, const Borrowing& b) { return a.span.begin < b.span.begin; });
  renameVariables(tree, equationOf, borrowings);
  const auto isKind = [](Borrowing::Kind kind) {
    return [kind](const Borrowing& borrowing) { return borrowing.kind == kind; };
  };
  // A binder that moves to an equation may hold the variable of another, so all of them move or none.
  if (std::none_of(borrowings.begin(), borrowings.end(), isKind(Borrowing::Kind::Binder))) {
    std::erase_if(borrowings, isKind(Borrowing::Kind::BinderOfArrows));
  }
  if (borrowings.empty()) return;
  const Fix fix{"Rewrite in this notation", rewriting(tree, tokens.source, borrowings)};

  const auto reportFirst = [&](Borrowing::Kind kind, std::string_view code, const char* message) {
    const auto first = std::find_if(borrowings.begin(), borrowings.end(), isKind(kind));
    if (first != borrowings.end()) report.error(code, first->span, message, fix);
  };
  reportFirst(
      Borrowing::Kind::Binder, "rec-binder",
      "`rec X.` and `μX.` belong to other calculi; write recursion as an equation, as in `X = q!l; X`");
  reportFirst(Borrowing::Kind::Dot, "dot-for-semicolon",
              "a dot after a communication belongs to other calculi; write `;`, as in `q!l; P`");
}

}  // namespace racetrack::reader
