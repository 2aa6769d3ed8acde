#pragma once

#include <span>

#include "api/answers/certify.hpp"
#include "api/answers/chart.hpp"
#include "api/answers/compare.hpp"
#include "api/answers/convert.hpp"
#include "api/answers/depth.hpp"
#include "api/answers/derive.hpp"
#include "api/answers/graph.hpp"
#include "api/answers/link.hpp"
#include "api/answers/monitor.hpp"
#include "api/answers/project.hpp"
#include "api/answers/properties.hpp"
#include "api/answers/read.hpp"
#include "api/answers/repair.hpp"
#include "api/answers/run.hpp"
#include "api/answers/step.hpp"
#include "api/answers/typing.hpp"
#include "api/answers/verify.hpp"
#include "api/answers/what_if.hpp"
#include "api/reply.hpp"

namespace racetrack {

// The table of commands. For each `Name` there is a struct `answers::NameResult`, a function
// `answers::answerName` that makes it, and in core/cli/views a function `printName` that shows it.
// clang-format off
#define RACETRACK_COMMANDS(ROW) \
  ROW(Check, "check", kTypes | kPaper | kManyFiles | kProjects, "Check the given type, or infer one if none is given") \
  ROW(Infer, "infer", kTypes | kPaper | kManyFiles | kProjects, "Ignore a given type and look for one") \
  ROW(Verify, "verify", kTypes | kManyFiles | kProjects | kKeepsSets, "Decide lock-freedom, typed or not") \
  ROW(Project, "project", kManyFiles | kJudges, "Find processes for a protocol, or say why there are none") \
  ROW(Properties, "properties", kManyFiles | kProjects, "List locks, orphans, bounds, unused branches and races") \
  ROW(Repair, "repair", kTypes | kManyFiles | kLater, "Find the smallest edits that make a session lock-free") \
  ROW(Compare, "compare", kTwoFiles | kProcess | kLater, "Say whether a new version can stand in for an old one") \
  ROW(Monitor, "monitor", kProjects | kLater, "Say whether a log is a run") \
  ROW(Derive, "derive", kTypes | kPaper | kProjects, "Print the typing derivation") \
  ROW(Certify, "certify", kTypes | kPaper | kWritesFile | kProjects | kLater, "Write a proof of the verdicts that Coq checks") \
  ROW(Step, "step", kOnModel, "List what is enabled after a trace") \
  ROW(Run, "run", kProjects | kLater, "Play random runs") \
  ROW(Depth, "depth", kJudges, "Print the depths of the given type") \
  ROW(Graph, "graph", kOnModel | kProcess, "Print the type and each process as an automaton") \
  ROW(Chart, "chart", kTypes | kLater, "Draw a run as a message sequence chart") \
  ROW(Link, "link", kTypes | kWritesFile | kProcess | kLater | kQuestion, "Print the link that opens the document in the playground") \
  ROW(Convert, "convert", kTypes | kOnModel | kKeepsAll | kProcess, "Write the document in another format") \
  ROW(WhatIf, "what-if", kTypes | kPaper | kProjects | kLater, "Change one rule, and show what then goes wrong") \
  ROW(Read, "read", kJudges | kProcess | kKeepsSets, "Only read the document, and report its mistakes")
// clang-format on

// What a row may say of its command.
inline constexpr unsigned kTypes = 1;         // It applies the typing rules, so it heeds every switch.
inline constexpr unsigned kManyFiles = 2;     // The command line takes several files.
inline constexpr unsigned kWritesFile = 4;    // Standard output is for another program.
inline constexpr unsigned kProjects = 8;      // Given a type alone, it works on its projection.
inline constexpr unsigned kJudges = 16;       // It can fail a protocol, as all with `kProjects` can.
inline constexpr unsigned kPaper = 32;        // It takes no model.
inline constexpr unsigned kOnModel = 64;      // It works on the projection only where that is a model.
inline constexpr unsigned kKeepsAll = 128;    // Its answer must hold all that the document says.
inline constexpr unsigned kProcess = 256;     // It takes a process alone too.
inline constexpr unsigned kTwoFiles = 512;    // The first of the request's `other` is a second document.
inline constexpr unsigned kLater = 1024;      // The page's first module leaves it out.
inline constexpr unsigned kKeepsSets = 2048;  // It takes a family that leaves a set to the state.
inline constexpr unsigned kQuestion = 4096;   // It takes an exercise that has no answer yet.

struct Command {
  std::string_view name;
  unsigned traits;
  std::string_view help;
  void (*answer)(Job&, Reply&);
};

// On the document, or on its projection if the command has the trait for that.
void answer(const Command& command, Job& job, Reply& reply);

// On a text that has errors, and so no document.
void answerUnread(const Command& command, const Request& request, const Reading& reading, Budget& budget,
                  Reply& reply);

std::span<const Command> commands();
// Null if there is none.
const Command* commandNamed(std::string_view name);

}  // namespace racetrack
