#include "cli/report.hpp"

#include "api/commands.hpp"
#include "api/switches.hpp"
#include "cli/text.hpp"
#include "explain/verdicts.hpp"

namespace racetrack::cli {
namespace {

// A longer trace is printed only within its command.
constexpr std::size_t kMostStepsSpeltOut = 24;
// Linux refuses an argument over 128 KiB.
constexpr std::size_t kLongestArgument = 100'000;

std::string placeOf(const Report& report, const answers::Span& span) {
  const std::string file = span.file.value_or(report.fileLabel());
  if (span.excerpt.empty()) return file;
  return file + ":" + std::to_string(span.line) + ":" + std::to_string(span.column);
}

void printExcerpt(Printer& printer, const answers::Span& span, Style carets) {
  const std::size_t lastLine = span.excerpt.rfind('\n') + 1;
  printer.block(span.excerpt.substr(0, lastLine)).block(span.excerpt.substr(lastLine), carets);
}

}  // namespace

std::string labelOf(const std::string& file) {
  return file.empty() ? "racetrack" : file == "-" ? "<stdin>" : file;
}

std::string Report::fileLabel() const { return labelOf(file); }

bool Report::exports() const {
  return !invocation.request.to.empty() ||
         (commandNamed(invocation.request.command)->traits & kWritesFile) != 0;
}

void printDiagnostic(Report& report, const answers::Diagnostic& diagnostic) {
  Printer& errors = report.errors;
  const Style style = diagnostic.severity == Severity::Error ? Style::Bad : Style::Doubtful;
  errors.put(placeOf(report, diagnostic) + ": ", Style::Strong)
      .put(std::string(nameOf(diagnostic.severity)) + ": ", style);
  errors.sentence(diagnostic.message).line();
  printExcerpt(errors, diagnostic, style);
  if (diagnostic.fix) errors.put("  fix: ", Style::Good).sentence(diagnostic.fix->title).line();
  if (diagnostic.otherFix) errors.put("  or:  ", Style::Good).sentence(diagnostic.otherFix->title).line();
}

void printHeadline(Report& report, std::string_view verdict, const std::string& message) {
  const Request& request = report.invocation.request;
  Printer& out = report.exports() ? report.errors : report.out;
  const auto putOn = [&](Printer& printer) {
    if (report.invocation.files.size() > 1) printer.put(report.fileLabel() + ": ", Style::Strong);
    printer.put(verdict, report.status == Status::Holds   ? Style::Good
                         : report.status == Status::Fails ? Style::Bad
                                                          : Style::Doubtful);
    printer.put(": ").sentence(message).line();
  };
  putOn(out);
  if (report.headline) return;
  putOn(report.headline.emplace(out.fresh()));
  const std::vector<std::string> flags = flagsInForce(request, request.command);
  if (!flags.empty()) out.line(aboutRules(flags), Style::Faint);
}

void printSection(Report& report, const std::string& title, const Table& rows) {
  if (!rows.empty()) report.out.heading(title).table(rows);
}

void printDetails(Report& report, const std::vector<std::string>& details) {
  if (!details.empty()) report.out.gap();
  for (const std::string& detail : details) report.out.sentence(detail).line();
}

void printMarks(Report& report, const std::vector<answers::Mark>& marks) {
  for (const answers::Mark& mark : marks) {
    report.out.gap().put(placeOf(report, mark) + ": ", Style::Strong).sentence(mark.note).line();
    printExcerpt(report.out, mark, Style::Bad);
  }
}

void printChannels(Report& report, const std::vector<answers::Channel>& channels) {
  Table rows;
  for (const auto& [from, to, messages] : channels)
    rows.push_back({{from + " → " + to}, {join(messages, " · "), Style::Notation}});
  printSection(report, "Unread messages, oldest first", rows);
}

std::string commandLine(const Report& report, const std::string& command) {
  const Request& request = report.invocation.request;
  const bool looksLikeOption = report.file.size() > 1 && report.file[0] == '-';
  std::vector<std::string> words{"racetrack", command,
                                 shellWord((looksLikeOption ? "./" : "") + report.file)};
  for (const std::string& file : report.invocation.with) words.push_back("--with " + shellWord(file));
  if (!request.from.empty()) words.push_back("--from " + request.from);
  if (!report.protocol.empty()) words.push_back("--protocol " + shellWord(report.protocol));
  if ((commandNamed(command)->traits & kProjects) != 0) {
    for (const std::string& role : request.optional) words.push_back("--optional " + shellWord(role));
    if (request.ignoreData) words.emplace_back("--ignore-data");
  }
  for (const auto& [name, value] : request.set)
    words.push_back("--set " + shellWord(name + '=' + std::to_string(value)));
  if (request.arrows) words.emplace_back("--arrows");
  const std::vector<std::string> flags = flagsInForce(request, command);
  words.insert(words.end(), flags.begin(), flags.end());
  return join(words, " ");
}

std::string replayCommand(const Report& report, const Steps& steps) {
  const std::string whole = join(steps, " ");
  const std::string step = commandLine(report, "step");
  // The shell's own printf has no limit on its arguments.
  return whole.size() <= kLongestArgument
             ? step + " --trace " + shellWord(whole)
             : "printf %s " + shellWord(whole) + " | " + step + " --trace-file -";
}

void printTrace(Report& report, const std::string& title, const Steps& steps, const Steps& before) {
  if (steps.empty()) return;
  Printer& out = report.out;
  out.heading(title + " (" + counted(steps.size(), "step") + ")");
  if (steps.size() <= kMostStepsSpeltOut || !report.replays) out.block(join(steps, " · "), Style::Notation);
  if (!report.replays) return;
  Steps whole = before;
  whole.insert(whole.end(), steps.begin(), steps.end());
  out.block(replayCommand(report, whole), Style::Faint);
}

void printEvidence(Report& report, const Steps& trace, const std::optional<Steps>& cycle) {
  printTrace(report, "The run that leads there", trace);
  if (cycle) printSequel(report, trace, "a cycle that repeats for ever", *cycle);
}

void printSequel(Report& report, const Steps& trace, const std::string& title, const Steps& sequel) {
  printTrace(report, (trace.empty() ? "From the start, " : "From there, ") + title, sequel, trace);
}

void printMarking(Report& report, const std::optional<answers::Marking>& fix) {
  if (!fix) return;
  report.out.gap().put("fix: ", Style::Good).sentence(fix->title + ", by writing `??` for `?`").line();
  report.out.put("  ").sentence(fix->message).line();
}

void printOtherLock(Report& report, const std::optional<answers::OtherLock>& other) {
  if (!other) return;
  printDetails(report, {other->message});
  printMarks(report, other->spans);
  printEvidence(report, other->trace);
  printMarking(report, other->fix);
}

}  // namespace racetrack::cli
