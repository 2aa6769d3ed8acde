#include "read/resolve/graphs.hpp"

#include <algorithm>
#include <string>
#include <tuple>

#include "read/text/limits.hpp"

namespace racetrack::reader {
namespace {

// The symbols of one kind, in the order they are met.
struct SymbolsMet {
  std::vector<bool> met;
  std::vector<Symbol> list;

  void add(Symbol symbol) {
    if (symbol == kNone || met[symbol]) return;
    met[symbol] = true;
    list.push_back(symbol);
  }

  template <class Id>
  void number(const Symbols& symbols, std::vector<std::string>& names, std::vector<Id>& ids, Budget& budget) {
    std::sort(list.begin(), list.end(), [&](Symbol a, Symbol b) { return symbols[a] < symbols[b]; });
    ids.resize(symbols.size());
    for (const Symbol symbol : list) {
      ids[symbol] = idAt<Id>(names.size());
      budget.holdText(symbols[symbol].size());
      names.push_back(symbols[symbol]);
    }
  }
};

void numberNames(const Tree& tree, Names& names, Numbering& numbering, Report& report, Budget& budget) {
  SymbolsMet participants{std::vector<bool>(tree.symbols.size()), {}};
  SymbolsMet labels = participants;
  const Symbol wildcard = tree.symbols.find(kWildcard);
  if (wildcard != kNone) participants.met[wildcard] = labels.met[wildcard] = true;
  for (const Symbol role : tree.roles) participants.add(role);
  for (const Term& term : tree.terms) {
    if (term.sort() == Sort::Any) continue;
    const bool isInput =
        term.shape == Shape::Prefix && term.sort() == Sort::Process && term.action == Action::Receive;
    for (const Symbol name : {term.name, term.peer, term.label}) {
      if (wildcard == kNone || name == kNone || !tree.symbols[name].starts_with(kWildcard) ||
          (isInput && name == wildcard))
        continue;
      report.fatal(
          "misplaced-wildcard", term.span,
          "`*` stands only for the sender or the whole label of a process's input, as in `*?l` and `q?*`");
    }
    participants.add(term.name);
    participants.add(term.peer);
    labels.add(term.label);
    if (participants.list.size() > kMostParticipants) {
      report.fatal("too-many-participants", term.span,
                   "this makes more than 10,000 participants, which is the limit");
    }
  }
  participants.number(tree.symbols, names.participants, numbering.participants, budget);
  labels.number(tree.symbols, names.labels, numbering.labels, budget);
  if (wildcard == kNone) return;
  numbering.participants[wildcard] = kAnybody;
  numbering.labels[wildcard] = kAnyLabel;
}

// Every prefix and choice is a node, except that a summand only gives branches to its choice.
void numberNodes(const Tree& tree, std::vector<std::uint32_t>& nodes) {
  std::vector<bool> isSummand(tree.terms.size());
  for (std::uint32_t at = 0; at < tree.terms.size(); ++at) {
    if (tree.terms[at].shape != Shape::Choice) continue;
    tree.forEachPart(at, [&](std::uint32_t part) { isSummand[part] = true; });
  }
  nodes.resize(tree.terms.size());
  std::uint32_t processes = 0;
  std::uint32_t types = 0;
  for (std::uint32_t at = 0; at < tree.terms.size(); ++at) {
    const Term& term = tree.terms[at];
    if (term.sort() == Sort::Process && !isSummand[at]) nodes[at] = ++processes;
    if (term.sort() == Sort::Type && !isSummand[at]) nodes[at] = ++types;
  }
}

// Lists the prefixes of a choice, through parentheses and names, and checks that they make one.
class Summands {
 public:
  struct Summand {
    std::uint32_t prefix;
    std::uint32_t written;  // The prefix itself, or the name in this choice that brought it in.
  };

  Summands(const Tree& tree, Report& report, Budget& budget)
      : tree_(tree), report_(report), budget_(budget) {}

  const std::vector<Summand>& of(std::uint32_t term) {
    found_.clear();
    work_.push_back({term, term});
    while (!work_.empty()) {
      budget_.tick();
      const Summand next = work_.back();
      work_.pop_back();
      visit(next, term);
    }
    if (found_.size() > 1) {
      checkPlayers(term);
      checkDirections(term);
      checkMarks();
      checkDistinct(term);
    }
    return found_;
  }

 private:
  void visit(Summand summand, std::uint32_t whole) {
    const bool direct = summand.prefix == summand.written;
    const std::uint32_t at = tree_.valueOf(summand.prefix);
    const Term& term = tree_.terms[at];
    if (!direct && ++copied_ > kMostCopiedSummands) {
      report_.fatal(
          "too-large", tree_.terms[summand.written].span,
          "the choices take more than 2,000,000 branches from each other by name, which is the limit");
    }
    if (term.shape == Shape::Finished && direct) {
      reportAt(tree_, tree_.terms[summand.written], "finished-summand",
               "a finished process cannot be a branch of a choice; every branch starts with an input or "
               "an output",
               report_);
    }
    if (term.sort() != tree_.terms[whole].sort()) return;
    if (term.shape == Shape::Prefix) return found_.push_back({at, summand.written});
    if (at != summand.prefix && !enterOnce(at, whole)) return reportTwice(summand, direct);
    tree_.stackParts(at, work_, [&](std::uint32_t part) {
      return Summand{part, direct && at == summand.prefix ? part : summand.written};
    });
  }

