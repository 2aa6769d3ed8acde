#include <string>

#include "read/formats/kmc/grammar.hpp"
#include "read/formats/kmc/parse.hpp"
#include "read/parse/machines.hpp"

namespace racetrack::reader {
namespace {

void markKeywords(Tokens& tokens) {
  for (std::uint32_t at = 1; at < tokens.size(); ++at) {
    if (!isName(tokens.kind(at))) continue;
    const std::string& word = tokens.name(at);
    char& kind = tokens.kinds[at];
    if (tokens.kind(at - 1) == kmc::kState && word == "graph") kind = kmc::kGraph;
    if (tokens.kind(at - 1) != '.') continue;
    if (word == "outputs") kind = kmc::kOutputs;
    if (word == "state") kind = kmc::kState;
    if (word == "marking") kind = kmc::kMarking;
    if (word == "end") kind = kmc::kEnd;
  }
}

class KmcMachines : public MachineAssembler {
 public:
  using MachineAssembler::MachineAssembler;

  void open(Match /*header*/) {
    number_ = std::to_string(machines_++);
    openMachine(tokens.symbols.intern(number_), 'P' + number_);
  }

  void add(Match match) {
    addTransition(nameOf(Part::Source),
                  {.shape = Shape::Prefix,
                   .action = direction(),
                   .peer = nameOf(Part::Peer),
                   .label = label(),
                   .span = tokens.span(match.first, match.last)},
                  nameOf(Part::Target));
  }

  void close(Match /*machine*/) {
    const Symbol start = nameOf(Part::Target);
    const std::optional<Unreached> unreached = closeMachine(start, spanOf(Part::Actor));
    if (!unreached) return;
    report.warning("unreachable-state", unreached->transition,
                   "machine " + number_ + " never reaches the state " +
                       inBackticks(tokens.symbols[unreached->state]) + " from its marking " +
                       inBackticks(tokens.symbols[start]));
  }

 private:
  std::uint32_t machines_ = 0;
  std::string number_;
};

using rules::Call;

// clang-format off
template <class Rule> struct MachineActions : rules::SharedActions<Rule> {};
template <> struct MachineActions<kmc::Opening> : Call<&KmcMachines::open> {};
template <> struct MachineActions<kmc::Transition> : Call<&KmcMachines::add> {};
template <> struct MachineActions<kmc::Machine> : Call<&KmcMachines::close> {};
// clang-format on

}  // namespace

Parsed parseKmcAutomata(Tokens& tokens, Report& report, Budget& budget) {
  markKeywords(tokens);
  KmcMachines assembler(tokens, report, budget);
  parseEntries<kmc::Machine, MachineActions>(assembler, [&](std::uint32_t at) {
    return tokens.kind(at + 1) == kmc::kOutputs || tokens.kind(at - 1) == kmc::kEnd;
  });
  return assembler.finishNetwork();
}

}  // namespace racetrack::reader
