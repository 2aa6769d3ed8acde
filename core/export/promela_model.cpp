#include "export/promela_model.hpp"

#include <algorithm>
#include <cstdlib>

#include "export/export.hpp"
#include "export/states.hpp"
#include "print/model.hpp"

namespace racetrack {
namespace {

// Promela computes in 32 bits, and a channel holds fewer than 2^15 messages.
constexpr std::int64_t kLargestNumber = INT32_MAX;
constexpr std::int64_t kLargestWeight = 1 << 16;

class LoopWriter {
 public:
  LoopWriter(const Session& session, const PromelaNames& names, Output& out, Budget& budget)
      : session_(session),
        graph_(session.processes.graph),
        modelling_(session.modelling),
        names_(names),
        states_(graph_, budget),
        out_(out) {}

  void write() {
    writeVariables();
    out_ += "\nactive proctype session() {\n";
    for (const Message& message : session_.queue)
      out_ += "  " + channel(message.sender, message.receiver) + '!' + label(message.label) + ";\n";
    out_ += "end:\n  do\n";
    writeChecks();
    for (const auto& [player, start] : session_.network) {
      out_ += "  /* " + session_.names[player] + " */\n";
      for (const ProcessId node : states_.from(start)) {
        for (const auto& branch : graph_.branches(node)) writeBranch(player, node, branch);
      }
      if (modelling_.canCrash(player)) writeCrash(player);
    }
    out_ += "  od\n}\n";
  }

 private:
  using Condition = std::function<std::string(ProcessId)>;  // Empty if it is false at that node.

  [[nodiscard]] std::string place(Participant who) const { return "at_" + names_.participants[index(who)]; }
  [[nodiscard]] std::string label(Label label) const { return "m_" + names_.labels[index(label)]; }
  [[nodiscard]] const std::string& channel(Participant sender, Participant receiver) const {
    return names_.channels.at({sender, receiver});
  }
  [[nodiscard]] std::string length(Participant sender, Participant receiver) const {
    return names_.channels.count({sender, receiver}) > 0 ? "len(" + channel(sender, receiver) + ')' : "0";
  }
  [[nodiscard]] std::string isAtNode(Participant who, ProcessId node) const {
    return place(who) + " == " + std::to_string(index(node));
  }
  [[nodiscard]] std::string crashed(Participant who) const {
    return modelling_.canCrash(who) ? place(who) + " == CRASHED" : "false";
  }

  static std::string when(bool holds) { return holds ? "true" : ""; }
  static void addCase(std::string& cases, const std::string& next) {
    if (!next.empty()) cases += (cases.empty() ? "" : " || ") + next;
  }

  std::string where(Participant who, const Condition& condition) {
    std::string cases;
    for (const auto& [participant, start] : session_.network) {
      if (participant != who) continue;
      for (const ProcessId node : states_.from(start)) {
        const std::string rest = condition(node);
        if (!rest.empty()) addCase(cases, isAtNode(who, node) + (rest == "true" ? "" : " && (" + rest + ')'));
      }
    }
    return cases.empty() ? "false" : '(' + cases + ')';
  }

  // In the session, where no channel is ever full.
  [[nodiscard]] std::string isLive(Participant player, const Branch<ProcessId>& branch) const {
    if (branch.reads()) return channel(branch.peer, player) + "?[" + label(branch.label) + ']';
    if (branch.action != Action::Detect) return when(branch.action != Action::Overlook);
    return crashed(branch.peer) + " && " + length(branch.peer, player) + " == 0";
  }

  [[nodiscard]] std::string canMove(Participant player, ProcessId node) const {
    std::string cases;
    for (const auto& branch : graph_.branches(node)) {
      if (isLive(player, branch) == "true") return "true";
      addCase(cases, isLive(player, branch));
    }
    return cases;
  }

  [[nodiscard]] std::string isBusy(Participant player, ProcessId node) const {
    if (!graph_.optional(node)) return when(!graph_.branches(node).empty());
    std::string cases;
    for (const auto& branch : graph_.branches(node)) {
      addCase(cases, length(branch.peer, player) + " > 0");
      if (branch.action == Action::Detect) addCase(cases, crashed(branch.peer));
    }
    return cases;
  }

  void define(const char* name, const std::function<std::string(Participant, ProcessId)>& condition) {
    (out_ += "#define ") += name;
    out_ += " (false";
    for (const Located& located : session_.network) {
      const Participant who = located.participant;
      const std::string cases = where(who, [&](ProcessId node) { return condition(who, node); });
      if (cases != "false") out_ += " \\\n  || " + cases;
    }
    out_ += ")\n";
  }

  void writeVariables() {
    out_ += "\n#define CRASHED " + std::to_string(graph_.size()) + '\n';
    for (const auto& [who, start] : session_.network) {
      out_ += graph_.size() <= UINT8_MAX ? "byte " : "int ";
      out_ += place(who) + " = " + std::to_string(index(start)) + ";\n";
    }
    for (std::size_t at = 0; at < modelling_.counters.size(); ++at) {
      out_ += "int count_" + std::to_string(at) + ";  /* ";
      out_ += print(session_.names, modelling_.counters[at].step) + " */\n";
    }
    out_ +=
        "\n/* Each is false, and only gives its name to a check that fails. */\nbool no_deadlock, in_range";
    for (std::size_t at = 1; at <= modelling_.assertions.size(); ++at)
      out_ += ", assertion_" + std::to_string(at);
    out_ += ";\n\n/* A failure is no move, and a full channel stops nobody here. */\n";
    define("SOMEBODY_CAN_MOVE", [&](Participant who, ProcessId node) { return canMove(who, node); });
    define("SOMEBODY_IS_BUSY", [&](Participant who, ProcessId node) { return isBusy(who, node); });
    define("OUT_OF_RANGE", [&](Participant, ProcessId node) { return when(isOutOfRange(session_, node)); });
  }