  bool enterOnce(std::uint32_t choice, std::uint32_t whole) {
    enteredFor_.resize(tree_.terms.size(), kNone);
    const bool first = enteredFor_[choice] != whole;
    enteredFor_[choice] = whole;
    return first;
  }

  void reportTwice(Summand summand, bool direct) {
    // Twice inside one name was reported where that name is defined, or will be.
    if (!direct && report_.failed()) return;
    reportAt(tree_, tree_.terms[summand.written], "duplicate-branch",
             "the branches of " + describe(tree_, tree_.terms[summand.prefix]) +
                 " are in this choice twice; remove one",
             report_);
  }

  [[nodiscard]] std::string causeOf(std::uint32_t choice) const {
    return tree_.terms[choice].gathered == Gathered::ByInterleaving
               ? ", and interleaving with `|` or `any` puts them in one"
               : "";
  }

  void checkPlayers(std::uint32_t choice) {
    const Symbol player = tree_.terms[choice].name;
    const auto other = std::find_if(found_.begin(), found_.end(), [&](Summand summand) {
      return tree_.terms[summand.prefix].name != player;
    });
    if (other == found_.end()) return;
    reportAt(tree_, tree_.terms[other->written], "mixed-choice",
             "mixed choice: this branch of " + inBackticks(tree_.symbols[tree_.terms[other->prefix].name]) +
                 " is offered beside one of " + inBackticks(tree_.symbols[player]) +
                 "; a choice has one player" + causeOf(choice),
             report_);
  }

  // A process may both send and read in one choice, and a type may not.
  void checkDirections(std::uint32_t choice) {
    const auto sends = [&](Summand summand) { return tree_.terms[summand.prefix].action == Action::Send; };
    for (std::size_t at = 1; at < found_.size(); ++at) {
      const bool before = sends(found_[at - 1]);
      if (sends(found_[at]) == before) continue;
      const Term& other = tree_.terms[found_[at].written];
      if (tree_.terms[choice].sort() == Sort::Process) {
        // Two branches of one name were checked where that is defined.
        if (tree_.terms[choice].gathered != Gathered::ByInterleaving &&
            found_[at].written != found_[at - 1].written)
          checkTurn(tree_.terms[found_[at - 1].prefix], other);
      } else if (found_[at].written != found_[0].written) {
        return reportAt(tree_, other, "mixed-choice",
                        std::string(before ? "mixed choice: this input is offered beside an output"
                                           : "mixed choice: this output is offered beside an input") +
                            "; a choice of a type has only inputs or only outputs" + causeOf(choice),
                        report_);
      }
    }
  }

  // In `s!ask; s?yes; C + s?no; C` it is far more likely that brackets are missing.
  void checkTurn(const Term& prefix, const Term& next) {
    const auto found = tree_.turns.find(prefix.span.begin);
    if (found == tree_.turns.end() || report_.has("mixed-choice", next.span)) return;
    const auto& [branch, later, end] = found->second;
    const auto bracketing = [](std::string title, std::uint32_t from, std::uint32_t to) {
      return Fix{std::move(title), {{{from, from}, "("}, {{to, to}, ")"}}};
    };
    const bool sends = prefix.action == Action::Send;
    report_.error("mixed-choice", next.span,
                  std::string("mixed choice: `;` binds tighter than `+`, so this is offered beside the ") +
                      (sends ? "output" : "input") +
                      " that starts the branch before it, and not beside that branch's later " +
                      (sends ? "input" : "output") +
                      "; put brackets around the choice or the branch, to say which is meant",
                  bracketing("Make it a later choice", later, end));
    report_.offerOtherFix(bracketing("Keep it a mixed choice", branch.begin, branch.end));
  }

  void checkMarks() {
    const Term& first = tree_.terms[found_[0].prefix];
    const auto marked = [&](Summand summand) { return tree_.terms[summand.prefix].optional; };
    const auto active = std::find_if(found_.begin(), found_.end(), [&](Summand summand) {
      return tree_.terms[summand.prefix].action != Action::Receive;
    });
    if (active != found_.end() && std::any_of(found_.begin(), found_.end(), marked)) {
      return reportAt(tree_, tree_.terms[active->written], "mixed-marks",
                      "this branch can always be taken, so its choice never waits and needs no `??`; write "
                      "`?` for each `??` in it",
                      report_);
    }
    const auto other = std::find_if(found_.begin(), found_.end(),
                                    [&](Summand summand) { return marked(summand) != first.optional; });
    if (other == found_.end() || other->written == found_[0].written) return;
    reportAt(tree_, tree_.terms[other->written], "mixed-marks",
             std::string(first.optional ? "this input has `?` beside one with `??`"
                                        : "this input has `??` beside one with `?`") +
                 "; a choice is optional as a whole, so mark all of its branches or none",
             report_);
  }

