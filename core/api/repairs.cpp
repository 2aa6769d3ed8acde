#include "api/repairs.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "read/mend/mends.hpp"
#include "search/freedom/verify.hpp"
#include "search/runs/activity.hpp"

namespace racetrack {
namespace {

constexpr std::size_t kMostRepairs = 5;
constexpr std::uint32_t kLargestSize = 3;
constexpr std::size_t kMostPursued = 6;  // Of the texts that still fail, for each size.
// In the budget's work: for one text, for each size, and for each size once a repair is known.
constexpr std::uint64_t kWorkOfText = 150'000;
constexpr std::uint64_t kWorkOfSize = 16'000'000;
constexpr std::uint64_t kWorkOnceRepaired = 5'000'000;

// A text that some edits lead to.
struct Attempt {
  enum class Outcome : std::uint8_t { Useless, Unsettled, Fails, Holds };

  Fix fix;  // Of the original.
  std::uint32_t size = 0;
  Outcome outcome = Outcome::Useless;
  Activity activity{};
  std::size_t unmatched = 0;  // Warnings of the reader.
  std::size_t depth = 0;      // Of its fault.
  bool leavesOrphan = false;
  bool inStep = false;
};

Suspicion suspicionOf(Job& job, const Verification& fault) {
  if (fault.lock) return {fault.lock->trace, {fault.lock->participant}};
  if (fault.orphan)
    return {fault.orphan->trace, {fault.orphan->message.receiver, fault.orphan->message.sender}};
  Suspicion suspicion{fault.runToViolation, {}};
  for (const Located& located : job.written().network) {
    const std::vector<std::string>& named = fault.violated.value().participants;
    if (std::find(named.begin(), named.end(), job.written().names[located.participant]) != named.end())
      suspicion.participants.push_back(located.participant);
  }
  return suspicion;
}

// Equal for two texts that say the same.
std::string keyOf(const Session& canonical) {
  const ProcessGraph& graph = canonical.processes.graph;
  std::string key;
  for (const auto& [who, start] : canonical.network)
    key += canonical.names[who] + std::to_string(index(start)) + ' ';
  for (std::uint32_t node = 1; node < graph.size(); ++node) {
    key += '\n' + std::to_string(graph.arrival(ProcessId{node}));
    for (const auto& [action, peer, label, next] : graph.branches(ProcessId{node})) {
      key += static_cast<char>('a' + index(action));
      if (action != Action::Timeout) ((key += canonical.names[peer]) += '.') += canonical.names[label];
      (key += ' ') += std::to_string(index(next));
    }
  }
  return key;
}

class RepairSearch {
 public:
  explicit RepairSearch(Job& job) : job_(job), budget_(job.budget()), readers_{job.reading().reader} {
    options_.set = settingsOf(job.request());
    options_.protocol = job.request().protocol;
    met_.insert(keyOf(job.watching().setup().session()));
    const Lts& lts = job.semantics().lts();
    for (const Participant who : lts.unfinished(lts.initial())) {
      if (lts.busy(lts.initial(), who)) speakers_.push_back(job.written().names[who]);
    }
  }

  FoundRepairs find(const Verification& fault) {
    try {
      std::vector<Attempt> failing = tryAround({}, job_.reading(), suspicionOf(job_, fault), kWorkOfSize);
      for (std::uint32_t size = 2; size <= kLargestSize && repairs_.empty(); ++size)
        failing = pursue(std::move(failing));
    } catch (const LimitReached&) {
      budget_.allowLastWords();
      if (repairs_.empty()) throw;
    }
    const auto rank = [](const Attempt& a) {
      return std::tuple(a.size, a.activity.unused > 0 || a.leavesOrphan, a.activity.unused, a.leavesOrphan,
                        a.unmatched, !a.inStep, kNone - a.activity.taken);
    };
    std::stable_sort(repairs_.begin(), repairs_.end(),
                     [&](const Attempt& a, const Attempt& b) { return rank(a) < rank(b); });
    FoundRepairs found{{}, tried_};
    for (Attempt& repair : repairs_) {
      if (found.best.size() < kMostRepairs)
        found.best.push_back(
            {std::move(repair.fix), repair.size, repair.activity.unused, repair.leavesOrphan});
    }
    return found;
  }

 private:
  // Gives those that still fail.
  std::vector<Attempt> tryAround(const Attempt& from, const Reading& reading, const Suspicion& suspicion,
                                 std::uint64_t work) {
    std::vector<Attempt> failing;
    std::vector<Attempt> unsettled;
    const auto file = [&](Attempt attempt) {
      if (attempt.outcome == Attempt::Outcome::Useless) return;
      (attempt.outcome == Attempt::Outcome::Holds   ? repairs_
       : attempt.outcome == Attempt::Outcome::Fails ? failing
                                                    : unsettled)
          .push_back(std::move(attempt));
    };
    const std::uint64_t start = budget_.work();
    for (const Fix& mend : mendsFor(reading, suspicion, budget_)) {
      if (budget_.work() - start > (repairs_.empty() ? work : std::min(work, kWorkOnceRepaired))) break;
      Attempt attempt{{from.size == 0 ? mend.title : from.fix.title + ". " + mend.title,
                       composeEdits(from.fix.edits, reading.source, mend.edits)},
                      from.size + 1};
      judge(attempt, kWorkOfText, true);
      ++tried_;
      file(std::move(attempt));
    }
    // A proof takes longer than a fault, so the first few that are open get more time.
    std::vector<Attempt> open = std::move(unsettled);
    for (std::size_t at = 0; at < std::min(open.size(), kMostPursued) && repairs_.size() < 2; ++at) {
      judge(open[at], work / 4, false);
      file(std::move(open[at]));
    }
    return failing;
  }

