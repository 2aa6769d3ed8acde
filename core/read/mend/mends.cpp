#include "read/mend/mends.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "read/mend/written_text.hpp"
#include "read/resolve/models.hpp"
#include "read/resolve/respeller.hpp"
#include "terms/canonical.hpp"
#include "terms/written.hpp"

namespace racetrack {
namespace reader {
namespace {

constexpr std::size_t kMostSites = 300;
constexpr std::size_t kMostWanted = 24;  // Of each kind, at each site.
constexpr std::size_t kMostDestinations = 12;
constexpr std::size_t kLongestCopied = 120;

// A branch of a participant's process. In a family, several may have one place in the text.
struct Site {
  std::uint32_t distance;  // From the evidence.
  Participant player;
  ProcessId node;
  const Branch<ProcessId>* branch;
};

// A step that answers one which somebody else has.
struct Wanted {
  Communication step;
  const Branch<ProcessId>* answered;  // Null for a message of the first queue.
};

class Mender {
 public:
  Mender(const Reading& reading, Budget& budget)
      : reading_(reading),
        places_(reading.document.value().places),
        session_(reading.document.value().session),
        graph_(session_.processes.graph),
        budget_(budget),
        text_(reading, budget) {
    for (const Message& message : session_.queue)
      wanted_[message.receiver].emplace(
          Communication{message.receiver, Action::Receive, message.sender, message.label}, nullptr);
    for (const auto& [who, start] : session_.network) {
      forEachBranch(graph_, start, budget, [&, who = who](ProcessId, const Branch<ProcessId>& branch) {
        if (!branch.sends() && !branch.reads()) return;
        wanted_[branch.peer].emplace(
            Communication{branch.peer, branch.sends() ? Action::Receive : Action::Send, who, branch.label},
            &branch);
        steps_.emplace(branch.by(who), &branch);
      });
    }
  }

  std::vector<Fix> mend(const Suspicion& suspicion) {
    const std::vector<Site> sites = sitesNear(suspicion);
    respellEverywhere();
    for (const Site& site : sites) change(site);
    for (const Site& site : sites) add(site);
    for (const Participant who : suspects_) addAtStart(who);
    for (const Site& site : sites) reroute(site);
    return std::move(mends_);
  }

 private:
  using Prefix = WrittenText::Prefix;

  // Those at fault come first, then whom they talk to there, then their other peers, and so on.
  std::vector<Site> sitesNear(const Suspicion& suspicion) {
    constexpr std::uint32_t kFurtherParticipant = 4;
    const std::vector<ProcessId> at = writtenProcessesAfter(session_, suspicion.trace, budget_);
    const Digraph shape = shapeOf(graph_, budget_);
    const Digraph parents = reversed(shape);
    std::map<Participant, std::uint32_t> remoteness;
    const auto suspect = [&](Participant who, std::uint32_t distance) {
      if (remoteness.emplace(who, distance).second) suspects_.push_back(who);
    };
    for (const Participant who : suspicion.participants) suspect(who, 0);
    for (const Participant who : suspicion.participants) {
      for (const Branch<ProcessId>& branch : graph_.branches(at[index(who)])) {
        if (branch.hasPeer()) suspect(branch.peer, 0);
      }
    }
    for (std::size_t next = 0; next < suspects_.size(); ++next) {
      for (const auto& entry : wanted_[suspects_[next]])
        suspect(entry.first.peer, remoteness[suspects_[next]] + kFurtherParticipant);
    }
    for (const Located& located : session_.network)
      suspect(located.participant, suspicion.participants.empty() ? 0 : kNone / 2);

    std::vector<Site> sites;
    for (const auto& [who, start] : session_.network) {
      std::map<std::uint32_t, std::uint32_t> distances;
      for (const std::uint32_t node : reachable(shape, std::array{index(start)})) distances[node] = kNone / 4;
      std::vector<std::uint32_t> work{index(at[index(who)])};
      distances[work.front()] = 0;
      for (std::size_t next = 0; next < work.size(); ++next) {
        budget_.tick();
        for (const Digraph* edges : {&shape, &parents}) {
          for (const std::uint32_t node : edges->successors(work[next])) {
            const auto known = distances.find(node);
            if (known == distances.end() || known->second != kNone / 4 || node == 0) continue;
            known->second = distances[work[next]] + 1;
            work.push_back(node);
          }
        }
      }
      for (const auto& [node, distance] : distances) {
        for (const Branch<ProcessId>& branch : graph_.branches(ProcessId{node}))
          sites.push_back({remoteness[who] + distance, who, ProcessId{node}, &branch});
      }
    }
    std::stable_sort(sites.begin(), sites.end(),
                     [](const Site& a, const Site& b) { return a.distance < b.distance; });
    std::set<std::uint32_t> met;
    std::erase_if(sites, [&](const Site& site) {
      return met.size() >= kMostSites || !met.insert(placeOf(*site.branch).begin).second;
    });
    suspects_.resize(std::min(suspects_.size(), kMostWanted));
    return sites;
  }

