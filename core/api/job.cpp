#include "api/job.hpp"

#include <array>
#include <cstdio>

#include <algorithm>
#include "explain/assertions.hpp"
#include "explain/judgements.hpp"
#include "read/edit/projected_crashes.hpp"
#include "search/runs/outcome.hpp"
#include "semantics/waiting.hpp"

namespace racetrack {

void Job::needNetwork() const {
  if (!written().network.empty()) return;
  throw BadRequest{"no-network", "this document holds only a type, and " + backticked(request_->command) +
                                     " needs a session; add a network, as in `G |- p[P] || q[Q]`"};
}

void Job::needOneProtocol() const {
  const std::vector<Module::Protocol>& protocols = reading().module.protocols;
  const auto isMain = [](const Module::Protocol& each) { return each.main; };
  if (!request().protocol.empty() || std::count_if(protocols.begin(), protocols.end(), isMain) < 2) return;
  const std::string& name = reading().texts.back().name;
  throw BadRequest{"usage", (name.empty() ? "this text" : backticked(name)) +
                                " has several protocols; say with `--protocol` which one you mean"};
}

void Job::needType() const {
  if (written().type) return;
  throw BadRequest{"no-type", "this document has no global type, and " + backticked(request_->command) +
                                  " needs one; write it before `|-`, or use the document that `infer` gives"};
}

void Job::needPaperTerms() const {
  if (!isModel() && !hasCrashes()) return;
  const Construct construct =
      isModel() ? document().firstConstruct.value() : reader::crashesOf(reading_->module.asides);
  refuse(construct.span, construct.isMixedChoice ? "mixed-choice" : "model",
         whyNoTypeForModel(construct, request_->command));
}

Semantics& Job::semantics() { return semantics_ ? *semantics_ : semantics_.emplace(written(), *budget_); }

Semantics& Job::watching() {
  if (!plain_) return semantics();
  return watching_ ? *watching_ : watching_.emplace(document().session, *budget_);
}

void Job::refuse(Span span, std::string code, std::string message) const {
  throw answers::Diagnostic{place(span), Severity::Error, std::move(code), std::move(message), {}};
}

const View& Job::view() { return view_ ? *view_ : view_.emplace(semantics().setup().session(), *budget_); }

const View& Job::writtenView() {
  return writtenView_ ? *writtenView_ : writtenView_.emplace(written(), *budget_);
}

std::string Job::paidFor(std::string piece) const {
  constexpr std::uint64_t kBytesOfString = 32;
  budget_->holdText(kCopiesOfText * (kBytesOfString + piece.size()));
  return piece;
}

std::vector<std::string> Job::names(const std::vector<Participant>& participants) const {
  std::vector<std::string> all;
  for (const Participant participant : participants) all.push_back(name(participant));
  return all;
}

answers::Steps Job::steps(const Trace& trace) const {
  answers::Steps all;
  for (const Communication& step : trace) all.push_back(text(step));
  return all;
}

std::vector<answers::Mark> Job::marks(const std::vector<Mark>& marks) const {
  std::vector<answers::Mark> all;
  for (const Mark& mark : marks) all.push_back({place(mark.span), paidFor(mark.note)});
  return all;
}

std::vector<answers::Channel> Job::channels(Queue queue, std::optional<Participant> receiver) {
  const Lts& lts = semantics().lts();
  std::vector<answers::Channel> all;
  for (const Channel channel : occupiedInOrder(lts, queue)) {
    const ChannelEnds ends = lts.setup().ends(channel);
    if (receiver && ends.receiver != *receiver) continue;
    all.push_back({name(ends.sender), name(ends.receiver), {}});
    for (const Label label : semantics().words().spell(lts.content(queue, channel)))
      all.back().messages.push_back(paidFor(written().names[label]));
  }
  return all;
}

std::vector<std::string> Job::lockedWith(Participant participant, const State& state) {
  Standing standing{Outcome::Locked, lockedForGood(semantics().lts(), state, Helpers::WakersOnly)};
  standing.addLocked(participant);
  return names(standing.locked);
}

answers::Unknown unknown(const Request& request, Resource exhausted) {
  std::string message;
  if (exhausted == Resource::Time) {
    std::array<char, 32> seconds{};
    std::snprintf(seconds.data(), seconds.size(), "%.10g", request.timeout);
    message = "The time limit of " + std::string(seconds.data()) + " s ran out. Raise it with --timeout.";
  } else if (exhausted == Resource::States) {
    message = "The limit of " + counted(request.maxStates.value_or(0), "state") +
              " ran out. Raise it with --max-states.";
  } else {
    message = "Memory ran out, with a limit of " + std::to_string(request.maxMemory) +
              " MiB. If the machine has more, raise it with --max-memory.";
  }
  if (request.command == "step" && request.followType && !request.trace.empty())
    message += " Following a type along a long trace is costly: --no-follow-type moves the session alone.";
  return {{}, {exhausted, std::move(message)}, {}};
}

}  // namespace racetrack