  void checkDistinct(std::uint32_t choice) {
    const auto key = [&](Summand summand) {
      const Term& term = tree_.terms[summand.prefix];
      return std::tuple(term.action, term.peer, term.label);
    };
    sorted_ = found_;
    std::sort(sorted_.begin(), sorted_.end(), [&](Summand a, Summand b) {
      return key(a) != key(b) ? key(a) < key(b) : a.written < b.written;
    });
    std::uint32_t reported = kNone;
    for (std::size_t i = 1; i < sorted_.size(); ++i) {
      const std::uint32_t written = sorted_[i].written;
      if (key(sorted_[i - 1]) != key(sorted_[i]) || sorted_[i - 1].written == written || written == reported)
        continue;
      reported = written;
      const Term& term = tree_.terms[sorted_[i].prefix];
      if (term.action == Action::Timeout) continue;
      const char* between = term.action == Action::Send ? "!" : "?";
      const bool repeated = tree_.terms[choice].gathered == Gathered::BySum && term.copy != kNone &&
                            term.span == tree_.terms[sorted_[i - 1].prefix].span;
      reportAt(tree_, tree_.terms[written], "duplicate-branch",
               "the branch " +
                   inBackticks(tree_.symbols[term.peer] + (term.name == kNone ? between : ".") +
                               tree_.symbols[term.label]) +
                   " is in this choice twice; branches with one peer need different labels" +
                   causeOf(choice) +
                   (repeated ? ", and a `sum` reaches as far right as it can, unless it is in brackets" : ""),
               report_);
    }
  }

  const Tree& tree_;
  Report& report_;
  Budget& budget_;
  std::vector<Summand> found_;
  std::vector<Summand> work_;
  std::vector<Summand> sorted_;
  std::vector<std::uint32_t> enteredFor_;
  std::uint32_t copied_ = 0;
};

template <class Id>
void buildTerms(const Tree& tree, Sort sort, Numbering& numbering, Summands& summands, Terms<Id>& terms,
                SourceMap& places, Budget& budget) {
  const auto nodeOf = [&](std::uint32_t term) {
    const bool fits = term != kNone && tree.sortOf(term) == sort;
    return idAt<Id>(fits ? numbering.nodes[tree.valueOf(term)] : 0);
  };
  std::vector<Branch<Id>> branches;
  for (std::uint32_t at = 0; at < tree.terms.size(); ++at) {
    const Term& term = tree.terms[at];
    if (term.sort() != sort || numbering.nodes[at] == 0) continue;
    branches.clear();
    bool optional = false;
    std::uint32_t timeouts = 0;
    for (const auto& summand : summands.of(at)) {
      const Term& prefix = tree.terms[summand.prefix];
      optional = prefix.optional;
      branches.push_back({prefix.action, {}, {}, nodeOf(prefix.inner)});
      if (branches.back().hasPeer()) {
        branches.back().peer = numbering.participants[prefix.peer];
        branches.back().label = numbering.labels[prefix.label];
      } else {
        branches.back().label = Label{timeouts++};
      }
      if (sort == Sort::Process) numbering.continuations.push_back(prefix.inner);
      if (sort == Sort::Process) numbering.hearings.push_back(prefix.hearing);
      (sort == Sort::Type ? places.typeBranches : places.processBranches).push_back(prefix.span);
      (sort == Sort::Type ? places.typeCopies : places.processCopies).push_back(prefix.copy);
      if (sort == Sort::Process) places.inputSigns.push_back(prefix.inputSign);
    }
    terms.graph.add(sort == Sort::Type ? numbering.participants[term.name] : Participant{}, branches,
                    optional);
  }
  for (const Definition& definition : tree.definitions) {
    const Term& value = tree.terms[definition.value];
    const bool serves =
        sort == Sort::Type ? definition.usedAsType : definition.usedAsProcess || !definition.usedAsType;
    if (definition.name != kNone && (value.sort() == sort || (value.shape == Shape::Finished && serves))) {
      budget.holdText(tree.symbols[definition.name].size());
      terms.equations.push_back({tree.symbols[definition.name], nodeOf(definition.value)});
    }
  }
}

}  // namespace

Numbering buildGraphs(const Tree& tree, Document& document, Report& report, Budget& budget) {
  Numbering numbering;
  numberNames(tree, document.session.names, numbering, report, budget);
  numberNodes(tree, numbering.nodes);
  Summands summands(tree, report, budget);
  buildTerms(tree, Sort::Process, numbering, summands, document.session.processes, document.places, budget);
  buildTerms(tree, Sort::Type, numbering, summands, document.session.types, document.places, budget);
  return numbering;
}

}  // namespace racetrack::reader