  std::string atom(const Formula& formula, const Formula::Part& part) {
    std::int64_t weights = 0;
    for (std::uint32_t at = part.first; part.kind == Formula::Kind::Queued && at < part.second; ++at)
      weights += std::min(std::abs(formula.lengths[at].weight), kLargestWeight + 1);
    if (weights > kLargestWeight || std::abs(part.least) > kLargestNumber)
      throw CannotExport("A number in an assertion is too large for Spin, which computes in 32 bits.");
    const Participant who{part.first};
    switch (part.kind) {
      case Formula::Kind::Constant: return part.first != 0 ? "true" : "false";
      case Formula::Kind::At:
        return where(who, [&](ProcessId at) { return when(isAt(session_, at, part.second)); });
      case Formula::Kind::Finished:
        return where(who, [&](ProcessId at) {
          return when(graph_.branches(at).empty() && !isOutOfRange(session_, at));
        });
      case Formula::Kind::Crashed: return crashed(who);
      case Formula::Kind::Counted:
        return "count_" + std::to_string(part.first) + " >= " + std::to_string(part.least);
      case Formula::Kind::Queued:
        return spellLengths(formula, part,
                            [&](const Formula::Length& of) { return length(of.sender, of.receiver); });
      default: throw std::logic_error("an assertion holds what no text can say");
    }
  }

  void writeChecks() {
    using Claim = Assertion::Kind;
    out_ += "  :: atomic { OUT_OF_RANGE -> assert(in_range) }\n";
    std::size_t number = 0;
    for (const Assertion& assertion : modelling_.assertions) {
      const std::string name = "assertion_" + std::to_string(++number);
      if (assertion.kind == Claim::Possibly || assertion.kind == Claim::AlwaysPossibly) {
        out_ += "  /* " + name + " is left out: no single state can break a `possibly`. */\n";
        continue;
      }
      if (assertion.kind == Claim::Finally)
        out_ += "  /* " + name + " is checked at each end. That an end can be reached is left out. */\n";
      out_ += assertion.kind == Claim::Finally ? "  :: atomic { !SOMEBODY_CAN_MOVE && " : "  :: atomic { ";
      out_ += assertion.kind == Claim::Never ? "(" : "!(";
      const auto spell = [&](const Formula::Part& part) { return atom(assertion.formula, part); };
      writeFormula(assertion.formula, {"!", " && ", " || "}, spell, out_);
      out_ += ") -> assert(" + name + ") }\n";
    }
    out_ += "#ifndef NO_DEADLOCK_CHECK\n";
    out_ += "  :: atomic { !SOMEBODY_CAN_MOVE && SOMEBODY_IS_BUSY -> assert(no_deadlock) }\n#endif\n";
  }

  void writeStep(const Communication& step, const std::string& guard, const std::string& effect,
                 const std::string& next) {
    out_ += "  :: atomic { " + guard + " -> " + effect;
    for (std::size_t at = 0; at < modelling_.counters.size(); ++at) {
      if (modelling_.counters[at].step != step.asCounted()) continue;
      const std::string counter = "count_" + std::to_string(at);
      out_ += counter + " = ";
      out_ += counter + " + (";
      out_ += counter + " < " +
              std::to_string(std::min<std::int64_t>(modelling_.counters[at].most, kLargestNumber));
      out_ += "); ";
    }
    out_ += place(step.player) + " = " + next + " }  /* " + print(session_.names, step) + " */\n";
  }

  void writeBranch(Participant player, ProcessId node, const Branch<ProcessId>& branch) {
    const Communication step = branch.by(player);
    const std::string here = isAtNode(player, node);
    const std::string next = std::to_string(index(branch.next));
    if (!branch.sends()) {
      const std::string live = isLive(player, branch);
      const std::string read =
          branch.reads() ? channel(branch.peer, player) + '?' + label(branch.label) + "; " : "";
      if (!live.empty()) writeStep(step, live == "true" ? here : here + " && " + live, read, next);
      return;
    }
    std::string room = here + " && " + length(player, branch.peer) + " < CAPACITY";
    if (modelling_.canCrash(branch.peer)) {
      writeStep(step, here + " && " + crashed(branch.peer), "", next);
      room += " && !(" + crashed(branch.peer) + ')';
    }
    writeStep(step, room, channel(player, branch.peer) + '!' + label(branch.label) + "; ", next);
    if (modelling_.canLose(player, branch.peer))
      writeStep({player, Action::Lose, branch.peer, branch.label}, here, "", next);
  }

  void writeCrash(Participant player) {
    std::string drop;
    for (const auto& [ends, name] : names_.channels) {
      if (ends.second == player)
        drop.append("do :: len(")
            .append(name)
            .append(") > 0 -> ")
            .append(name)
            .append("?_ :: else -> break od; ");
    }
    const std::string unfinished =
        where(player, [&](ProcessId at) { return when(!graph_.branches(at).empty()); });
    writeStep({player, Action::Crash}, unfinished, drop, "CRASHED");
  }

  const Session& session_;
  const ProcessGraph& graph_;
  const Modelling& modelling_;
  const PromelaNames& names_;
  States<ProcessId> states_;
  Output& out_;
};

}  // namespace

void writePromelaLoop(const Session& session, const PromelaNames& names, Output& out, Budget& budget) {
  LoopWriter(session, names, out, budget).write();
}

}  // namespace racetrack
