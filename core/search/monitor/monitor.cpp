#include "search/monitor/monitor.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace racetrack {
namespace {

constexpr std::uint64_t kWorkOfStretch = 400'000;

bool isUnseen(const Branch<ProcessId>& branch) {
  return !branch.sends() && branch.action != Action::Overlook;
}

Session withoutAssertions(Session session) {
  session.modelling.assertions.clear();
  session.modelling.counters.clear();
  session.type.reset();
  return session;
}

}  // namespace

Monitor::Monitor(Session written, Limits limits)
    : written_(withoutAssertions(std::move(written))), limits_(limits) {
  renewStore();
}

void Monitor::renewStore() {
  auto fresh = std::make_unique<Store>(written_, limits_);
  std::uint64_t moved = 0;
  for (Fitting& fitting : conversations_) moved += fitting.move(store_->semantics, fresh->semantics);
  store_ = std::move(fresh);
  // So that moving takes a small share of the time, however much there is.
  renewAt_ = kWorkOfStretch + 8 * store_->budget.work() + 16 * moved;
}

std::size_t Monitor::startConversation() {
  conversations_.emplace_back();
  return conversations_.size() - 1;
}

Monitor::Event Monitor::eventOf(Participant sender, Participant receiver, std::vector<Label> labels) {
  const ProcessGraph& graph = lts().setup().processes();
  std::vector<std::uint32_t> senders;
  for (std::uint32_t node = 0; node < graph.size(); ++node) {
    const auto sends = [&](Label label) {
      return graph.find(ProcessId{node}, Communication{sender, Action::Send, receiver, label}) != nullptr;
    };
    if (std::any_of(labels.begin(), labels.end(), sends)) senders.push_back(node);
  }
  const Digraph shape = shapeOf(graph, store_->budget);
  const EdgeFilter unseen = [&](std::uint32_t node, std::uint32_t edge) {
    return isUnseen(graph.branches(ProcessId{node})[edge - shape.firstEdge(node)]);
  };
  Event event{sender, receiver, std::move(labels), reachable(reversed(shape, unseen), senders)};
  std::sort(event.sources.begin(), event.sources.end());
  return event;
}

State Monitor::readEarly(State state, Participant who) {
  const ProcessGraph& graph = lts().setup().processes();
  const bool mayCrash = written_.modelling.canCrash(who);
  for (bool more = true; more && state.queue != Queue{};) {
    const ProcessId node = lts().process(state, who);
    std::optional<Move> early;
    lts().forEachLive(state.queue, graph, node, who, [&](const Communication& step, ProcessId next) {
      if (!early && step.reads() &&
          earlyReads_.allows(graph, node, *graph.find(node, step), mayCrash, store_->budget))
        early = {step, next};
    });
    more = early.has_value();
    if (more) state = lts().after(state, *early);
  }
  return state;
}

std::optional<Participant> Monitor::close(std::vector<Fit>& fits, const Part& part, Participant who,
                                          const std::vector<std::uint32_t>* sources) {
  std::map<std::pair<Network, Queue>, std::uint64_t> fewest;
  const auto add = [&](Fit fit) {
    store_->budget.countState();
    if (fewest.empty()) {
      for (const Fit& known : fits)
        fewest.emplace(std::pair(known.state.network, known.state.queue), known.failures.count);
    }
    const auto [known, fresh] =
        fewest.emplace(std::pair(fit.state.network, fit.state.queue), fit.failures.count);
    if (!fresh && known->second <= fit.failures.count) return;
    known->second = fit.failures.count;
    fits.push_back(std::move(fit));
  };
  // NOLINTNEXTLINE(modernize-loop-convert): it grows meanwhile.
  for (std::size_t next = 0; next < fits.size(); ++next) {
    for (const Branch<ProcessId>& branch : lts().branches(fits[next].state, who)) {
      if (!isUnseen(branch) ||
          (sources != nullptr && !std::binary_search(sources->begin(), sources->end(), index(branch.next))))
        continue;
      Fit fit = fits[next];
      const Communication step = branch.by(who);
      if (step.action == Action::Detect && lts().content(fit.state.queue, step.peer, who) == Content{}) {
        if (!std::binary_search(part.members.begin(), part.members.end(), step.peer)) return step.peer;
        const Communication crash{step.peer, Action::Crash};
        if (const std::optional<State> crashed = lts().take(fit.state, crash))
          fit = {*crashed, fit.failures.plus(crash)};
      }
      if (lts().isLive(fit.state, step))
        add({readEarly(lts().after(fit.state, {step, branch.next}), who), fit.failures});
    }
  }
  return std::nullopt;
}

std::vector<Fit> Monitor::closureOf(Fitting& fitting, Participant who,
                                    const std::vector<std::uint32_t>* sources) {
  for (;;) {
    const Part& part = fitting.partOf(lts(), who);
    std::vector<Fit> fits = part.fits;
    const std::optional<Participant> needed = close(fits, part, who, sources);
    if (!needed) return fits;
    fitting.join(lts(), who, *needed);
  }
}