  // Goes on from those in which the fewest names are unmatched, and then most can happen.
  std::vector<Attempt> pursue(std::vector<Attempt> failing) {
    constexpr std::size_t kMostMeasured = 200;
    const auto keepBest = [&](std::size_t count, auto rank) {
      std::stable_sort(failing.begin(), failing.end(),
                       [&](const Attempt& a, const Attempt& b) { return rank(a) < rank(b); });
      failing.resize(std::min(failing.size(), count));
    };
    keepBest(kMostMeasured, [](const Attempt& a) { return std::pair(a.unmatched, SIZE_MAX - a.depth); });
    for (Attempt& attempt : failing) {
      attempt.activity.unused = kNone;
      onText(attempt, kWorkOfText, [&](Job& job) { attempt.activity = activityOf(job.semantics().lts()); });
    }
    keepBest(kMostPursued,
             [](const Attempt& a) { return std::tuple(a.unmatched, a.activity.unused, SIZE_MAX - a.depth); });
    std::vector<Attempt> further;
    for (const Attempt& attempt : failing) {
      std::optional<Reading> reading;
      Suspicion suspicion;
      onText(attempt, kWorkOfSize, [&](Job& job) {
        suspicion = suspicionOf(job, Verification(job));
        reading = job.reading();
      });
      if (!reading) continue;
      reading->fixed = movedBy(job_.reading().fixed, attempt.fix.edits);
      for (Attempt& next : tryAround(attempt, *reading, suspicion, kWorkOfSize / kMostPursued))
        further.push_back(std::move(next));
    }
    return further;
  }

  static std::vector<Span> movedBy(std::vector<Span> parts, const std::vector<Edit>& edits) {
    for (Span& part : parts) {
      std::uint32_t growth = 0;
      for (const auto& [span, insert] : edits)
        growth += span.end <= part.begin ? size32(insert) - (span.end - span.begin) : 0;
      part = {part.begin + growth, part.end + growth};
    }
    return parts;
  }

  // Does nothing if the text does not read, and stops where the work runs out.
  void onText(const Attempt& attempt, std::uint64_t work, const std::function<void(Job&)>& use) {
    constexpr std::uint64_t kBytesForWork = 128;  // Reading counts little of its own.
    budget_.passOverText(kBytesForWork * job_.reading().source.size());
    const auto search = [&] {
      const Reading reading =
          read(applyEdits(job_.reading().source, attempt.fix.edits), readers_, budget_, options_);
      if (!reading.document || reading.document->session.network.size() != job_.written().network.size())
        return false;
      Job job(job_.request(), job_.switches(), reading, budget_);
      try {
        // A mixed choice would take the session out of the paper's terms.
        if (job.isModel() == job_.isModel()) use(job);
      } catch (const answers::Unknown&) {
        return false;
      }
      return true;
    };
    budget_.transiently([&] { return budget_.briefly(search, work + job_.reading().source.size()); });
  }

  void judge(Attempt& attempt, std::uint64_t work, bool skipsKnown) {
    using Outcome = Attempt::Outcome;
    onText(attempt, work, [&](Job& job) {
      if (!met_.insert(keyOf(job.watching().setup().session())).second && skipsKnown) return;
      attempt.outcome = Outcome::Unsettled;
      attempt.unmatched = job.reading().diagnostics.size();
      const Verification found(job);
      attempt.outcome = found.holds() ? Outcome::Holds : Outcome::Fails;
      if (!found.holds()) attempt.depth = suspicionOf(job, found).trace.size();
    });
    if (attempt.outcome != Outcome::Holds) return;
    attempt.outcome = Outcome::Unsettled;
    onText(attempt, 4 * work, [&](Job& job) {
      attempt.activity = activityOf(job.semantics().lts());
      const auto isSilenced = [&](Participant who) {
        return std::binary_search(speakers_.begin(), speakers_.end(), job.written().names[who]);
      };
      const std::vector<Participant>& silent = attempt.activity.silent;
      attempt.outcome =
          std::any_of(silent.begin(), silent.end(), isSilenced) ? Outcome::Useless : Outcome::Holds;
      attempt.inStep = keepsInStep(job.semantics().lts());
      if (job.isModel() || job.switches().noOrphans) return;
      attempt.leavesOrphan = budget_.briefly(
          [&] { return verify(job.semantics(), {.noOrphans = true}, Method::Any).orphan.has_value(); },
          kWorkOfText);
    });
  }

  Job& job_;
  Budget& budget_;
  std::array<const Reader*, 1> readers_;
  ReadOptions options_;
  std::vector<std::string> speakers_;  // Those who have something to do at the start, sorted.
  std::set<std::string> met_;
  std::vector<Attempt> repairs_;
  std::uint32_t tried_ = 0;
};

}  // namespace

FoundRepairs findRepairs(Job& job, const Verification& fault) { return RepairSearch(job).find(fault); }

}  // namespace racetrack
