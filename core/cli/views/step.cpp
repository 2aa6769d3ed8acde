#include <map>

#include "cli/text.hpp"
#include "cli/views.hpp"

namespace racetrack::cli {
namespace {

using answers::Activity;

// The session's communications beside the type's, each with its rule.
void printEnabled(Report& report, const answers::StepResult& result) {
  const std::size_t sides = (result.session ? 1 : 0) + (result.type ? 1 : 0);
  Table rows{{{""}}};
  std::map<std::string, std::vector<Cell>> cells;
  const auto addSide = [&](const char* side, const auto& rules) {
    for (const auto& [communication, rule] : rules) {
      std::vector<Cell>& own = cells.try_emplace(communication, sides, Cell{"no", Style::Bad}).first->second;
      own[rows[0].size() - 1] = {std::string(nameOf(rule))};
    }
    rows[0].push_back({side, Style::Faint});
  };
  if (result.session) addSide("session", result.rules.session);
  if (result.type) addSide("type", result.rules.type);
  for (const auto& [communication, own] : cells) {
    rows.push_back({{communication, Style::Notation}});
    rows.back().insert(rows.back().end(), own.begin(), own.end());
  }
  if (!cells.empty()) printSection(report, "Enabled", rows);
}

void printProcesses(Report& report, const std::vector<answers::ProcessState>& processes) {
  Table rows;
  for (const answers::ProcessState& process : processes) {
    rows.push_back({{process.participant, Style::Strong},
                    {std::string(process.race ? "in a race" : nameOf(process.state)),
                     process.state == Activity::Locked ? Style::Bad : Style::Plain},
                    {process.process, Style::Notation}});
    Steps dead;
    for (const auto& [communication, live] : process.branches) {
      if (!live) dead.push_back(communication);
    }
    if (process.state == Activity::Reading && !dead.empty())
      rows.push_back({{}, {}, {"dead: " + join(dead, ", "), Style::Faint}});
  }
  printSection(report, "Processes", rows);
}

void printWitnesses(Report& report, const answers::StepResult& result) {
  Table rows;
  for (const auto& [participant, run] : result.witness) {
    if (run.size() > 1)
      rows.push_back({{participant, Style::Strong}, {shellWord(join(run, " ")), Style::Notation}});
  }
  for (const auto& [participant, why] : result.noWitness) {
    if (why == answers::NoWitness::Never) continue;
    rows.push_back(
        {{participant, Style::Strong},
         {"a brief search found none; try --witness-for " + shellWord(participant), Style::Faint}});
  }
  printSection(report, "From here, a run that lets each move", rows);
}

void printCurrentType(Report& report, const answers::StepResult& result) {
  const std::string type = result.currentType.value_or("");
  const std::string& equations = result.typeEquations;
  const bool saysAll = equations.find('\n') == std::string::npos && equations.ends_with(" = " + type);
  report.out.heading("Type").block(saysAll ? equations : type, Style::Notation);
  if (result.typeNote) report.out.put("  ").sentence(*result.typeNote).line();
  if (!saysAll && !equations.empty()) report.out.heading("where").block(equations);
  if (result.leftOut && result.leftOut->types > 0)
    report.out.put("  ").sentence(counted(result.leftOut->types, "equation") + " left out.").line();
}

}  // namespace

void printStep(Report& report, const answers::StepResult& result) {
  const std::size_t enabled = result.session ? result.rules.session.size() : result.rules.type.size();
  const std::string summary =
      enabled == 0 ? "Nothing" : counted(enabled, result.failures ? "step" : "communication");
  printHeadline(report, nameOf(result.outcome),
                result.violation.value_or(summary + (enabled > 1 ? " are" : " is") + " enabled."));
  printEnabled(report, result);
  printProcesses(report, result.processes);
  printChannels(report, result.channels);
  if (!result.waiting.empty()) report.out.heading("Waiting");
  for (const answers::Wait& wait : result.waiting) report.out.put("  ").sentence(wait.why).line();
  printWitnesses(report, result);
  printCurrentType(report, result);
}

}  // namespace racetrack::cli
