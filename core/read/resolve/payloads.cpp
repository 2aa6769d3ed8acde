#include "read/resolve/payloads.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "read/text/symbols.hpp"

namespace racetrack::reader {
namespace {

// The stem of a label, and then each part of its payload.
std::vector<std::string_view> partsOfLabel(std::string_view label) {
  std::vector<std::string_view> parts;
  for (std::size_t end = 0; (end = label.find_first_of("(,)")) != std::string_view::npos;
       label.remove_prefix(end + 1))
    parts.push_back(label.substr(0, end));
  return parts;
}

// `Int` names a sort, where `x` and `N` may be variables.
bool mayBeVariable(std::string_view part) {
  return !isNumeral(part) && !(part.size() > 1 && part[0] >= 'A' && part[0] <= 'Z');
}

// The first name of a label where the other has a number, if they differ in nothing else.
std::string_view nameForNumber(std::string_view label, std::string_view other) {
  const std::vector<std::string_view> parts = partsOfLabel(label);
  const std::vector<std::string_view> others = partsOfLabel(other);
  if (parts.empty() || parts.size() != others.size() || parts[0] != others[0]) return {};
  std::string_view name;
  for (std::size_t at = parts.size(); at-- > 1;) {
    if (parts[at] == others[at]) continue;
    if (!mayBeVariable(parts[at]) || !isNumeral(others[at])) return {};
    name = parts[at];
  }
  return name;
}

// By label: the first with its stem if some of those have names and some have numbers, or else `kNone`.
// Empty if there are none such. Labels are sorted, so those with one stem are neighbours.
std::vector<std::uint32_t> mixedStems(const std::vector<std::string>& labels, Budget& budget) {
  std::vector<std::uint32_t> stems;
  for (std::uint32_t first = 0, end = 0; first < labels.size(); first = std::max(end, first + 1)) {
    const std::string_view stem = std::string_view(labels[first]).substr(0, labels[first].find('(') + 1);
    bool names = false;
    bool numbers = false;
    for (end = first; !stem.empty() && end < labels.size() && labels[end].starts_with(stem); ++end) {
      budget.tick();
      const std::vector<std::string_view> parts = partsOfLabel(labels[end]);
      names = names || std::any_of(parts.begin() + 1, parts.end(), mayBeVariable);
      numbers = numbers || std::any_of(parts.begin() + 1, parts.end(), isNumeral);
    }
    if (!names || !numbers || end == first + 1) continue;
    stems.resize(labels.size(), kNone);
    for (std::uint32_t at = first; at < end; ++at) stems[at] = first;
  }
  return stems;
}

class PayloadChecker {
 public:
  PayloadChecker(const Document& document, std::vector<std::uint32_t> stems, Budget& budget)
      : document_(document), session_(document.session), stems_(std::move(stems)), budget_(budget) {}

  void check(Report& report) {
    collect();
    for (const auto& [channel, labels] : channels_) {
      for (const auto& [label, ends] : labels) {
        const bool sent = ends.read == kNone;
        if (ends.isMatched() || !hasName(label)) continue;
        // A plain queue may be what a run has left, and its reader has then moved on.
        if (sent && ends.sent == kNone && !document_.elaborated) continue;
        for (const auto& [other, otherEnds] : labels) {
          budget_.tick();
          // An input that is never sent does no harm as long as all that is sent is read.
          if (sent ? otherEnds.read == kNone : otherEnds.read != kNone) continue;
          const std::string_view name = nameForNumber(session_.names[label], session_.names[other]);
          if (!name.empty()) return refuse(name, label, other, ends, channel, report);
        }
      }
    }
  }

 private:
  struct Channel {
    Participant sender;
    Participant receiver;
    std::uint32_t stem;
    auto operator<=>(const Channel&) const = default;
  };
  // A branch at each end that has a label.
  struct Ends {
    std::uint32_t sent = kNone;
    std::uint32_t read = kNone;
    bool queued = false;
    [[nodiscard]] bool isMatched() const { return read != kNone && (sent != kNone || queued); }
  };

  [[nodiscard]] bool hasName(Label label) const {
    const std::vector<std::string_view> parts = partsOfLabel(session_.names[label]);
    return std::any_of(parts.begin() + 1, parts.end(), mayBeVariable);
  }

  Ends& endsOf(Participant sender, Participant receiver, Label label) {
    return channels_[{sender, receiver, stems_[index(label)]}][label];
  }

  void collect() {
    const ProcessGraph& graph = session_.processes.graph;
    std::vector<std::uint32_t> visitedFor(graph.size(), kNone);
    for (const auto& [who, start] : session_.network) {
      for (std::vector<ProcessId> work{start}; !work.empty();) {
        const ProcessId node = work.back();
        work.pop_back();
        if (std::exchange(visitedFor[index(node)], index(who)) == index(who)) continue;
        for (const auto& branch : graph.branches(node)) {
          budget_.tick();
          work.push_back(branch.next);
          if (!branch.hasPeer() || stems_[index(branch.label)] == kNone) continue;
          (branch.sends() ? endsOf(who, branch.peer, branch.label).sent
                          : endsOf(branch.peer, who, branch.label).read) = graph.numberOf(branch);
        }
      }
    }
    for (const auto& [sender, label, receiver] : session_.queue) {
      if (stems_[index(label)] != kNone) endsOf(sender, receiver, label).queued = true;
    }
  }

  void refuse(std::string_view name, Label label, Label other, const Ends& ends, const Channel& channel,
              Report& report) const {
    const bool sent = ends.read == kNone;
    const std::uint32_t branch = sent ? ends.sent : ends.read;
    const Names& names = session_.names;
    const std::string variable(name);
    const std::string message =
        inBackticks(name) + " has no value here, so the label is " + inBackticks(names[label]) +
        " as it stands, but " + inBackticks(names[sent ? channel.receiver : channel.sender]) +
        (sent ? " reads" : " sends") + " a number there, as in " + inBackticks(names[other]) +
        "; write a number, or bind it with " + inBackticks("sum " + variable + " in …:") +
        ", a parameter or " + inBackticks("let " + variable + " = …");
    const SourceMap& places = document_.places;
    if (branch == kNone) return report.error("undefined-name", places.network, message);
    report.error("undefined-name", places.processBranches[branch],
                 places.copies.annotate(message, places.processCopies[branch]));
  }

  const Document& document_;
  const Session& session_;
  std::vector<std::uint32_t> stems_;
  Budget& budget_;
  std::map<Channel, std::map<Label, Ends>> channels_;
};

}  // namespace

void refuseUnboundPayloads(const Document& document, Report& report, Budget& budget) {
  std::vector<std::uint32_t> stems = mixedStems(document.session.names.labels, budget);
  if (!stems.empty()) PayloadChecker(document, std::move(stems), budget).check(report);
}

}  // namespace racetrack::reader