  [[nodiscard]] Span placeOf(const Branch<ProcessId>& branch) const {
    return places_.processBranches[graph_.numberOf(branch)];
  }

  void offer(std::string title, WrittenText::Edits edits) {
    std::string key;
    bool changes = false;
    for (const auto& [span, insert] : edits) {
      if (reading_.isFixed(span)) return;
      changes = changes || text_.text(span) != insert;
      key += std::to_string(span.begin) + ' ' + std::to_string(span.end) + ' ' + insert + '\n';
    }
    budget_.tick();
    if (changes && offered_.insert(std::move(key)).second)
      mends_.push_back({std::move(title), std::move(edits)});
  }

  // Those that the player lacks altogether come first.
  std::vector<Wanted> wantedOf(Participant player, const std::function<bool(const Communication&)>& fits) {
    std::vector<Wanted> all;
    for (const auto& [step, answered] : wanted_[player]) {
      budget_.keepTime();
      if (fits(step)) all.push_back({step, answered});
    }
    std::stable_partition(all.begin(), all.end(),
                          [&](const Wanted& each) { return !steps_.contains(each.step); });
    all.resize(std::min(all.size(), kMostWanted));
    return all;
  }

  // In a family a name is mostly right as the player's text has it elsewhere, or as the other end has it.
  [[nodiscard]] std::vector<std::string> spellingsOfPeer(const Communication& step) const {
    std::vector<std::string> all;
    for (auto own = steps_.lower_bound({step.player, Action::End});
         own != steps_.end() && own->first.player == step.player && all.size() < 2; ++own) {
      const std::optional<Prefix> prefix =
          own->first.peer == step.peer ? text_.prefixAt(placeOf(*own->second)) : std::nullopt;
      if (!prefix || prefix->sign == kNone || text_.text(prefix->peer) == kWildcard) continue;
      if (all.empty() || all.front() != text_.text(prefix->peer)) all.push_back(text_.text(prefix->peer));
    }
    if (all.empty()) all.push_back(session_.names[step.peer]);
    return all;
  }

  [[nodiscard]] std::vector<std::string> spellingsOfLabel(const Wanted& wanted) const {
    std::vector<std::string> all{session_.names[wanted.step.label]};
    const auto own = steps_.find(wanted.step);
    for (const Branch<ProcessId>* branch : {wanted.answered, own == steps_.end() ? nullptr : own->second}) {
      const std::optional<Prefix> prefix =
          branch == nullptr ? std::nullopt : text_.prefixAt(placeOf(*branch));
      if (prefix && text_.text(prefix->stem) == stemOf(all.back()))
        all.insert(all.begin(), text_.text(prefix->label));
    }
    return all;
  }

  [[nodiscard]] std::set<std::string> spellings(const Wanted& wanted) const {
    std::set<std::string> all;
    for (const std::string& peer : spellingsOfPeer(wanted.step)) {
      for (const std::string& label : spellingsOfLabel(wanted))
        all.insert(text_.spell(peer, wanted.step.action, label));
    }
    return all;
  }

  // A name that is misspelt in several places is one slip.
  void respellEverywhere() {
    for (const Diagnostic& warning : reading_.diagnostics) {
      for (const std::optional<Fix>& fix : {warning.fix, warning.otherFix}) {
        if (fix && fix->edits.size() > 1) offer(fix->title + " everywhere", fix->edits);
      }
    }
  }

