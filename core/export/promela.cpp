#include <algorithm>
#include <map>
#include <set>

#include "base/output.hpp"
#include "export/export.hpp"
#include "export/identifiers.hpp"
#include "export/promela_model.hpp"
#include "export/states.hpp"

namespace racetrack {
namespace {

// Spin numbers processes, channels and the names of an mtype in one byte.
constexpr std::size_t kSpinLimit = 255;
constexpr std::uint32_t kLargestCapacity = 32767;
constexpr std::uint32_t kSpareCapacity = 4;
constexpr std::size_t kDefaultVectorSize = 1024;
// The verifier's own depth is 10,000 steps. It clears its whole stack first: about 50 MiB for this one.
constexpr std::uint32_t kSearchDepth = 1'000'000;

using Ends = std::pair<Participant, Participant>;  // The sender and the receiver.

Ends endsOf(Participant player, const Branch<ProcessId>& branch) {
  return branch.sends() ? Ends{player, branch.peer} : Ends{branch.peer, player};
}

std::vector<std::string> identifiersFor(const std::vector<std::string>& names, Budget& budget) {
  std::vector<std::string> spellings;
  spellings.reserve(names.size());
  for (const std::string& name : names) spellings.push_back(toIdentifier(name, "_"));
  return distinct(std::move(spellings), names, budget);
}

void requireAtMost(std::size_t limit, std::size_t count, const std::string& what) {
  if (count <= limit) return;
  throw CannotExport("Spin takes at most " + std::to_string(limit) + ' ' + what + ", and this model needs " +
                     std::to_string(count) + '.');
}

// Every name has a prefix, which keeps it clear of the keywords of Promela and of C.
class PromelaWriter {
 public:
  PromelaWriter(const Session& session, Budget& budget)
      : session_(session),
        graph_(session.processes.graph),
        budget_(budget),
        states_(graph_, budget),
        participants_(identifiersFor(session.names.participants, budget)),
        labels_(identifiersFor(session.names.labels, budget)),
        out_(budget) {}

  std::string write(std::uint32_t capacity, Backlog backlog) {
    if (isPlain())
      requireAtMost(kSpinLimit, session_.network.size() + (session_.queue.empty() ? 0 : 1), "processes");
    collectChannels();
    requireAtMost(kSpinLimit, channels_.size(), "channels");
    nameChannels();
    writeHeader(settle(capacity, backlog), backlog);
    writeDeclarations();
    if (!isPlain()) {
      PromelaNames names{participants_, labels_, {}};
      for (const auto& [ends, channel] : channels_) names.channels.emplace(ends, channel.name);
      writePromelaLoop(session_, names, out_, budget_);
      return out_.take();
    }
    for (const Located& located : session_.network) writeProcess(located);
    if (!session_.queue.empty()) writeInit();
    return out_.take();
  }

 private:
  struct Channel {
    std::string name;
    std::uint32_t waiting = 0;  // Messages in the first queue.
    bool written = false;
    bool read = false;
  };

  [[nodiscard]] bool isPlain() const { return session_.modelling.empty(); }

  void collectChannels() {
    for (const auto& [participant, process] : session_.network) {
      for (const ProcessId node : states_.from(process)) {
        for (const auto& branch : graph_.branches(node)) {
          if (!branch.sends() && !branch.reads()) continue;
          Channel& channel = channels_[endsOf(participant, branch)];
          (branch.sends() ? channel.written : channel.read) = true;
          usedLabels_.insert(branch.label);
        }
      }
    }
    for (const Message& message : session_.queue) {
      budget_.tick();
      ++channels_[{message.sender, message.receiver}].waiting;
      usedLabels_.insert(message.label);
    }
  }

  void nameChannels() {
    std::vector<std::string> names;
    for (const auto& [ends, channel] : channels_) {
      names.push_back("ch_" + participants_[index(ends.first)] + '_' + participants_[index(ends.second)]);
    }
    names = distinct(names, names, budget_);
    auto name = names.begin();
    for (auto& [ends, channel] : channels_) channel.name = *name++;
  }

