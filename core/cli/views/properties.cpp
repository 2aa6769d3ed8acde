#include "cli/text.hpp"
#include "cli/views.hpp"

namespace racetrack::cli {
namespace {

using answers::Evidence;

Cell unsettled() { return {"unknown", Style::Doubtful}; }

Cell yesOrNo(const answers::Nullable<bool>& holds, Style ifNot) {
  if (!holds) return unsettled();
  return *holds ? Cell{"yes", Style::Good} : Cell{"no", ifNot};
}

void printSummary(Report& report, const answers::PropertiesResult& result) {
  Cell locked = unsettled();
  if (result.locked)
    locked =
        result.locked->empty() ? Cell{"nobody", Style::Good} : Cell{join(*result.locked, ", "), Style::Bad};
  Cell unused = unsettled();
  if (result.unused) unused = {result.unused->empty() ? "none" : std::to_string(result.unused->size())};
  report.out.gap().table(
      {{{"can be locked"}, locked},
       {{"free of deadlock"}, yesOrNo(result.deadlockFree, Style::Bad)},
       {{"free of orphans"}, yesOrNo(result.orphanFree, Style::Bad)},
       {{"always ends"}, yesOrNo(result.terminates, Style::Plain)},
       {{"unused branches"}, unused},
       {{"races"}, {result.races.empty() ? "none" : std::to_string(result.races.size())}}});
  Table rows;
  if (!result.bounds) rows.push_back({unsettled()});
  for (const auto& [from, to, most] : result.bounds.value_or(std::vector<answers::ChannelBound>{})) {
    const auto* finite = std::get_if<std::uint32_t>(&most);
    rows.push_back({{from + " → " + to}, {finite != nullptr ? std::to_string(*finite) : "unbounded"}});
  }
  printSection(report, "The most that each channel holds", rows);
}

void printShown(Report& report, const Evidence& evidence) {
  Steps steps = evidence.trace;
  if (evidence.cycle) steps.insert(steps.end(), evidence.cycle->begin(), evidence.cycle->end());
  report.out.put("  ").sentence(evidence.message).line();
  if (!steps.empty()) report.out.block(replayCommand(report, steps), Style::Faint, "    ");
}

void printUnder(Report& report, const std::string& title, const std::vector<Evidence>& all) {
  if (!all.empty()) report.out.heading(title);
  for (const Evidence& evidence : all) printShown(report, evidence);
}

void printRace(Report& report, const answers::Race& race) {
  // A process that was projected from a type may have no place in the text.
  if (race.spans.empty())
    report.out.heading("A race of " + race.participant);
  else
    printMarks(report, {race.spans.front()});
  report.out.put("  ").sentence(race.message).line();
  for (const answers::RaceSide& side : race.sides) printShown(report, side);
}

}  // namespace

void printProperties(Report& report, const answers::PropertiesResult& result) {
  printHeadline(report, result.limit ? "unknown" : "settled",
                result.limit ? result.limit->message : "Every property is known.");
  printSummary(report, result);
  const auto& [locked, deadlock, orphan, endless, unbounded] = result.evidence;
  std::vector<Evidence> locks;
  for (const auto& entry : locked) locks.push_back(entry.second);
  printUnder(report, "Locks", locks);
  if (deadlock) printUnder(report, "Deadlock", {*deadlock});
  if (orphan) printUnder(report, "Orphan", {*orphan});
  if (endless) printUnder(report, "A run that never ends", {*endless});
  printUnder(report, "Channels without a bound", unbounded);
  for (const answers::Race& race : result.races) printRace(report, race);
  if (result.unused) printMarks(report, *result.unused);
}

}  // namespace racetrack::cli
