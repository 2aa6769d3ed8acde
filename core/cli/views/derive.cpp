#include <deque>
#include <unordered_map>
#include <unordered_set>

#include "cli/text.hpp"
#include "cli/views.hpp"

namespace racetrack::cli {
namespace {

// A choice nested deeper than this starts a part of its own, at the left margin.
constexpr std::size_t kDeepestChoice = 8;

std::string label(std::size_t id) { return "[" + std::to_string(id) + "]"; }

// Prints the graph of judgements as a tree, conclusion first. Only a choice indents.
class Tree {
 public:
  Tree(Printer& out, const std::vector<answers::Judgement>& judgements) : out_(out) {
    for (const answers::Judgement& judgement : judgements) byId_.emplace(judgement.id, &judgement);
  }

  void print(std::size_t root) {
    parts_.push_back(root);
    placed_.insert(root);
    for (; !parts_.empty(); parts_.pop_front()) {
      out_.gap();
      printJudgement(parts_.front(), "", 0);
      while (!pending_.empty()) {
        const Premise premise = std::move(pending_.back());
        pending_.pop_back();
        printPremise(premise);
      }
    }
  }

 private:
  struct Premise {
    std::size_t id;
    std::string step;
    std::string lead;    // Before the step.
    std::string margin;  // Before the lines under it.
    std::size_t depth;
  };

  void printPremise(const Premise& premise) {
    out_.put(premise.lead, Style::Faint).put(premise.step, Style::Notation);
    if (!byId_.contains(premise.id)) {
      out_.line("  go on with --at " + std::to_string(premise.id), Style::Faint);
    } else if (!placed_.insert(premise.id).second) {
      out_.put("  see ").line(label(premise.id), Style::Strong);
    } else if (premise.depth > kDeepestChoice) {
      out_.put("  see ").put(label(premise.id), Style::Strong).line(" below");
      parts_.push_back(premise.id);
    } else {
      out_.line();
      printJudgement(premise.id, premise.margin, premise.depth);
    }
  }

  void printJudgement(std::size_t id, const std::string& margin, std::size_t depth) {
    const answers::Judgement& judgement = *byId_.at(id);
    std::vector<std::string> fails;
    for (const racetrack::Premise premise : judgement.fails.value_or(std::vector<racetrack::Premise>{}))
      fails.emplace_back(nameOf(premise));
    const std::string rule(judgement.rule ? nameOf(*judgement.rule) : "?");
    out_.put(margin, Style::Faint).put(label(id) + " " + rule, Style::Strong);
    out_.put("  ").line(judgement.text);

    const Steps& steps = judgement.steps;
    const auto note = [&](const std::string& text, Style style) {
      out_.put(margin + (steps.empty() ? "   " : "│  "), Style::Faint).line(text, style);
    };
    if (!fails.empty()) note("fails: " + join(fails, ", "), Style::Bad);
    if (judgement.watched && !judgement.watched->empty()) {
      note("live: " + join(judgement.live.value(), ", ") + "; watched: " + join(*judgement.watched, ", "),
           Style::Faint);
    }
    for (std::size_t i = steps.size(); i-- > 0;) {
      const std::size_t premise = judgement.premises.at(i);
      const bool last = i + 1 == steps.size();
      if (steps.size() == 1) {
        pending_.push_back({premise, steps[i], margin + "↓  ", margin, depth});
      } else {
        pending_.push_back(
            {premise, steps[i], margin + (last ? "└─ " : "├─ "), margin + (last ? "   " : "│  "), depth + 1});
      }
    }
  }

  Printer& out_;
  std::unordered_map<std::size_t, const answers::Judgement*> byId_;
  std::unordered_set<std::size_t> placed_;
  std::vector<Premise> pending_;
  std::deque<std::size_t> parts_;
};

}  // namespace

void printDerive(Report& report, const answers::DeriveResult& result) {
  if (result.text) report.exported = &*result.text;
  if (!result.text || report.status != Status::Holds)
    printHeadline(report, nameOf(result.verdict), result.message);
  if (result.text || result.judgements.empty()) return;
  Tree(report.out, result.judgements).print(result.judgements.front().id);
  const auto isFailure = [&](const answers::Judgement& judgement) { return judgement.id == result.failsAt; };
  if (result.failsAt && std::none_of(result.judgements.begin(), result.judgements.end(), isFailure))
    report.out.gap().line(
        "The failure is not among these: see it with --at " + std::to_string(*result.failsAt), Style::Bad);
  if (!result.equations.empty()) report.out.heading("where").block(result.equations);
}

}  // namespace racetrack::cli