  void change(const Site& site) {
    const Branch<ProcessId>& branch = *site.branch;
    const std::optional<Prefix> prefix = text_.prefixAt(placeOf(branch));
    if (!prefix) return;
    const std::string own = inBackticks(text_.text(*prefix));
    const auto respell = [&](Span part, const std::string& name) {
      if (part != Span{})
        offer("Write " + inBackticks(name) + " for " + inBackticks(text_.text(part)) +
                  (part == placeOf(branch) ? "" : " in " + own),
              {{part, name}});
    };
    for (const Wanted& wanted : wantedOf(site.player, [&](const Communication& step) {
           return step.action == branch.action && (step.peer == branch.peer) != (step.label == branch.label);
         })) {
      if (wanted.step.peer != branch.peer) {
        for (const std::string& peer : spellingsOfPeer(wanted.step)) respell(prefix->peer, peer);
        continue;
      }
      if (reading_.document->elaborated) respell(prefix->stem, stemOf(session_.names[wanted.step.label]));
      for (const std::string& label : spellingsOfLabel(wanted)) respell(prefix->label, label);
    }
    if (const std::optional<Prefix> next =
            prefix->sign == kNone ? std::nullopt : text_.successorOf(*prefix)) {
      const Span first = placeOf(branch);
      const Span second{next->peer.begin, next->label.end};
      offer("Swap " + own + " and " + inBackticks(text_.text(second)),
            {{first, text_.text(second)}, {second, text_.text(first)}});
    }
    offer("Drop " + own, text_.drop(*prefix));
    if (graph_.branches(site.node).size() > 1) offer("Drop the branch " + own, text_.dropBranch(*prefix));
  }

  void addAtStart(Participant who) {
    for (std::size_t at = 0; at < session_.network.size(); ++at) {
      if (session_.network[at].participant != who) continue;
      for (const Wanted& wanted : wantedOf(who, [](const Communication&) { return true; })) {
        for (const std::string& step : spellings(wanted))
          offer("Start " + inBackticks(session_.names[who]) + " with " + inBackticks(step),
                text_.addAtStart(places_.participants[at], step));
      }
    }
  }

  void add(const Site& site) {
    const std::optional<Prefix> prefix = text_.prefixAt(placeOf(*site.branch));
    if (!prefix) return;
    const std::string own = inBackticks(text_.text(*prefix));
    for (const Wanted& wanted : wantedOf(site.player, [](const Communication&) { return true; })) {
      for (const std::string& step : spellings(wanted)) {
        const std::string adding = "Add " + inBackticks(step);
        offer(adding + " before " + own, text_.addBefore(*prefix, step));
        offer(adding + " before the choice of " + own, text_.addBeforeChoice(*prefix, step));
        offer(adding + " after " + own, text_.addAfter(*prefix, step));
      }
    }
  }

  void reroute(const Site& site) {
    const std::optional<Prefix> prefix = text_.prefixAt(placeOf(*site.branch));
    if (!prefix) return;
    const std::string own = inBackticks(text_.text(*prefix));
    std::vector<std::string> destinations = text_.destinationsFor(*prefix);
    destinations.resize(std::min(destinations.size(), kMostDestinations));
    destinations.emplace_back();
    for (const std::string& name : destinations)
      offer((name.empty() ? "Finish" : "Go on as " + inBackticks(name)) + " after " + own,
            text_.redirect(*prefix, name));

    if (site.branch != &graph_.branches(site.node).back()) return;
    if (const std::string same = text_.continuationOf(*prefix); same.size() <= kLongestCopied)
      destinations.insert(destinations.begin(), same);
    const auto isMissing = [&](const Communication& step) {
      return step.action == site.branch->action && writtenBranch(graph_, site.node, step) == nullptr &&
             (prefix->sign != kNone || step.peer == site.branch->peer) &&
             (step.reads() || !steps_.contains(step));
    };
    for (const Wanted& wanted : wantedOf(site.player, isMissing)) {
      const std::set<std::string> heads =
          prefix->sign == kNone ? std::set{spellingsOfLabel(wanted).front()} : spellings(wanted);
      for (const std::string& head : heads) {
        for (const std::string& rest : destinations)
          offer("Add a branch " + inBackticks(head + (rest.empty() ? "" : "; " + rest)) + " beside " + own,
                text_.addBranch(*prefix, head, rest));
      }
    }
  }

  const Reading& reading_;
  const SourceMap& places_;
  const Session& session_;
  const ProcessGraph& graph_;
  Budget& budget_;
  WrittenText text_;
  std::map<Participant, std::map<Communication, const Branch<ProcessId>*>> wanted_;
  std::map<Communication, const Branch<ProcessId>*> steps_;  // All that the processes have.
  std::vector<Participant> suspects_;
  std::set<std::string> offered_;
  std::vector<Fix> mends_;
};

}  // namespace
}  // namespace reader

std::vector<Fix> mendsFor(const Reading& reading, const Suspicion& suspicion, Budget& budget) {
  return reader::Mender(reading, budget).mend(suspicion);
}

}  // namespace racetrack
