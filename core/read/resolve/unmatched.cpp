#include "read/resolve/unmatched.hpp"

#include <algorithm>

#include "read/resolve/models.hpp"

namespace racetrack::reader {
namespace {

class LabelMatcher {
 public:
  LabelMatcher(const Document& document, Budget& budget)
      : document_(document),
        session_(document.session),
        graph_(session_.processes.graph),
        budget_(budget),
        uses_(2 * session_.names.labels.size()),
        present_(session_.names.participants.size()) {
    std::vector<bool> seen(graph_.size());
    for (const auto& [who, start] : session_.network) {
      present_[index(who)] = true;
      for (std::vector<ProcessId> work{start}; !work.empty();) {
        const ProcessId node = work.back();
        work.pop_back();
        if (seen[index(node)]) continue;
        seen[index(node)] = true;
        for (const Branch<ProcessId>& branch : graph_.branches(node)) {
          budget.keepTime();
          work.push_back(branch.next);
          if (!branch.sends() && !branch.reads()) continue;
          Use& use = uses_[slotOf(branch.action, branch.label)];
          if (use.branch == nullptr) use = {true, who, &branch};
        }
      }
    }
    for (const Message& message : session_.queue) uses_[slotOf(Action::Send, message.label)].occurs = true;
  }

  void warn(const WrittenLabels& written, Respeller& respeller, Report& report) {
    for (const auto& [occurs, who, branch] : uses_) {
      // A peer that is not there has a warning of its own.
      if (branch == nullptr || !present_[index(branch->peer)] || !report.takesWarnings()) continue;
      const std::string& label = session_.names[branch->label];
      const char* code = branch->sends() ? "unread-label" : "unsent-label";
      const Span place = document_.places.processBranches[graph_.numberOf(*branch)];
      if (uses_[slotOf(answerTo(*branch), branch->label)].occurs || written.has(answerTo(*branch), label) ||
          report.has(code, place))
        continue;
      std::string message =
          inBackticks(label) + (branch->sends() ? " is sent here, but nobody ever reads it"
                                                : " is awaited here, but nobody ever sends it");
      std::optional<Fix> fix;
      if (const std::string meant = likelyFor(who, *branch); !meant.empty()) {
        message += "; did you mean " + inBackticks(meant) + ", which " +
                   inBackticks(session_.names[branch->peer]) + (branch->sends() ? " waits for?" : " sends?");
        if (namesNothingElse(*branch)) fix = respeller.respell(stemOf(label), stemOf(meant));
      }
      report.warning(code, place, std::move(message), std::move(fix));
    }
  }

 private:
  struct Use {
    bool occurs = false;
    Participant player{};
    const Branch<ProcessId>* branch = nullptr;  // The first, unless it is in the queue alone.
  };

  static std::size_t slotOf(Action action, Label label) {
    return 2 * std::size_t{index(label)} + (action == Action::Send ? 0 : 1);
  }
  static Action answerTo(const Branch<ProcessId>& branch) {
    return branch.sends() ? Action::Receive : Action::Send;
  }

  // Of the labels at the channel's other end: a near one, or else the only one that nothing answers either.
  std::string likelyFor(Participant player, const Branch<ProcessId>& lone) {
    Symbols names;
    std::vector<Symbol> all;
    std::vector<Symbol> unanswered;
    for (const auto& [who, start] : session_.network) {
      if (who != lone.peer) continue;
      forEachBranch(graph_, start, budget_, [&](ProcessId, const Branch<ProcessId>& branch) {
        if (branch.action != answerTo(lone) || branch.peer != player) return;
        const Symbol name = names.intern(session_.names[branch.label]);
        if (name < all.size()) return;
        all.push_back(name);
        if (!uses_[slotOf(lone.action, branch.label)].occurs) unanswered.push_back(name);
      });
    }
    const Symbol label = names.intern(session_.names[lone.label]);
    Symbol near = nearest(label, unanswered, names);
    // `l'` beside `l`, and `v(2)` beside `v(1)`, are alike on purpose.
    if (near == kNone && stemOf(names[label]).size() > 3) near = nearest(label, all, names);
    if (near != kNone) return names[near];
    return unanswered.size() == 1 ? names[unanswered.front()] : "";
  }

  [[nodiscard]] bool namesNothingElse(const Branch<ProcessId>& lone) const {
    const Names& names = session_.names;
    const std::string stem = stemOf(names[lone.label]);
    const auto isIn = [&](const std::vector<std::string>& sorted) {
      return std::binary_search(sorted.begin(), sorted.end(), stem);
    };
    for (std::uint32_t label = 0; label < names.labels.size(); ++label) {
      if (uses_[slotOf(answerTo(lone), Label{label})].occurs && stemOf(names.labels[label]) == stem)
        return false;
    }
    return !isIn(names.participants) && !isIn(names.defined);
  }

  const Document& document_;
  const Session& session_;
  const ProcessGraph& graph_;
  Budget& budget_;
  std::vector<Use> uses_;
  std::vector<bool> present_;
};

}  // namespace

WrittenLabels::WrittenLabels(const Parsed& parsed) {
  std::vector<bool> met(2 * std::size_t{parsed.tree.symbols.size()});
  for (const Term& term : parsed.tree.terms) {
    if (term.shape != Shape::Prefix || term.sort() != Sort::Process || term.label == kNone) continue;
    const std::size_t slot = 2 * std::size_t{term.label} + (term.action == Action::Send ? 0 : 1);
    if (met[slot]) continue;
    met[slot] = true;
    const Symbol stem = parsed.family.stem(term.label);
    labels_.emplace(term.action, parsed.tree.symbols[stem] + (stem == term.label ? "" : "("));
  }
}

bool WrittenLabels::has(Action action, const std::string& label) const {
  return labels_.contains({action, label}) ||
         labels_.contains({action, label.substr(0, label.find('(') + 1)});
}

void warnOfUnmatchedLabels(const Document& document, const WrittenLabels& written, Respeller& respeller,
                           Report& report, Budget& budget) {
  LabelMatcher(document, budget).warn(written, respeller, report);
}

}  // namespace racetrack::reader
