#include "cli/arguments.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <limits>

#include "api/commands.hpp"
#include "api/switches.hpp"
#include "cli/text.hpp"

namespace racetrack::cli {
namespace {

using Words = std::vector<std::string>;

constexpr const char* kAbout =
    "Racetrack checks and infers global types, and decides lock-freedom, for asynchronous sessions\n"
    "with input races.\n";
constexpr const char* kFooter = R"(Example:
  echo 'p[q!a] || q[p?a]' | racetrack infer -

Exit status:
  0 it holds, 1 it does not, 2 bad input or usage, 3 unknown, 4 a bug in Racetrack

`racetrack COMMAND --help` lists a command's own options.)";

[[noreturn]] void refuse(std::string_view flag, const std::string& wanted, const std::string& value) {
  throw CLI::ValidationError(std::string(flag) + " takes " + wanted + ", not `" + value + "`");
}

Words choicesOf(const Option& option) {
  if (option.choices == nullptr) return {};
  const std::vector<std::string_view> choices = option.choices();
  return {choices.begin(), choices.end()};
}

void take(const Option& option, const std::string& value, std::string& into) {
  const Words choices = choicesOf(option);
  if (!choices.empty() && std::find(choices.begin(), choices.end(), value) == choices.end())
    refuse(option.flag, "one of " + join(choices, ", "), value);
  into = value;
}

void take(const Option& option, const std::string& value, double& into) {
  char* stop = nullptr;
  into = std::strtod(value.c_str(), &stop);
  if (*stop != '\0' || !std::isfinite(into) || into <= 0) refuse(option.flag, "seconds, such as 2.5", value);
}

// CLI11's own conversion would take 010 for eight, and -1 for a very large number.
template <class Number>
void take(const Option& option, const std::string& value, Number& into) {
  const char* end = value.data() + value.size();
  const auto [stop, error] = std::from_chars(value.data(), end, into);
  if (error != std::errc() || stop != end)
    refuse(option.flag, "a whole number up to " + std::to_string(std::numeric_limits<Number>::max()), value);
}

template <class Number>
void take(const Option& option, const std::string& value, std::optional<Number>& into) {
  take(option, value, into.emplace());
}

CLI::Option* declare(CLI::App& command, const Option& option, bool& field) {
  const auto turnRound = [&field, value = !field] { field = value; };
  return command.add_flag_callback(std::string(option.flag), turnRound, std::string(option.help));
}

CLI::Option* declare(CLI::App& command, const Option& option, Settings& field) {
  const auto takeAll = [option, &field](const CLI::results_t& values) {
    for (const std::string& value : values) {
      const std::size_t sign = value.find('=');
      const char* end = value.data() + value.size();
      std::int32_t number = 0;
      const auto [stop, error] =
          std::from_chars(sign == std::string::npos ? end : value.data() + sign + 1, end, number);
      if (sign == 0 || error != std::errc() || stop != end)
        refuse(option.flag, "a name and an integer, such as n=5", value);
      field.emplace_back(value.substr(0, sign), number);
    }
    return true;
  };
  return command.add_option(std::string(option.flag), takeAll, std::string(option.help))
      ->type_name(std::string(option.shape))
      ->take_all();
}

CLI::Option* declare(CLI::App& command, const Option& option, Words& field) {
  const auto takeAll = [&field](const CLI::results_t& values) {
    field.insert(field.end(), values.begin(), values.end());
    return true;
  };
  return command.add_option(std::string(option.flag), takeAll, std::string(option.help))
      ->type_name(std::string(option.shape))
      ->take_all();
}

template <class Field>
CLI::Option* declare(CLI::App& command, const Option& option, Field& field) {
  const auto takeLast = [option, &field](const CLI::results_t& values) {
    take(option, values.back(), field);
    return true;
  };
  const std::string help =
      std::string(option.help) + (option.choices == nullptr ? "" : ": " + join(choicesOf(option), ", "));
  return command.add_option(std::string(option.flag), takeLast, help)
      ->type_name(std::string(option.shape))
      ->take_last()
      ->required(option.required);
}

CLI::Option* declareInRequest(CLI::App& command, const Option& option, Request& request) {
  return std::visit([&](auto field) { return declare(command, option, request.*field); }, option.field);
}

std::vector<std::string_view> colorChoices() { return {"auto", "always", "never"}; }

// The command line's own options set no field of a request.
constexpr Option kJson{"", {}, "--json", "", "Print one JSON object a line, for programs"};
constexpr Option kColor{"", {}, "--color", "", "Colour the output", "WHEN", colorChoices};
constexpr Option kTraceFile{"", {}, "--trace-file", "", "Read those steps from a file, or -", "FILE"};

// `name` is empty for the options that stand before a command.
void declareOptions(CLI::App& command, std::string_view name, Invocation& invocation) {
  const std::vector<Option> all = options();
  for (const Option& option : all) {
    if (!namesCommand(option.commands, name) || option.flag.empty()) continue;
    option.name == "log" ? declare(command, option, invocation.log)
                         : declareInRequest(command, option, invocation.request);
    if (option.name == "trace") declare(command, kTraceFile, invocation.traceFile);
  }
  declare(command, kJson, invocation.json);
  for (const Option& option : all) {
    if (option.name == "other") {
      declare(command, option, invocation.with);
    } else if (option.commands.empty() && !option.flag.empty()) {
      declareInRequest(command, option, invocation.request);
    }
  }
  declare(command, kColor, invocation.color);
  for (const Switch& each : switches()) {
    if (!name.empty() && !each.isHeededBy(name)) command.get_option(std::string(each.option.flag))->group("");
  }
}

void declareCommands(CLI::App& app, const Words& arguments, Invocation& invocation) {
  for (const Command& command : commands()) {
    CLI::App* declared = app.add_subcommand(std::string(command.name), std::string(command.help))
                             ->group("Commands")
                             ->footer("");
    // Declaring the options of all commands takes longer than most answers.
    if (std::find(arguments.begin(), arguments.end(), command.name) == arguments.end()) continue;
    const bool many = (command.traits & kManyFiles) != 0;
    const bool two = (command.traits & kTwoFiles) != 0;
    CLI::Option* file = declared->add_option(two ? "OLD" : "FILE", invocation.files,
                                             many ? "A document, a folder of them, or - for standard input"
                                                  : "A document, or - for standard input");
    file->type_name("");
    if (!many) file->expected(1)->allow_extra_args(false);
    if (two)
      declared->add_option("NEW", invocation.newer, "The version that is to take its place")->type_name("");
    declareOptions(*declared, command.name, invocation);
  }
}

// Empty if the command can be run.
std::string findMistake(const Invocation& invocation, const Words& extras) {
  const std::string& command = invocation.request.command;
  const Words& files = invocation.files;
  for (const std::string& extra : extras) {
    if (extra == "--") continue;
    if (extra.size() > 1 && extra[0] == '-') {
      return (command.empty() ? "there is" : command + " has") + " no option `" + extra + "`";
    }
    if (command.empty()) return "there is no command `" + extra + "`";
    return command + " got an argument too many, `" + extra + "`";
  }
  if (command.empty()) return "name a command, such as `racetrack check FILE`";
  if (files.empty()) return command + " needs a file, or `-` for standard input";
  if ((commandNamed(command)->traits & kTwoFiles) != 0 && invocation.newer.empty())
    return command + " needs two files, the old version and then the new";
  Words all = files;
  all.insert(all.end(), invocation.with.begin(), invocation.with.end());
  all.insert(all.end(), {invocation.newer, invocation.traceFile, invocation.log});
  if (std::count(all.begin(), all.end(), "-") > 1) return "standard input can be read only once";
  if (!invocation.traceFile.empty() && !invocation.request.trace.empty()) {
    return "give --trace or --trace-file, not both";
  }
  return "";
}

}  // namespace

Invocation parseArguments(const std::vector<std::string>& arguments) {
  Invocation invocation;
  CLI::App app(kAbout, "racetrack");
  app.allow_extras()->require_subcommand(0, 1)->footer(kFooter);
  app.set_help_flag("-h,--help", "Print this help");
  app.set_version_flag("--version", "racetrack " + std::string(version()), "Print the version");
  app.get_formatter()->label("SUBCOMMAND", "COMMAND");
  app.get_formatter()->label("Positionals", "Arguments");
  app.get_formatter()->label("REQUIRED", "(needed)");
  declareOptions(app, "", invocation);
  declareCommands(app, arguments, invocation);

  Words reversed(arguments.rbegin(), arguments.rend());
  if (!reversed.empty() && reversed.back() == "help") {
    reversed.pop_back();
    reversed.insert(reversed.begin(), "--help");
  }
  try {
    app.parse(reversed);
  } catch (const CLI::CallForVersion& call) {
    invocation.help = std::string(call.what()) + "\n";
  } catch (const CLI::CallForHelp&) {
    invocation.help = app.help();
  } catch (const CLI::ParseError& error) {
    invocation.usageError = error.what();
    // Parsing may have stopped before it came to the flag.
    invocation.json = std::find(arguments.begin(), arguments.end(), "--json") != arguments.end();
  }
  const std::vector<CLI::App*> chosen = app.get_subcommands();
  invocation.request.command = chosen.empty() ? "" : chosen.front()->get_name();
  if (invocation.help.empty() && invocation.usageError.empty()) {
    invocation.usageError = findMistake(invocation, app.remaining(true));
  }
  return invocation;
}

}  // namespace racetrack::cli
