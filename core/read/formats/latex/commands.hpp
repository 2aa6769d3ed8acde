#pragma once

#include <optional>
#include <string>
#include <string_view>

// What the usual commands of LaTeX mean for a session. Each is named without its backslash.
namespace racetrack::reader::latex {

// What to write for a symbol, a space or a font. Its argument, if it has one, is read as ordinary text.
std::optional<std::string> spellingOf(std::string_view command);

// Of a command that says nothing about a session, how many arguments to pass over.
std::optional<int> argumentsToSkip(std::string_view command);

bool isMathEnvironment(std::string_view name);
bool isVerbatimEnvironment(std::string_view name);
bool takesColumns(std::string_view environment);

}  // namespace racetrack::reader::latex
