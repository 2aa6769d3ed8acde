#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

// Racetrack's public C++ API: a request goes in, JSON comes out. docs/json.md describes the answers.
namespace racetrack {

using Settings = std::vector<std::pair<std::string, std::int32_t>>;

// Takes a line such as "3 s, 120,400 states, 35 MiB; settled: 1 of 2 assertions". It must not throw.
using Progress = std::function<void(const std::string&)>;

struct Request {
  // A command of the command line, such as infer, verify, project or step.
  std::string command = "check";

  // What it is about.
  std::string text;      // The document: UTF-8, or UTF-16 with a byte-order mark.
  std::string from;      // A format, such as session or scribble. If empty, the content tells.
  std::string protocol;  // Which to take, if the text has several. If empty, all that no other calls.
  Settings set;          // Values to take in place of those that the text's `let`s give.
  std::vector<std::string> optional;  // The roles of a protocol that may be left waiting, or `*` for all.
  bool ignoreData = false;            // Judge a protocol without its conditions on data.

  // Further texts. For compare the first is the new version. Any others are read together with the document.
  std::vector<std::string> other;
  std::vector<std::string> files;  // What places call `text` and each of `other`.
  std::string locked;              // Lines of `text` that count as an exercise, such as `1-3,7`.
  bool paper = false;              // Refuse marks, models and switches.

  // The switches.
  std::string races = "inactive";  // Or stable.
  bool noOrphans = false;
  bool fair = false;  // The premise `fair` in place of `bounded`.

  // The budget.
  double timeout = 30;                     // Seconds.
  std::uint32_t maxMemory = 2048;          // MiB.
  std::optional<std::uint64_t> maxStates;  // Over all phases of the request.

  // What is written.
  bool arrows = false;      // Print types with `p -> q : l` wherever a send is followed at once by its read.
  std::string to;           // convert: session, expanded, latex, dot, kmc or promela. derive: latex.
  bool standalone = false;  // latex: a whole document and not a fragment. certify: with the Coq library.
  std::uint32_t capacity = 0;          // promela: the length of each channel; 0 picks one.
  std::uint32_t at = 0;                // derive: the judgement to start from.
  std::optional<std::uint32_t> count;  // At most so many judgements, nodes of a graph, or equations.

  // For single commands.
  bool alternative = true;      // check: if the given type fails, look briefly for one that fits.
  bool assertions = true;       // check: judge the assertions too.
  std::string search = "auto";  // verify: auto, or one method alone: reduced or plain.
  std::string trace;            // step, graph: steps split by white space, `,` or `·`.
  bool followType = true;       // step, graph: if false, only the session moves, which is faster.
  std::string witnessFor;  // step: search with the whole budget for a run that lets this participant move.
  std::optional<std::uint32_t> seed;   // run: 1 if absent. chart, link.
  std::optional<std::uint32_t> steps;  // run: 1000 if absent. chart: 60.
  std::optional<std::uint32_t> runs;
  // what-if: bounded, end, players, inactive, inside-in-premise or inside-in-condition.
  std::string change;
  std::string role;  // convert: write this participant's process alone.

  // link.
  std::string url;  // Of the page.
  std::string view;
  bool embed = false;
  bool quiz = false;
  bool present = false;

  // monitor.
  std::string log;  // JSON lines or CSV.
  // If set, the log goes on with what this returns, up to an empty piece. It must not throw.
  std::function<std::string()> moreLog;
  std::string logName = "log";
  std::string fromField = "from";
  std::string toField = "to";
  std::string labelField = "label";
  std::string by;  // The field that splits the log into conversations.

  Progress progress;  // If set, it is called once a second.
};

// The command line's exit status.
enum class Status : std::uint8_t { Holds = 0, Fails = 1, BadInput = 2, Unknown = 3, Bug = 4 };

struct Response {
  Status status = Status::Holds;
  std::string json;  // One object on one line.
};

// Never throws, and keeps no state between calls, so threads may call it at once.
Response respond(const Request& request);

// The same for a JSON object with the fields of `Request`, where `trace` may also be a list.
Response respondToJson(std::string_view request, Progress progress = {});

std::string_view version();

}  // namespace racetrack