  [[nodiscard]] std::uint32_t settle(std::uint32_t capacity, Backlog backlog) const {
    std::uint32_t longest = 0;
    for (const auto& [ends, channel] : channels_) longest = std::max(longest, channel.waiting);
    if (capacity == 0) capacity = std::max(backlog.atLeast, longest + kSpareCapacity);
    requireAtMost(kLargestCapacity, capacity, "messages in a channel");
    if (capacity < longest) {
      throw CannotExport("The capacity must be at least " + std::to_string(longest) +
                         ", since one channel starts with that many messages.");
    }
    return capacity;
  }

  [[nodiscard]] bool hasMtype() const { return usedLabels_.size() <= kSpinLimit; }

  void writeHeader(std::uint32_t capacity, Backlog backlog) {
    // Above the size of a state: the verifier pads each channel and process, and adds a few bytes to it.
    constexpr std::size_t kOverhead = 16;
    const std::size_t slot = hasMtype() ? 1 : sizeof(std::int32_t);
    const std::size_t bytes = channels_.size() * (capacity * slot + kOverhead) +
                              (session_.network.size() + session_.modelling.counters.size() +
                               session_.modelling.assertions.size() + 2) *
                                  kOverhead;
    out_ += isPlain() ? "/* To search for a deadlock" : "/* To search for a deadlock or a violation";
    out_ += ", save this as model.pml and run\n";
    out_ += " *   spin -a model.pml && cc -O2 -DSAFETY";
    if (bytes > kDefaultVectorSize) out_ += " -DVECTORSZ=" + std::to_string(bytes);
    // Without -b, a search that is cut at the depth still ends with "errors: 0".
    out_ += " -o pan pan.c && ./pan -b -m" + std::to_string(kSearchDepth) + '\n';
    out_ += isPlain() ? " * \"invalid end state\" is a deadlock"
                      : " * \"assertion violated\" names the check that fails";
    out_ += ", and \"errors: 0\" says that there is none.\n";
    if (!isPlain()) out_ += " * A participant that is locked while others go on for ever is not found.\n";
    out_ += " * A search that was cut shows neither: after \"depth limit reached\" raise -m,\n";
    out_ += " * and do not trust \"errors: 0\" after \"Search not completed\".\n";
    if (backlog.exact && capacity >= backlog.atLeast) {
      out_ += " * No run of the session needs longer channels, so the model has just its runs.\n */\n";
    } else if (!isPlain()) {
      out_ += " * Runs that need longer channels are left out. Each error is one of the session,\n";
      out_ += " * but the session may have one that is not found.\n */\n";
    } else {
      out_ += " * A full channel blocks its sender here, which it never does in the session.\n";
      out_ += " * The session may need longer channels, so the model may have a deadlock that the\n";
      out_ += " * session lacks, or lack one that it has.\n */\n";
    }
    out_ += "#define CAPACITY " + std::to_string(capacity) + '\n';
  }

  void writeDeclarations() {
    if (usedLabels_.empty()) return;
    out_ += hasMtype() ? "\nmtype = {\n" : "\n";
    for (const Label label : usedLabels_) {
      const std::string& name = labels_[index(label)];
      if (hasMtype()) {
        out_ += "  m_" + name + (label == *usedLabels_.rbegin() ? "" : ",");
      } else {
        out_ += "#define m_" + name + ' ' + std::to_string(index(label));
      }
      endLine(name, session_.names[label]);
    }
    out_ += hasMtype() ? "};\n\n" : "\n";
    for (const auto& [ends, channel] : channels_) {
      out_ += "chan " + channel.name + " = [CAPACITY] of { " + (hasMtype() ? "mtype" : "int") + " };\n";
    }
  }

  // Gives the user's name in a comment if the identifier differs from it.
  void endLine(const std::string& identifier, const std::string& name) {
    if (identifier != name) out_ += "  /* " + name + " */";
    out_ += "\n";
  }

