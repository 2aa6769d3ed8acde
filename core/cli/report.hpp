#pragma once

#include <optional>
#include <string>
#include <vector>

#include "api/answers/advice.hpp"
#include "api/reply.hpp"
#include "cli/arguments.hpp"
#include "cli/printer.hpp"
#include "explain/english.hpp"

// The pieces of output for people. What they say of the calculus are the API's sentences.
namespace racetrack::cli {

using answers::Steps;

struct Report {
  const Invocation& invocation;
  std::string file;  // As the user named it. Empty for a mistake in the usage.
  Status status;
  Printer out;
  Printer errors;
  const std::string* exported = nullptr;  // A text for another program, which gets standard output to itself.
  std::string protocol{};                 // The one that the answer is about, if the text has others.

  std::optional<Steps> shown{};       // The run of a violation, once it has been printed.
  std::optional<Printer> headline{};  // The first, by itself.
  bool replays = true;                // Whether `step` can follow its runs on the file.

  [[nodiscard]] std::string fileLabel() const;
  // Standard output is for another program, so the verdict goes to standard error.
  [[nodiscard]] bool exports() const;
};

std::string labelOf(const std::string& file);

void printDiagnostic(Report& report, const answers::Diagnostic& diagnostic);
// The verdict, coloured by the status, and the extensions that the command heeded.
void printHeadline(Report& report, std::string_view verdict, const std::string& message);
void printSection(Report& report, const std::string& title, const Table& rows);
void printDetails(Report& report, const std::vector<std::string>& details);
void printMarks(Report& report, const std::vector<answers::Mark>& marks);
void printChannels(Report& report, const std::vector<answers::Channel>& channels);
// The steps, and the command that replays them after `before`.
void printTrace(Report& report, const std::string& title, const Steps& steps, const Steps& before = {});
// The run to what goes wrong, and a cycle that goes on from there.
void printEvidence(Report& report, const Steps& trace, const std::optional<Steps>& cycle = {});
void printSequel(Report& report, const Steps& trace, const std::string& title, const Steps& sequel);
void printViolated(Report& report, const answers::Violated& violated);
void printAssertions(Report& report, const std::vector<answers::Asserted>& assertions);
void printMarking(Report& report, const std::optional<answers::Marking>& fix);
void printOtherLock(Report& report, const std::optional<answers::OtherLock>& other);
// A command on the same document, ready to paste into a shell.
std::string commandLine(const Report& report, const std::string& command);

std::string replayCommand(const Report& report, const Steps& steps);

}  // namespace racetrack::cli
