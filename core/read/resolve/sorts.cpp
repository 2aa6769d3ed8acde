#include "read/resolve/sorts.hpp"

#include <string>

namespace racetrack::reader {
namespace {

// Follows the names that a definition mentions before any communication.
class AliasResolver {
 public:
  AliasResolver(Tree& tree, Report& report, Budget& budget)
      : tree_(tree), report_(report), budget_(budget), entered_(tree.definitions.size()) {}

  void resolve(std::uint32_t root) {
    if (!entered_[root]) enter(root);
    while (!tasks_.empty()) {
      budget_.tick();
      const Task task = tasks_.back();
      tasks_.pop_back();
      if (task.leaving == kNone) {
        visit(task.term);
      } else {
        tree_.definitions[task.leaving].value = tree_.valueOf(task.term);
      }
    }
  }

 private:
  struct Task {
    std::uint32_t term;
    std::uint32_t leaving;
  };

  void enter(std::uint32_t definition) {
    entered_[definition] = true;
    const std::uint32_t body = tree_.definitions[definition].body;
    tasks_.push_back({body, definition});
    tasks_.push_back({body, kNone});
  }

  void visit(std::uint32_t at) {
    Term& term = tree_.terms[at];
    if (term.hasParts()) tree_.forEachPart(at, [&](std::uint32_t part) { tasks_.push_back({part, kNone}); });
    if (term.shape != Shape::Name) return;
    if (!entered_[term.definition]) {
      enter(term.definition);
    } else if (tree_.definitions[term.definition].value == kNone) {
      term.shape = Shape::Invalid;
      reportAt(tree_, term, "unguarded",
               describe(tree_, term) +
                   " is defined by itself with no communication in between; a recursion must pass through "
                   "an input or an output",
               report_);
    }
  }

  Tree& tree_;
  Report& report_;
  Budget& budget_;
  std::vector<bool> entered_;
  std::vector<Task> tasks_;
};

std::string nameOfSort(Sort sort) {
  switch (sort) {
    case Sort::Process: return "a process";
    case Sort::Type: return "a global type";
    case Sort::Network: return "a network";
    default: return "a queue";
  }
}

const char* advice(Sort found, Sort wanted) {
  if (found == Sort::Type && wanted == Sort::Process)
    return "; a process names only its peer, as in `q!l; P`";
  if (found == Sort::Process && wanted == Sort::Type)
    return "; a type names the player too, as in `p!q.l; G`";
  if (found == Sort::Process && wanted == Sort::Network) return "; give it a participant, as in `p[P]`";
  if (found == Sort::Type && wanted == Sort::Network) return "; a type stands before `|-`";
  return wanted == Sort::Queue ? "; `.` joins messages, and `;` joins communications" : "";
}

// A choice that elaboration gathered is that of a type if its first branch is. One that is written with `+`
// is if that branch starts with an arrow.
void findPlayers(Tree& tree, Budget& budget) {
  std::vector<bool> settled(tree.terms.size());
  std::vector<std::uint32_t> path;
  for (std::uint32_t at = 0; at < tree.terms.size(); ++at) {
    for (std::uint32_t first = at; tree.terms[first].shape == Shape::Choice && !settled[first];
         first = tree.valueOf(tree.terms[first].inner)) {
      budget.tick();
      settled[first] = true;
      path.push_back(first);
    }
    for (; !path.empty(); path.pop_back()) {
      Term& choice = tree.terms[path.back()];
      const Term& first = tree.terms[tree.valueOf(choice.inner)];
      choice.arrow = first.arrow;
      if (choice.gathered != Gathered::AsWritten || (choice.arrow && choice.name == kNone))
        choice.name = first.sort() == Sort::Type ? first.name : kNone;
    }
  }
}

void refuseSumsOfTypes(Tree& tree, Report& report) {
  for (std::uint32_t at = 0; at < tree.terms.size(); ++at) {
    Term& term = tree.terms[at];
    if (term.shape != Shape::Choice || term.sort() != Sort::Process) continue;
    bool types = true;
    tree.forEachPart(at, [&](std::uint32_t part) { types = types && tree.sortOf(part) == Sort::Type; });
    if (!types) continue;
    term.shape = Shape::Invalid;
    reportAt(tree, term, "wrong-sort",
             "a global type has no `+`; write its choice with braces, as in `p!{q.a; G1, q.b; G2}`", report);
  }
}

class SortChecker {
 public:
  SortChecker(Tree& tree, Report& report) : tree_(tree), report_(report) {}

  void check(const Statement& statement, Budget& budget) {
    if (statement.type != kNone) {
      want(statement.type, Sort::Type);
      want(statement.body, Sort::Network);
    }
    const bool typeWithQueue = isTypeWithQueue(tree_, statement);
    for (std::uint32_t term = statement.firstTerm; term < statement.endTerm; ++term) {
      budget.tick();
      if (typeWithQueue && term == statement.body) {
        want(tree_.terms[term].inner, Sort::Type);
      } else {
        checkInside(term);
      }
    }
  }

 private:
  void checkInside(std::uint32_t at) {
    const Term& term = tree_.terms[at];
    if (term.shape == Shape::Located) want(term.inner, Sort::Process);
    if (term.shape == Shape::Prefix && term.inner != kNone) want(term.inner, term.sort());
    if (term.hasParts()) tree_.forEachPart(at, [&](std::uint32_t part) { want(part, term.sort()); });
  }

  void want(std::uint32_t at, Sort wanted) {
    const Sort found = tree_.sortOf(at);
    if (found == Sort::Any) return noteUse(at, wanted);
    if (found == wanted || (found == Sort::Queue && wanted == Sort::Network)) return;
    const Term& term = tree_.terms[at];
    reportAt(tree_, term, "wrong-sort",
             describe(tree_, term) + " is " + nameOfSort(found) + ", but " + nameOfSort(wanted) +
                 " belongs here" + advice(found, wanted),
             report_);
  }

  void noteUse(std::uint32_t at, Sort wanted) {
    if (wanted != Sort::Process && wanted != Sort::Type) return;
    while (tree_.terms[at].shape == Shape::Name) {
      Definition& definition = tree_.definitions[tree_.terms[at].definition];
      bool& used = wanted == Sort::Process ? definition.usedAsProcess : definition.usedAsType;
      if (used) return;
      used = true;
      at = definition.body;
    }
  }

  Tree& tree_;
  Report& report_;
};

}  // namespace

void resolveAliases(Tree& tree, Report& report, Budget& budget) {
  AliasResolver resolver(tree, report, budget);
  for (std::uint32_t definition = 0; definition < tree.definitions.size(); ++definition) {
    resolver.resolve(definition);
  }
}

void checkSorts(Tree& tree, Report& report, Budget& budget) {
  findPlayers(tree, budget);
  refuseSumsOfTypes(tree, report);
  SortChecker checker(tree, report);
  for (const Statement& statement : tree.statements) checker.check(statement, budget);
}

bool isTypeWithQueue(const Tree& tree, const Statement& statement) {
  const Term& body = tree.terms[statement.body];
  if (statement.definition != kNone || statement.type != kNone || body.shape != Shape::Parallel) return false;
  bool fits = body.gathered == Gathered::AsWritten;
  tree.forEachPart(statement.body, [&](std::uint32_t part) {
    const Sort sort = tree.sortOf(part);
    fits = fits && (sort == Sort::Any || sort == (part == body.inner ? Sort::Type : Sort::Queue));
  });
  return fits;
}

}  // namespace racetrack::reader