  void writeProcess(const Located& located) {
    const std::string& name = participants_[index(located.participant)];
    out_ += (session_.queue.empty() ? "\nactive proctype p_" : "\nproctype p_") + name + "() {";
    endLine(name, session_.names[located.participant]);
    for (const auto& [ends, channel] : channels_) {
      if (ends.first == located.participant && channel.written) out_ += "  xs " + channel.name + ";\n";
      if (ends.second == located.participant && channel.read) out_ += "  xr " + channel.name + ";\n";
    }
    const std::vector<ProcessId>& nodes = states_.from(located.process);
    std::vector<bool> jumpedTo(nodes.size());
    for (const ProcessId node : nodes) {
      for (const auto& branch : graph_.branches(node)) {
        if (!fallsThrough(node)) jumpedTo[states_.number(branch.next)] = true;
      }
    }
    for (const ProcessId node : nodes) {
      if (node == ProcessId{} || graph_.optional(node) || jumpedTo[states_.number(node)])
        out_ += stateName(node) + ":\n";
      writeState(located.participant, node);
    }
    out_ += "}\n";
  }

  [[nodiscard]] bool fallsThrough(ProcessId node) const {
    const auto branches = graph_.branches(node);
    return branches.size() == 1 && states_.number(branches.front().next) == states_.number(node) + 1;
  }

  [[nodiscard]] std::string stateName(ProcessId node) const {
    if (node == ProcessId{}) return "end";
    return (graph_.optional(node) ? "end_s" : "s") + std::to_string(states_.number(node));
  }

  // A finished process blocks at a valid end state. To let it terminate would add states.
  void writeState(Participant player, ProcessId node) {
    const auto branches = graph_.branches(node);
    if (branches.empty()) out_ += "  false;\n";
    const bool selects = branches.size() > 1 || graph_.optional(node);
    if (selects) out_ += "  if\n";
    for (const auto& branch : branches) {
      budget_.tick();
      out_ += selects ? "  :: " : "  ";
      out_ += channels_.at(endsOf(player, branch)).name;
      out_ += (branch.sends() ? "!m_" : "?m_") + labels_[index(branch.label)];
      out_ += fallsThrough(node) ? ";\n" : "; goto " + stateName(branch.next) + ";\n";
    }
    if (graph_.optional(node)) writeEscapeIfBusy(player, node);
    if (selects) out_ += "  fi;\n";
  }

  // Spin's end states have no conditions. So when nobody can move, a reader that is not idle leaves its own.
  void writeEscapeIfBusy(Participant player, ProcessId node) {
    std::set<Participant> senders;
    for (const auto& branch : graph_.branches(node)) senders.insert(branch.peer);
    for (const Participant sender : senders) {
      out_ += "  :: timeout && nempty(" + channels_.at({sender, player}).name + "); false;\n";
    }
  }

  void writeInit() {
    out_ += "\ninit {\n  atomic {\n";
    for (const Message& message : session_.queue) {
      budget_.tick();
      out_ += "    " + channels_.at({message.sender, message.receiver}).name;
      out_ += "!m_" + labels_[index(message.label)] + ";\n";
    }
    for (const Located& located : session_.network) {
      out_ += "    run p_" + participants_[index(located.participant)] + "();\n";
    }
    out_ += "  }\n}\n";
  }

  const Session& session_;
  const ProcessGraph& graph_;
  Budget& budget_;
  States<ProcessId> states_;
  std::vector<std::string> participants_;
  std::vector<std::string> labels_;
  std::map<Ends, Channel> channels_;
  std::set<Label> usedLabels_;
  Output out_;
};

}  // namespace

std::string writePromela(const Session& session, std::uint32_t capacity, Backlog backlog, Budget& budget) {
  if (session.network.empty())
    throw CannotExport("A Promela model describes processes, and this document has only a type.");
  return PromelaWriter(session, budget).write(capacity, backlog);
}

}  // namespace racetrack
