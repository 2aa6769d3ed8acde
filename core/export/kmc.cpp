#include <algorithm>

#include "base/output.hpp"
#include "export/export.hpp"
#include "export/identifiers.hpp"
#include "export/states.hpp"
#include "print/model.hpp"

namespace racetrack {
namespace {

bool isKmcWord(std::string_view word) {
  const auto allowed = [](char byte) { return isAsciiAlphanumeric(static_cast<unsigned char>(byte)); };
  return !word.empty() && word != "graph" && std::all_of(word.begin(), word.end(), allowed);
}

// KMC's labels have at most one sort: `ok(Int)` is `ok<Int>`. Empty if the label needs another name.
std::string faithfulSpelling(const std::string& label) {
  if (isKmcWord(label)) return label;
  const std::size_t open = label.find('(');
  if (open == std::string::npos) return {};
  const std::string head = label.substr(0, open);
  const std::string sort = label.substr(open + 1, label.size() - open - 2);
  return isKmcWord(head) && isKmcWord(sort) ? head + '<' + sort + '>' : std::string();
}

class KmcWriter {
 public:
  KmcWriter(const Session& session, Budget& budget)
      : session_(session), budget_(budget), states_(session.processes.graph, budget), out_(budget) {}

  std::string write() {
    numberMachines();
    spellLabels();
    for (const Located& machine : machines_) writeMachine(machine);
    return out_.take();
  }

 private:
  // A peer outside the network is a machine that has finished.
  void numberMachines() {
    numbers_.assign(session_.names.participants.size(), kNone);
    const auto add = [&](const Located& machine) {
      if (numbers_[index(machine.participant)] != kNone) return;
      numbers_[index(machine.participant)] = size32(machines_);
      machines_.push_back(machine);
    };
    for (const Located& located : session_.network) add(located);
    for (const Located& located : session_.network) {
      for (const ProcessId node : states_.from(located.process)) {
        for (const auto& branch : session_.processes.graph.branches(node)) add({branch.peer, ProcessId{}});
      }
    }
  }

  void spellLabels() {
    std::vector<std::string> faithful;
    for (const std::string& label : session_.names.labels) {
      faithful.push_back(faithfulSpelling(label));
      const std::string spelling = faithful.back().empty() ? toIdentifier(label, "") : faithful.back();
      labels_.push_back(spelling == "graph" ? "graph1" : spelling);
    }
    labels_ = distinct(std::move(labels_), faithful, budget_);
    for (std::size_t i = 0; i < labels_.size(); ++i) {
      if (faithful[i].empty()) out_ += "-- label " + labels_[i] + " is " + session_.names.labels[i] + '\n';
    }
  }

  void writeMachine(const Located& machine) {
    const ProcessGraph& graph = session_.processes.graph;
    const std::uint32_t number = numbers_[index(machine.participant)];
    const auto state = [&](ProcessId node) { return 'q' + std::to_string(states_.number(node)); };
    if (!out_.empty()) out_ += "\n";
    out_ += "-- machine " + std::to_string(number) + " is " + session_.names[machine.participant];
    out_ += "\n.outputs\n.state graph\n";
    if (machine.process == ProcessId{}) {
      out_ += "-- It has finished. KMC wants a transition, so here is one out of reach.\n";
      out_ += number == 0 ? "q1 1 ! never q0\n" : "q1 0 ! never q0\n";
    }
    for (const ProcessId node : states_.from(machine.process)) {
      if (graph.optional(node)) {
        throw CannotExport("KMC has no input that may never come, and " +
                           session_.names[machine.participant] +
                           " has one. Write `?` for `??` to export it as an input that must come.");
      }
      for (const auto& branch : graph.branches(node)) {
        out_ += state(node) + ' ' + std::to_string(numbers_[index(branch.peer)]);
        out_ += branch.sends() ? " ! " : " ? ";
        out_ += labels_[index(branch.label)] + ' ' + state(branch.next) + '\n';
      }
    }
    out_ += ".marking q0\n.end\n";
  }

  const Session& session_;
  Budget& budget_;
  States<ProcessId> states_;
  std::vector<Located> machines_;
  std::vector<std::uint32_t> numbers_;  // Of each participant's machine.
  std::vector<std::string> labels_;
  Output out_;
};

}  // namespace

std::string writeKmc(const Session& session, Budget& budget) {
  if (session.network.empty())
    throw CannotExport("KMC's automata describe processes, and this document has only a type.");
  if (!session.queue.empty()) {
    throw CannotExport(
        "KMC's automata start with empty channels, and this session starts with messages in its queue.");
  }
  if (session.modelling.hasFailures())
    throw CannotExport("KMC has no crashes and no lost messages. Take out each `may` to export the rest.");
  if (!session.modelling.assertions.empty())
    throw CannotExport("KMC has no assertions. Take out each `assert` to export the rest.");
  for (std::uint32_t node = 0; node < session.processes.graph.size(); ++node) {
    if (isOutOfRange(session, ProcessId{node}))
      throw CannotExport("KMC has no ranges, and this model has a call that leaves one.");
    for (const auto& branch : session.processes.graph.branches(ProcessId{node})) {
      if (!branch.hasPeer()) throw CannotExport("KMC has no timeouts, and this model has one.");
    }
  }
  return KmcWriter(session, budget).write();
}

}  // namespace racetrack
