#include "read/resolve/select.hpp"

#include <algorithm>
#include <string>

#include "read/resolve/sorts.hpp"
#include "read/tree/mentions.hpp"

namespace racetrack::reader {
namespace {

class Selector {
 public:
  Selector(const Tree& tree, Report& report, Budget& budget)
      : tree_(tree), report_(report), budget_(budget), sound_(!report.failed()) {}

  Subject select() {
    for (std::uint32_t at = 0; at < tree_.statements.size(); ++at) takeSession(at);
    // After an error a statement may be missing, and what seems to be wrong here would only follow from it.
    if (!sound_) return subject_;
    if (subject_.sessionStatement == kNone) takeNamedNetwork();
    for (const Statement& statement : tree_.statements) refuseIfStray(statement);
    if (subject_.type == kNone && !report_.failed()) takeUnmentionedType();
    if (subject_.type == kNone && subject_.sessionStatement == kNone && !report_.failed()) {
      report_.error("no-session", tree_.statements.empty() ? Span{} : head(tree_.statements.back()),
                    "there is no session here; add a network such as `p[q!l] || q[p?l]`");
    }
    return subject_;
  }

 private:
  [[nodiscard]] bool isSession(const Statement& statement) const {
    return statement.type != kNone ||
           (statement.definition == kNone && tree_.sortOf(statement.body) == Sort::Network);
  }
  [[nodiscard]] Span head(const Statement& statement) const {
    return statement.definition == kNone ? statement.span : tree_.definitions[statement.definition].span;
  }
  [[nodiscard]] Symbol nameOf(const Statement& statement) const {
    return statement.definition == kNone ? kNone : tree_.definitions[statement.definition].name;
  }
  [[nodiscard]] std::string nameOr(std::uint32_t statement, const char* otherwise) const {
    const Symbol name = nameOf(tree_.statements[statement]);
    return name == kNone ? otherwise : tree_.symbols[name];
  }

  void setSession(std::uint32_t at) {
    subject_.sessionStatement = at;
    subject_.networkSpan = tree_.statements[at].bodySpan;
    subject_.parts = {tree_.statements[at].body};
  }

  void setType(std::uint32_t statement, std::uint32_t term, Span span) {
    subject_.typeStatement = statement;
    subject_.type = term;
    subject_.typeSpan = span;
    if (tree_.terms[term].shape == Shape::Name &&
        tree_.definitions[tree_.terms[term].definition].name == tree_.terms[term].name) {
      subject_.typeName = tree_.terms[term].name;
    }
  }

  void takeSession(std::uint32_t at) {
    const Statement& statement = tree_.statements[at];
    if (!isSession(statement)) return;
    if (subject_.sessionStatement != kNone) return refuseSecondSession(at);
    setSession(at);
    if (statement.type != kNone) setType(at, statement.type, statement.typeSpan);
    if (!isTypeWithQueue(tree_, statement)) return;
    subject_.parts.clear();
    tree_.forEachPart(statement.body, [&](std::uint32_t part) { subject_.parts.push_back(part); });
    setType(at, subject_.parts.front(), tree_.terms[subject_.parts.front()].span);
    subject_.parts.erase(subject_.parts.begin());
  }

  void refuseSecondSession(std::uint32_t at) {
    const Statement& statement = tree_.statements[at];
    if (!sound_) return;
    report_.error("two-sessions", statement.span,
                  "this is a second session, and a document holds one; remove it, or join the two with `||`");
  }

  // The statements of a sort that nothing outside their own cycle mentions, one for each cycle.
  [[nodiscard]] std::vector<std::uint32_t> unmentioned(Sort sort) const {
    std::vector<std::uint32_t> found;
    for (std::uint32_t at = 0; at < tree_.statements.size(); ++at) {
      if (tree_.sortOf(tree_.statements[at].body) == sort) found.push_back(at);
    }
    return notMentioned(tree_, std::move(found), budget_);
  }

  void takeNamedNetwork() {
    const std::vector<std::uint32_t> networks = unmentioned(Sort::Network);
    if (networks.empty()) return;
    setSession(networks[0]);
    if (networks.size() == 1) return;
    report_.error(
        "two-sessions", head(tree_.statements[networks[1]]),
        inBackticks(nameOr(networks[0], "")) + " and " + inBackticks(nameOr(networks[1], "")) +
            " are both networks, and a document holds one session; write the name of the one you mean "
            "on a line of its own");
  }

  void refuseIfStray(const Statement& statement) {
    if (statement.definition != kNone || isSession(statement)) return;
    const Sort sort = tree_.sortOf(statement.body);
    const bool hasSession = subject_.sessionStatement != kNone;
    const bool isName = tree_.terms[statement.body].shape == Shape::Name;
    if (sort == Sort::Queue) {
      report_.error("stray-term", statement.span,
                    "this queue is part of no session; join it to the network with `||`");
    } else if (sort == Sort::Process || (sort == Sort::Any && hasSession)) {
      report_.error("stray-term", statement.span,
                    "this process is part of no session; give it a participant, as in `p[…]`, or a name, as "
                    "in `P = …`");
    } else if (subject_.type != kNone || (isName && hasSession)) {
      report_.error(
          "stray-term", statement.span,
          "this global type is part of no judgement; put it before `|-`, or give it a name, as in `G = …`");
    }
  }

  void takeUnmentionedType() {
    std::vector<std::uint32_t> types = unmentioned(Sort::Type);
    if (types.empty() && subject_.sessionStatement == kNone && unmentioned(Sort::Process).empty()) {
      types = unmentioned(Sort::Any);
    }
    if (types.empty()) return;
    // Without a network there is no `|-` to choose with, so a type on its own is the choice.
    const auto isBare = [&](std::uint32_t at) { return tree_.statements[at].definition == kNone; };
    if (subject_.sessionStatement == kNone && std::count_if(types.begin(), types.end(), isBare) == 1) {
      types = {*std::find_if(types.begin(), types.end(), isBare)};
    }
    if (types.size() > 1) return refuseSecondType(types[0], types[1]);
    const Statement& statement = tree_.statements[types[0]];
    setType(types[0], statement.body, head(statement));
    if (statement.definition != kNone) subject_.typeName = nameOf(statement);
  }

  void refuseSecondType(std::uint32_t first, std::uint32_t second) {
    const std::string name = nameOr(first, "G");
    const std::string how = subject_.sessionStatement == kNone
                                ? inBackticks(name) + " on a line of its own"
                                : inBackticks(name + " |-") + " before the network";
    report_.error("ambiguous-type", head(tree_.statements[second]),
                  "there are several global types; say which one you mean, for example with " + how);
  }

  const Tree& tree_;
  Report& report_;
  Budget& budget_;
  bool sound_;
  Subject subject_;
};

}  // namespace

Subject selectSubject(const Tree& tree, Report& report, Budget& budget) {
  return Selector(tree, report, budget).select();
}

std::vector<bool> usedStatements(const Tree& tree, const Subject& subject, Budget& budget) {
  std::vector<bool> used(tree.statements.size());
  markMentioned(tree, subject.sessionStatement, used, budget);
  markMentioned(tree, subject.typeStatement, used, budget);
  return used;
}

}  // namespace racetrack::reader
