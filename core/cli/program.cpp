#include "cli/program.hpp"

#include <algorithm>
#include <array>
#include <new>
#include <optional>

#include "base/unicode.hpp"
#include "cli/system.hpp"
#include "cli/text.hpp"
#include "cli/views.hpp"

namespace racetrack::cli {
namespace {

// One byte more than the API takes, so that it refuses an endless input.
constexpr std::size_t kMostBytesRead = (std::size_t{16} << 20U) + 1;

std::string readFile(const std::string& path) {
  const Input input(path);
  std::string text;
  for (std::string piece; text.size() < kMostBytesRead && !(piece = input.read()).empty();) text += piece;
  text.resize(std::min(text.size(), kMostBytesRead));
  return text;
}

// With standard error gone there is nobody to tell, and the answer may still get through.
void complain(std::string_view text) {
  try {
    write(Stream::Error, text);
  } catch (const SystemError&) {
  }
}

// It takes the place of the last. A line that wraps could not be rubbed out, so it is cut to fit.
void showProgress(const std::string& label, const std::string& line) {
  const std::size_t columns = columnsForProgress();
  if (columns == 0) return;
  complain("\r\x1b[K" +
           (displayWidth(label) + line.size() < columns ? label + line : line.substr(0, columns - 1)));
}

Status worse(Status one, Status other) {
  constexpr std::array kWorstFirst{Status::Bug, Status::BadInput, Status::Fails, Status::Unknown};
  for (const Status status : kWorstFirst) {
    if (one == status || other == status) return status;
  }
  return Status::Holds;
}

bool takesEscapes(Stream stream) { return isTerminal(stream) && environmentVariable("TERM") != "dumb"; }

bool isColored(const Invocation& invocation, Stream stream) {
  if (invocation.color != "auto") return invocation.color == "always";
  return takesEscapes(stream) && environmentVariable("NO_COLOR").empty();
}

// By its name and text, since a path has many spellings.
bool isExercise(const Invocation& invocation, const std::string& file, const std::string& name) {
  for (std::size_t at = 0; at < invocation.with.size(); ++at) {
    if (!('/' + invocation.with[at]).ends_with('/' + name)) continue;
    try {
      if (readFile(file) == invocation.request.other.at(at)) return true;
    } catch (const SystemError&) {
      return false;  // It gets its error as an answer.
    }
  }
  return false;
}

std::optional<std::vector<std::string>> asFolder(const Invocation& invocation, const std::string& path) {
  const bool takesFolders = (commandNamed(invocation.request.command)->traits & kManyFiles) != 0;
  return takesFolders && path != "-" ? filesIn(path) : std::nullopt;
}

// A folder stands for its files, less the hidden ones and the exercise. One that has none stays, and is
// refused.
void openFolders(Invocation& invocation) {
  std::vector<std::string> files;
  for (const std::string& path : invocation.files) {
    const std::size_t before = files.size();
    for (const std::string& name : asFolder(invocation, path).value_or(std::vector<std::string>{})) {
      const std::string file = path + (path.ends_with('/') ? "" : "/") + name;
      if (!name.starts_with('.') && !isExercise(invocation, file, name)) files.push_back(file);
    }
    std::sort(files.begin() + static_cast<std::ptrdiff_t>(before), files.end());
    if (files.size() == before) files.push_back(path);
  }
  invocation.files = std::move(files);
}

// They are read once, since one may be a pipe.
void readOthers(Invocation& invocation) {
  std::vector<std::string> others = invocation.with;
  if (!invocation.newer.empty()) others.insert(others.begin(), invocation.newer);
  Request& request = invocation.request;
  for (const std::string& file : others) {
    try {
      request.other.push_back(readFile(file));
    } catch (const SystemError& error) {
      throw BadRequest{"unreadable-file", "cannot read `" + file + "`: " + error.what()};
    }
    request.files.push_back(labelOf(file));
  }
}

Reply answerFor(const Invocation& invocation, const std::string& file) {
  Request request = invocation.request;
  request.files.insert(request.files.begin(), labelOf(file));
  if (asFolder(invocation, file)) {
    return {
        request,
        BadRequest{
            "unreadable-file",
            "this folder has no file to read; its hidden files, its folders and the exercise do not count"}};
  }
  std::string reading = "the file";
  const auto unreadable = [&](const std::string& reason) {
    return Reply(request, BadRequest{"unreadable-file", "cannot read " + reading + ": " + reason});
  };
  std::optional<Input> log;
  try {
    request.text = readFile(file);
    if (!invocation.traceFile.empty()) {
      reading = "the trace in `" + invocation.traceFile + "`";
      request.trace = readFile(invocation.traceFile);
      if (request.trace.size() == kMostBytesRead) throw SystemError("It is over 16 MiB");
    }
    if (!invocation.log.empty()) {
      reading = "the log `" + invocation.log + "`";
      log.emplace(invocation.log);
    }
  } catch (const SystemError& error) {
    return unreadable(error.what());
  }
  std::optional<std::string> broken;
  if (log) {
    request.logName = labelOf(invocation.log);
    request.moreLog = [&]() -> std::string {
      try {
        return log->read();
      } catch (const SystemError& error) {
        broken = error.what();
        return "";
      }
    };
  }
  bool shown = false;
  if (takesEscapes(Stream::Error)) {
    request.progress = [&](const std::string& line) {
      showProgress(harmless(request.command + " " + file) + " … ", line);
      shown = true;
    };
  }
  Reply reply(request);
  if (shown) showProgress("", "");
  return broken ? unreadable(*broken) : std::move(reply);
}

void printJson(const Invocation& invocation, const std::string& file, std::string json) {
  if (invocation.files.size() > 1 && !file.empty()) {
    JsonWriter field;
    field.field("file", file);
    json.insert(1, field.take() + ",");
  }
  json += '\n';
  write(Stream::Out, json);
}

void print(const Invocation& invocation, const std::string& file, Reply reply) {
  if (invocation.json) return printJson(invocation, file, reply.takeJson());
  Report report{invocation, file, reply.status(), Printer(isColored(invocation, Stream::Out)),
                Printer(isColored(invocation, Stream::Error))};
  report.replays = !reply.common().keptSets;
  (invocation.marks() ? printMarked : printReply)(report, reply);
  const std::string& text = report.out.text();
  if (invocation.files.size() > 1 && std::count(text.begin(), text.end(), '\n') > 1) report.out.gap();
  complain(report.errors.text());
  write(Stream::Out, text);

  if (report.exported == nullptr || report.exported->empty()) return;
  write(Stream::Out, *report.exported);
  if (report.exported->back() != '\n') write(Stream::Out, "\n");
}

Status run(Invocation invocation) {
  const std::string& command = invocation.request.command;
  if (!invocation.help.empty()) {
    write(Stream::Out, invocation.help);
    return Status::Holds;
  }
  if (!invocation.usageError.empty()) {
    print(invocation, "", Reply(invocation.request, BadRequest{"usage", invocation.usageError}));
    if (!invocation.json) complain("Try `racetrack " + command + (command.empty() ? "" : " ") + "--help`.\n");
    return Status::BadInput;
  }
  if (invocation.request.url.empty()) invocation.request.url = environmentVariable("RACETRACK_PUBLIC_URL");
  try {
    readOthers(invocation);
  } catch (const BadRequest& problem) {
    print(invocation, "", Reply(invocation.request, problem));
    return Status::BadInput;
  }
  openFolders(invocation);
  Status status = Status::Holds;
  for (const std::string& file : invocation.files) {
    Reply reply = answerFor(invocation, file);
    status = worse(status, reply.status());
    print(invocation, file, std::move(reply));
  }
  return status;
}

}  // namespace

int runProgram(const std::vector<std::string>& arguments) {
  const auto fail = [](Status status, const std::string& message) {
    complain("racetrack: error: " + harmless(message) + "\n");
    return static_cast<int>(status);
  };
  try {
    return static_cast<int>(run(parseArguments(arguments)));
  } catch (const SystemError& error) {
    return fail(Status::BadInput, std::string("cannot write the output: ") + error.what());
  } catch (const std::bad_alloc&) {
    return fail(Status::Unknown, "out of memory");
  } catch (const std::exception& error) {
    return fail(Status::Bug, std::string("a bug in Racetrack: ") + error.what());
  }
}

}  // namespace racetrack::cli
