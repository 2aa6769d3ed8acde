#include "api/options.hpp"

#include <algorithm>
#include <array>

#include "api/answers/link.hpp"
#include "api/answers/what_if.hpp"
#include "api/formats.hpp"
#include "api/switches.hpp"
#include "explain/english.hpp"
#include "export/chart/chart.hpp"
#include "search/freedom/group_verifier.hpp"

namespace racetrack {
namespace {

std::vector<std::string_view> methods() {
  const auto names = namesOf(Method{});
  return {names.begin(), names.end()};
}

std::vector<std::string_view> proofFormats() { return {"latex"}; }

// clang-format off
constexpr std::array kOptions{
    Option{"from", &Request::from, "--from", "", "Do not guess the format", "FORMAT", readableFormats},
    Option{"protocol", &Request::protocol, "--protocol", "", "Scribble: take this protocol alone", "NAME"},
    Option{"optional", &Request::optional, "--optional", "",
           "Let this role, or '*', wait for ever; may be repeated", "ROLE"},
    Option{"ignoreData", &Request::ignoreData, "--ignore-data", "", "Scribble: leave out conditions on data"},
    Option{"set", &Request::set, "--set", "", "Give a `let` another value; may be repeated", "NAME=N"},
    Option{"other", &Request::other, "--with", "", "Read this exercise with each document; may be repeated", "FILE"},
    Option{"files", &Request::files, "", "", "What places call `text` and each of `other`"},
    Option{"locked", &Request::locked, "--locked", "", "These lines are an exercise, as in 1-3,7", "LINES"},
    Option{"paper", &Request::paper, "--paper", "", "Refuse marks, models and switches"},
    Option{"arrows", &Request::arrows, "--arrows", "", "Print types with p -> q : l where they can be"},
    Option{"timeout", &Request::timeout, "--timeout", "", "Give up after so long (default 30)", "SECONDS"},
    Option{"maxMemory", &Request::maxMemory, "--max-memory", "", "Give up at N MiB (default 2048)"},
    Option{"maxStates", &Request::maxStates, "--max-states", "", "Give up after N states"},
    Option{"alternative", &Request::alternative, "--no-alternative", "check",
           "If the type fails, look for no other"},
    Option{"assertions", &Request::assertions, "--no-assertions", "check", "Judge the typing alone"},
    Option{"search", &Request::search, "--search", "verify", "How to decide", "METHOD", methods},
    Option{"at", &Request::at, "--at", "derive", "Start from judgement N (default 0)"},
    Option{"count", &Request::count, "--count", "derive", "Print at most N judgements, the nearest first"},
    Option{"to", &Request::to, "--to", "derive", "Write a proof tree", "FORMAT", proofFormats},
    Option{"to", &Request::to, "--to", "convert", "The format", "FORMAT", writableFormats, true},
    Option{"to", &Request::to, "--to", "chart", "The format", "FORMAT", chart::formats, true},
    Option{"role", &Request::role, "--role", "convert", "LaTeX, DOT: write this one's process alone", "NAME"},
    Option{"standalone", &Request::standalone, "--standalone", "derive convert chart",
           "LaTeX: write a whole document, not a fragment"},
    Option{"standalone", &Request::standalone, "--standalone", "certify",
           "Include the Coq library, so that the file needs only coqc"},
    Option{"capacity", &Request::capacity, "--capacity", "convert", "Promela: each channel holds N messages"},
    Option{"trace", &Request::trace, "--trace", "step graph chart link",
           "Take these steps first, such as 'p!q.a q?p.a'", "STEPS"},
    Option{"followType", &Request::followType, "--no-follow-type", "step graph",
           "Move the session alone, which is faster"},
    Option{"witnessFor", &Request::witnessFor, "--witness-for", "step",
           "Search at length for a run that lets this participant move", "NAME"},
    Option{"count", &Request::count, "--count", "step",
           "Give only the N nearest equations of each kind, and no document"},
    Option{"count", &Request::count, "--count", "graph", "Print at most N nodes of each"},
    Option{"seed", &Request::seed, "--seed", "run", "The seed of the first run (default 1)"},
    Option{"steps", &Request::steps, "--steps", "run", "Stop each run after N steps (default 1000)"},
    Option{"seed", &Request::seed, "--seed", "chart link", "Show the random run with this seed"},
    Option{"steps", &Request::steps, "--steps", "chart", "Stop a random run after N steps (default 60)"},
    Option{"url", &Request::url, "--url", "link", "The page's address (default $RACETRACK_PUBLIC_URL)", "URL"},
    Option{"view", &Request::view, "--view", "link", "The view to open", "VIEW", answers::views},
    Option{"embed", &Request::embed, "--embed", "link", "A compact page, for an iframe"},
    Option{"quiz", &Request::quiz, "--quiz", "link", "Hide the verdicts until they are revealed"},
    Option{"present", &Request::present, "--present", "link", "Hide the editor, and enlarge the views"},
    Option{"runs", &Request::runs, "--runs", "run", "Play N runs and count their outcomes"},
    Option{"log", &Request::log, "--log", "monitor", "The messages, as JSON lines or CSV; - for a pipe", "FILE",
           nullptr, true},
    Option{"logName", &Request::logName, "", "monitor", "What places call the log"},
    Option{"fromField", &Request::fromField, "--from-field", "monitor", "The sender's field (default from)", "FIELD"},
    Option{"toField", &Request::toField, "--to-field", "monitor", "The receiver's field (default to)", "FIELD"},
    Option{"labelField", &Request::labelField, "--label-field", "monitor", "The label's field (default label)", "FIELD"},
    Option{"by", &Request::by, "--by", "monitor", "Split the log into conversations by this field", "FIELD"},
    Option{"count", &Request::count, "--count", "monitor", "List the last N messages that fit"},
    Option{"change", &Request::change, "--change", "what-if", "What to change", "RULE", answers::changes, true},
};
// clang-format on

void validateChoice(const Option& option, const Request& request) {
  const auto field = std::get<std::string Request::*>(option.field);
  if (!option.required && request.*field == Request{}.*field) return;
  std::vector<std::string> names;
  for (const std::string_view choice : option.choices()) {
    if (request.*field == choice) return;
    names.push_back(backticked(choice));
  }
  throw BadRequest{"usage", backticked(option.name) + " must be " + listed(names, "or", names.size())};
}

void refuseSwitches(const Request& request) {
  const auto refuse = [](const std::string& flag) {
    throw BadRequest{"beyond-paper", backticked(flag) + " goes beyond the paper, and `--paper` refuses that"};
  };
  for (const Switch& each : switches()) {
    if (each.isOn(request)) refuse(each.flag());
  }
  if (!request.optional.empty()) refuse("--optional");
}

}  // namespace

bool namesCommand(std::string_view list, std::string_view command) {
  return !command.empty() &&
         (" " + std::string(list) + " ").find(" " + std::string(command) + " ") != std::string::npos;
}

std::vector<Option> options() {
  std::vector<Option> all;
  for (const Switch& each : switches()) all.push_back(each.option);
  all.insert(all.end(), kOptions.begin(), kOptions.end());
  return all;
}

Limits limitsOf(const Request& request) {
  return {request.timeout, request.maxStates.value_or(UINT64_MAX), std::uint64_t{request.maxMemory} << 20U};
}

void validate(const Request& request) {
  for (const Option& option : options()) {
    if (option.choices != nullptr && option.isFor(request.command)) validateChoice(option, request);
  }
  if (request.paper) refuseSwitches(request);
  if (!(request.timeout > 0)) throw BadRequest{"usage", "`timeout` must be a number of seconds above 0"};
}

}  // namespace racetrack
