#include <array>
#include <string>

#include "read/formats/session/pasting.hpp"
#include "read/formats/session/patterns.hpp"

namespace racetrack::reader {
namespace {

// A word that shows a language, where no session could have it.
struct Giveaway {
  std::string_view word;
  bool (*fits)(const Tokens& tokens, std::uint32_t at);
  const char* language;
  const char* advice;
};

bool headsDiagram(const Tokens& tokens, std::uint32_t at) {
  const char next = tokens.kind(at + 1);
  return tokens.startsLine(at) && (next == kOther || isName(next)) && !native::startsEquation(tokens, at + 1);
}
bool headsFlowchart(const Tokens& tokens, std::uint32_t at) {
  return headsDiagram(tokens, at) && isOneOf(tokens.text(at + 1), "TD", "TB", "BT", "LR", "RL");
}
bool followsAtSign(const Tokens& tokens, std::uint32_t at) { return at > 0 && tokens.text(at - 1) == "@"; }
bool declaresProcess(const Tokens& tokens, std::uint32_t at) {
  using namespace rules;  // NOLINT(google-build-using-namespace): a grammar is written in its words.
  return matches<Name, one<'('>, Contents<>, string<')', '{'>>(tokens, at + 1);
}
bool declaresLabels(const Tokens& tokens, std::uint32_t at) {
  return tokens.kind(at + 1) == '=' && tokens.kind(at + 2) == '{' && tokens.startsLine(at);
}
bool declaresVariables(const Tokens& tokens, std::uint32_t at) {
  return headsDiagram(tokens, at) && tokens.source.find("- MODULE ") != std::string_view::npos;
}

constexpr const char* kAsArrows = "write its messages as arrows, as in `A -> B : hello; B -> A : {yes, no}`";
constexpr const char* kAsProcesses =
    "write each participant as a process, as in `p[q!a; q?b] || q[p?a; p!b]`";
constexpr std::array kGiveaways{
    Giveaway{"sequenceDiagram", headsDiagram, "Mermaid", kAsArrows},
    Giveaway{"stateDiagram", headsDiagram, "Mermaid", kAsProcesses},
    Giveaway{"flowchart", headsFlowchart, "Mermaid", kAsProcesses},
    Giveaway{"graph", headsFlowchart, "Mermaid", kAsProcesses},
    Giveaway{"startuml", followsAtSign, "PlantUML", kAsArrows},
    Giveaway{"mtype", declaresLabels, "Promela", kAsProcesses},
    Giveaway{"proctype", declaresProcess, "Promela", kAsProcesses},
    Giveaway{"EXTENDS", declaresVariables, "TLA+", kAsProcesses},
    Giveaway{"VARIABLE", declaresVariables, "TLA+", kAsProcesses},
    Giveaway{"VARIABLES", declaresVariables, "TLA+", kAsProcesses},
};

}  // namespace

void refuseOtherLanguages(const Tokens& tokens, Report& report) {
  for (const Giveaway& giveaway : kGiveaways) {
    const Symbol word = tokens.symbols.find(giveaway.word);
    if (word == kNone) continue;
    // A session that has the word as a name has a sign beside its first use.
    std::uint32_t at = 0;
    while (tokens.symbol(at) != word) ++at;
    if (isDirection(tokens.kind(at - 1)) || !giveaway.fits(tokens, at)) continue;
    report.fatal("unknown-notation", tokens.span(at),
                 std::string("this is ") + giveaway.language + ", which is not read; " + giveaway.advice);
  }
}

}  // namespace racetrack::reader
