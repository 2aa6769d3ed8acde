#include "search/versions/alike.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "terms/canonical.hpp"

namespace racetrack {
namespace {

struct Swap {
  Participant one;
  Participant other;

  Participant operator()(Participant p) const { return p == one ? other : p == other ? one : p; }
};

// Gives equal numbers to formulas that differ only in the order of what `and` and `or` join.
class FormulaNumbers {
 public:
  FormulaNumbers(const Modelling& modelling, Budget& budget) : modelling_(modelling), budget_(budget) {}

  std::set<std::pair<Assertion::Kind, std::int64_t>> ofAssertions(Swap swap) {
    std::set<std::pair<Assertion::Kind, std::int64_t>> all;
    for (const Assertion& assertion : modelling_.assertions)
      all.emplace(assertion.kind, of(assertion.formula, swap));
    return all;
  }

 private:
  using Key = std::vector<std::int64_t>;

  std::int64_t number(const Key& key) {
    budget_.passOverText(64 * key.size());
    return numbers_.emplace(key, numbers_.size()).first->second;
  }

  std::int64_t of(const Formula& formula, Swap swap) {
    using Kind = Formula::Kind;
    std::vector<Key> operands(formula.parts.size());
    std::vector<std::int64_t> numbers;
    for (const Formula::Part& part : formula.parts) {
      Key& key = operands[numbers.size()];
      if (part.kind == Kind::And || part.kind == Kind::Or || part.kind == Kind::Same) {
        for (const std::uint32_t side : {part.first, part.second}) {
          const bool joins = part.kind != Kind::Same && formula.parts[side].kind == part.kind;
          joins ? void(key.insert(key.end(), operands[side].begin(), operands[side].end()))
                : key.push_back(numbers[side]);
        }
        std::sort(key.begin(), key.end());
      } else {
        key = part.kind == Kind::Not ? Key{numbers[part.first]} : atom(formula, part, swap);
      }
      Key whole = key;
      whole.push_back(static_cast<std::int64_t>(part.kind));
      numbers.push_back(number(whole));
    }
    return numbers[formula.root];
  }

  Key atom(const Formula& formula, const Formula::Part& part, Swap swap) {
    if (part.isAboutParticipant()) return {index(swap(Participant{part.first})), part.second};
    if (part.kind == Formula::Kind::Counted) {
      const auto& [player, action, peer, label] = modelling_.counters[part.first].step;
      const bool hasPeer = action != Action::Timeout && action != Action::Crash;
      return {index(swap(player)), index(action), index(hasPeer ? swap(peer) : peer), index(label),
              part.least};
    }
    if (part.kind != Formula::Kind::Queued) return {part.first};
    Key key;
    for (std::uint32_t at = part.first; at < part.second; ++at) {
      const auto& [sender, receiver, weight] = formula.lengths[at];
      key.push_back(number({index(swap(sender)), index(swap(receiver)), weight, -1}));
    }
    std::sort(key.begin(), key.end());
    key.push_back(part.least);
    return key;
  }

  const Modelling& modelling_;
  Budget& budget_;
  std::map<Key, std::int64_t> numbers_;
};

// The old processes get participants of their own, after the others, so that one minimal graph holds both.
Session withVersionsApart(Session both, Budget& budget) {
  const std::uint32_t count = size32(both.names.participants);
  both.names.participants.resize(2 * std::size_t{count});
  for (std::size_t at = both.network.size() / 2; at < both.network.size(); ++at)
    both.network[at].participant = Participant{count + index(both.network[at].participant)};
  // Each version has its own arrival for a call that is out of range.
  Modelling& modelling = both.modelling;
  std::map<std::pair<std::vector<std::uint32_t>, std::string>, std::uint32_t> first;
  for (std::vector<std::uint32_t>* arrivals : {&modelling.arrivalOfBranch, &modelling.arrivalAtStart}) {
    for (std::uint32_t& arrival : *arrivals) {
      const auto& [places, outOfRange, hearing] = modelling.arrivals[arrival];
      if (!outOfRange.empty()) arrival = first.emplace(std::pair(places, outOfRange), arrival).first->second;
    }
  }
  both.type.reset();
  return canonical(both, budget);
}

class Likeness {
 public:
  Likeness(const Session& both, Budget& budget)
      : count_(size32(both.names.participants)),
        session_(withVersionsApart(both, budget)),
        budget_(budget),
        formulas_(session_.modelling, budget),
        starts_(2 * std::size_t{count_}) {
    for (const auto& [participant, process] : session_.network) starts_[index(participant)] = process;
  }