// The sender stays as it is in the fit.
void Monitor::deliver(const Fit& fit, const Communication& send, std::vector<Fit>& fits) {
  const State state = lts().after(fit.state, {send, lts().process(fit.state, send.player)});
  fits.push_back({readEarly(state, send.peer), fit.failures});
  if (written_.modelling.canLose(send.player, send.peer))
    fits.push_back({fit.state, fit.failures.plus({send.player, Action::Lose, send.peer, send.label})});
}

bool Monitor::follow(std::size_t conversation, const Event& event) {
  if (store_->budget.work() > renewAt_) renewStore();
  Fitting& fitting = conversations_[conversation];
  const auto& [sender, receiver, labels, sources] = event;
  std::vector<std::pair<Fit, Communication>> sent;
  bool apart = false;
  for (bool again = true; again;) {
    sent.clear();
    for (const Fit& fit : closureOf(fitting, sender, &sources)) {
      for (const Label label : labels) {
        const Communication send{sender, Action::Send, receiver, label};
        if (const auto* branch = lts().setup().processes().find(lts().process(fit.state, sender), send))
          sent.emplace_back(
              Fit{readEarly(lts().withProcess(fit.state, sender, branch->next), sender), fit.failures}, send);
      }
    }
    if (sent.empty()) return false;
    apart = &fitting.partOf(lts(), sender) != &fitting.partOf(lts(), receiver);
    again = apart && std::any_of(sent.begin(), sent.end(),
                                 [&](const auto& each) { return each.second != sent.front().second; });
    if (again) fitting.join(lts(), sender, receiver);
  }

  std::vector<Fit> fits;
  for (auto& [fit, send] : sent) apart ? fits.push_back(std::move(fit)) : deliver(fit, send, fits);
  dropRepeats(fits);
  fitting.partOf(lts(), sender).fits = std::exchange(fits, {});
  if (apart) {
    Part& theirs = fitting.partOf(lts(), receiver);
    for (const Fit& fit : theirs.fits) deliver(fit, sent.front().second, fits);
    dropRepeats(fits);
    theirs.fits = std::move(fits);
    fitting.loosen(lts(), receiver);
  }
  fitting.loosen(lts(), sender);
  return true;
}

Trace Monitor::expected(std::size_t conversation) {
  renewStore();
  std::set<Communication> sends;
  for (const Located& located : written_.network) {
    const Participant who = located.participant;
    for (const Fit& fit : closureOf(conversations_[conversation], who, nullptr)) {
      for (const Branch<ProcessId>& output : lts().outputs(fit.state, who)) sends.insert(output.by(who));
    }
    conversations_[conversation].loosen(lts(), who);
  }
  return {sends.begin(), sends.end()};
}

Monitor::Ending Monitor::endingOf(std::size_t conversation) {
  if (store_->budget.work() > renewAt_) renewStore();
  Fitting& fitting = conversations_[conversation];
  const auto fewer = [](const Fit& a, const Fit& b) { return a.failures.count < b.failures.count; };
  // A crash that is taken for granted can be seen by anybody.
  for (const Participant who : written_.modelling.mayCrash) {
    const std::vector<Fit>& fits = fitting.partOf(lts(), who).fits;
    const Failures least = std::min_element(fits.begin(), fits.end(), fewer)->failures;
    if (std::none_of(fits.begin(), fits.end(), [&](const Fit& fit) {
          return fit.failures.count == least.count && lts().crashed(fit.state, who);
        }))
      continue;
    for (const Located& located : written_.network) {
      fitting.join(lts(), who, located.participant);
      std::vector<Fit>& joined = fitting.partOf(lts(), who).fits;
      const std::uint64_t count = std::min_element(joined.begin(), joined.end(), fewer)->failures.count;
      std::erase_if(joined, [count](const Fit& fit) { return fit.failures.count > count; });
    }
  }
  Ending ending;
  for (const Located& located : written_.network) {
    const Part& part = fitting.partOf(lts(), located.participant);
    if (located.participant != part.members.front()) continue;
    const std::uint64_t least = std::min_element(part.fits.begin(), part.fits.end(), fewer)->failures.count;
    std::optional<Ending> best;
    for (const Fit& fit : part.fits) {
      if (fit.failures.count > least) continue;
      Ending own{{}, fit.failures};
      for (const Participant who : part.members) {
        if (!canRest(fit, who)) own.busy.push_back(who);
      }
      if (!best || own.busy.size() < best->busy.size()) best = std::move(own);
    }
    ending.busy.insert(ending.busy.end(), best.value().busy.begin(), best.value().busy.end());
    ending.failures = ending.failures.plus(best.value().failures);
  }
  std::sort(ending.busy.begin(), ending.busy.end());
  return ending;
}

// Depth first, since the first order of reads that is tried mostly does.
bool Monitor::canRest(const Fit& fit, Participant who) {
  std::set<std::pair<Network, Queue>> seen;
  for (std::vector<State> work{fit.state}; !work.empty();) {
    const State state = work.back();
    work.pop_back();
    if (!seen.emplace(state.network, state.queue).second) continue;
    store_->budget.countState();
    if (!lts().busy(state, who) && !lts().outOfRange(state, who)) return true;
    for (const Move& move : lts().moves(state, who)) {
      if (!move.step.sends()) work.push_back(readEarly(lts().after(state, move), who));
    }
  }
  return false;
}

}  // namespace racetrack