  [[nodiscard]] bool hasChanged(Participant p) const {
    return starts_[index(p)] != starts_[count_ + index(p)];
  }

  bool allows(Swap swap) {
    const Modelling& modelling = session_.modelling;
    const auto staysLossy = [&](const auto& channel) {
      return modelling.canLose(swap(channel.first), swap(channel.second));
    };
    return modelling.canCrash(swap.one) == modelling.canCrash(swap.other) &&
           std::all_of(modelling.mayLose.begin(), modelling.mayLose.end(), staysLossy) &&
           channelsUnder(swap) == channelsUnder({}) && keepsProcesses(swap) &&
           formulas_.ofAssertions(swap) == formulas_.ofAssertions({});
  }

 private:
  [[nodiscard]] std::map<std::pair<Participant, Participant>, std::vector<Label>> channelsUnder(
      Swap swap) const {
    std::map<std::pair<Participant, Participant>, std::vector<Label>> channels;
    for (const auto& [sender, label, receiver] : session_.queue)
      channels[{swap(sender), swap(receiver)}].push_back(label);
    return channels;
  }

  // Each process, with the two swapped in it, must be that of the participant's image, in both versions.
  bool keepsProcesses(Swap swap) {
    const ProcessGraph& graph = session_.processes.graph;
    const auto copyOf = [&](ProcessId node) {
      return node == ProcessId{} ? node : ProcessId{index(node) + graph.size() - 1};
    };
    ProcessGraph doubled = graph;
    for (std::uint32_t number = 1; number < graph.size(); ++number) {
      const ProcessId node{number};
      std::vector<Branch<ProcessId>> branches(graph.branches(node).begin(), graph.branches(node).end());
      for (Branch<ProcessId>& branch : branches) {
        if (branch.hasPeer()) branch.peer = swap(branch.peer);
        branch.next = copyOf(branch.next);
      }
      doubled.setArrival(doubled.add({}, branches, graph.optional(node)), graph.arrival(node));
    }
    const std::vector<ProcessId> image = minimise<ProcessId>(doubled, starts_, budget_).image;
    for (std::uint32_t at = 0; at < starts_.size(); ++at) {
      const std::uint32_t swapped = at - at % count_ + index(swap(Participant{at % count_}));
      if (image[index(copyOf(starts_[at]))] != image[index(starts_[swapped])]) return false;
    }
    return true;
  }

  std::uint32_t count_;
  Session session_;
  Budget& budget_;
  FormulaNumbers formulas_;
  std::vector<ProcessId> starts_;  // By participant, the new and then the old.
};

}  // namespace

std::vector<std::vector<Participant>> changedInClasses(const Session& both, std::size_t most,
                                                       Budget& budget) {
  Likeness likeness(both, budget);
  std::vector<std::vector<Participant>> classes;
  for (std::uint32_t number = 0; number < both.names.participants.size(); ++number) {
    const Participant participant{number};
    if (!likeness.hasChanged(participant)) continue;
    const auto isAlike = [&](const std::vector<Participant>& members) {
      return classes.size() <= most && likeness.allows({members.front(), participant});
    };
    const auto own = std::find_if(classes.begin(), classes.end(), isAlike);
    (own == classes.end() ? classes.emplace_back() : *own).push_back(participant);
  }
  return classes;
}

}  // namespace racetrack
