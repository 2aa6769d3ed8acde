#include "explain/protocols.hpp"

#include <algorithm>

namespace racetrack {
namespace {

// Such as "send `a` to `q`".
std::string asDuty(const View& view, const Communication& step) {
  return (step.sends() ? "send " : "read ") + view(step.label) + (step.sends() ? " to " : " from ") +
         view(step.peer);
}

std::string asDuties(const View& view, const Trace& steps) {
  constexpr std::size_t kFew = 3;
  std::vector<std::string> duties(steps.size());
  for (std::size_t i = 0; i < steps.size() && i <= kFew; ++i) duties[i] = asDuty(view, steps[i]);
  return listed(duties, "or", kFew);
}

std::string asEvent(const View& view, const Communication& step) {
  return view(step.player) + " " + asDuty(view, step).insert(4, "s");
}

Trace followedBy(Trace run, const Trace& more) {
  run.insert(run.end(), more.begin(), more.end());
  return run;
}

template <class Waiting>
std::string namesOfAll(const View& view, const std::vector<Waiting>& all) {
  std::vector<std::string> names;
  for (const LeftWaiting& left : all) names.push_back(view(left.participant));
  return listed(names, "and");
}

class FlawExplainer {
 public:
  FlawExplainer(const View& view, const Lts& lts, Marker& marker, const Flaw& flaw)
      : view_(view),
        lts_(lts),
        marker_(marker),
        flaw_(flaw),
        end_(lts, flaw.run),
        next_(end_.next()),
        who_(view(flaw.step.player)) {
    result_.participant = flaw.step.player;
  }

  ExplainedFlaw explain() {
    if (flaw_.kind == Flaw::Kind::Stuck) explainStuck();
    if (flaw_.kind == Flaw::Kind::Uninformed) explainUninformed();
    if (flaw_.kind == Flaw::Kind::Race) explainRace();
    result_.marks = marker_.take();
    return std::move(result_);
  }

 private:
  void mark(const Trace& run, const Communication& step, std::string note) {
    marker_.type(marker_.typeAfter(run), step, std::move(note));
  }

  void addRun(const Trace& before, const Trace& after, std::string message) {
    result_.runs.push_back({followedBy(before, after), size32(before), std::move(message)});
  }

  void explainStuck() {
    const TypeGraph& graph = lts_.setup().session().types.graph;
    const Configuration at = end_.last();
    if (at.type == TypeId{}) {
      const Message left = lts_.head(at.queue, lts_.occupied(at.queue).front());
      result_.participant = left.receiver;
      result_.message = "The protocol can end before " + view_(left.receiver) + " has read " +
                        view_(left.label) + " from " + view_(left.sender) + ".";
      const Communication send{left.sender, Action::Send, left.receiver, left.label};
      const auto last = std::find(flaw_.run.rbegin(), flaw_.run.rend(), send);
      if (last != flaw_.run.rend())
        mark({flaw_.run.begin(), last.base() - 1}, send, "this message is never read");
      if (last == flaw_.run.rend()) marker_.type({}, {}, "this type leaves a message of the queue unread");
      return;
    }
    result_.participant = graph.player(at.type);
    Trace reads;
    for (const auto& branch : graph.branches(at.type)) reads.push_back(graph.step(at.type, branch));
    result_.message = "The protocol has " + view_(result_.participant) + " " + asDuties(view_, reads) +
                      " when no such message is first in its channel.";
    mark(flaw_.run, reads[0], "nothing is there to read");
  }

  void explainParting() {
    const auto [one, other] =
        std::mismatch(flaw_.twin.begin(), flaw_.twin.end(), flaw_.run.begin(), flaw_.run.end());
    if (one == flaw_.twin.end() || other == flaw_.run.end()) return;
    result_.details.push_back("The runs part where " + asEvent(view_, *one) + " in one, and " +
                              asEvent(view_, *other) + " in the other.");
    const Trace shared(flaw_.twin.begin(), one);
    mark(shared, *one, "the first run goes this way");
    mark(shared, *other, "the second run goes this way");
  }

  void explainUninformed() {
    const Trace offered = TypeRun(lts_, flaw_.twin).next();
    const bool acts = !next_.empty() && next_[0].player == flaw_.step.player;
    const std::string first = "must " + asDuties(view_, offered);
    std::string second = acts ? "must " + asDuties(view_, next_) : "must do nothing more";
    if (!flaw_.step.sends() && !acts)
      second += ", though a message from " + view_(flaw_.step.peer) + " is there";
    result_.message =
        who_ + " cannot tell two runs apart: in one it " + first + ", and in the other it " + second + ".";
    addRun(flaw_.twin, {flaw_.step}, "Here " + who_ + " " + first + ".");
    addRun(flaw_.run, acts ? Trace{next_[0]} : Trace{}, "Here " + who_ + " " + second + ".");
    mark(flaw_.twin, flaw_.step, who_ + " acts here in the first run");
    if (acts) mark(flaw_.run, next_[0], who_ + " acts here in the second run");
    explainParting();
    result_.details.push_back(
        "Up to there " + who_ +
        " sees the same in both. A message that tells it which way the protocol went may mend this.");
  }

  void explainRace() {
    const std::string wrong = view_(flaw_.step.label) + " from " + view_(flaw_.step.peer);
    const std::string due = asDuties(view_, next_);
    const std::string arrives = flaw_.waking.empty() ? " is there already" : " can arrive first";
    const bool dead = flaw_.twin == flaw_.run;
    result_.message =
        who_ + " can take the wrong branch: it must " + due + ", but " + wrong + arrives +
        (dead ? ", and wakes a dead branch." : ", which in another run it must read at this point.");
    const Communication proper = dead ? next_.at(0) : flaw_.step;
    addRun(flaw_.twin, {proper}, "Here " + who_ + " rightly " + asDuty(view_, proper).insert(4, "s") + ".");
    addRun(followedBy(flaw_.run, flaw_.waking), {flaw_.step},
           "Here " + who_ + " must " + due + ", but reads " + wrong + ".");
    mark(flaw_.run, next_.at(0), who_ + " must read this");
    mark(flaw_.twin, flaw_.step, dead ? "the dead branch" : "but may take it for this");
    explainParting();
    result_.details.push_back(
        "Messages from different senders can arrive in any order. Have " + view_(flaw_.step.peer) +
        " wait for " + who_ +
        (dead ? ", or remove the dead branch." : ", or use another label in each run."));
  }

  const View& view_;
  const Lts& lts_;
  Marker& marker_;
  const Flaw& flaw_;
  TypeRun end_;
  Trace next_;
  std::string who_;
  ExplainedFlaw result_;
};

}  // namespace

std::string whyImplementable(const View& view, const Projection& projection) {
  if (projection.implementation.network().empty())
    return "The protocol has no roles, so there is nothing to implement.";
  const std::string followed = "Processes for its " +
                               counted(projection.implementation.network().size(), "role") +
                               " follow the protocol";
  return followed + (projection.optional.empty()
                         ? ", and nobody gets stuck."
                         : ", though " + namesOfAll(view, projection.optional) + " may be left waiting.");
}

std::string whyOptional(const View& view, const LeftWaiting& left) {
  const std::string who = view(left.participant);
  if (left.cause == LeftWaiting::Cause::DeadBranch)
    return who + " has no part in the dead branch " + view(left.step.value()) +
           ", so the rules need its input to be optional.";
  const std::string untold =
      left.cause == LeftWaiting::Cause::ProtocolEnds ? "the protocol is over" : "the others go on without it";
  return who + " is never told that " + untold + ": " +
         (left.step ? "once " + asEvent(view, *left.step) + ", it waits for a message that never comes."
                    : "its last message looks like one that another follows.");
}

Explanation explain(const View& view, Marker marker, const std::vector<Waiter>& waiters) {
  const Waiter& first = waiters.at(0);
  const std::string who = view(first.participant);
  Explanation result;
  result.message = whyOptional(view, first);
  if (waiters.size() > 1) {
    result.details.push_back("Others can be left waiting too: " +
                             namesOfAll(view, std::vector<LeftWaiting>(waiters.begin() + 1, waiters.end())) +
                             ".");
  }
  result.details.push_back("A message that tells " + who + " when its part is over may mend this.");
  if (!first.run.empty()) {
    marker.type(marker.typeAfter(std::span(first.run).first(first.run.size() - 1)), first.run.back(),
                "after this, nothing more is sent to " + who);
  }
  marker.output(marker.typeAfter({}), first.awaited.message(), who + " waits for a message such as this");
  result.marks = marker.take();
  return result;
}

std::string aboutProjection(const View& view, const Session& written, const Projection& projection) {
  const std::string& name = written.typeName;
  return (name.empty() ? "The protocol" : backticked(name)) +
         " has no network, so what follows is about its projection" +
         (projection.optional.empty()
              ? "."
              : ", in which " + namesOfAll(view, projection.optional) + " may be left waiting.");
}

std::string whyDataUnsettles(const View& view, std::uint32_t line, bool implementable,
                             const std::vector<Waiter>& waiters) {
  const std::string without = !implementable    ? "it is not implementable"
                              : waiters.empty() ? "it is implementable"
                                                : namesOfAll(view, waiters) + " can be left waiting for ever";
  return "The protocol has conditions on data, the first on line " + std::to_string(line) +
         ", and Racetrack does not check those. Without them " + without +
         ". Ask for that answer with --ignore-data.";
}

ExplainedFlaw explain(const View& view, const Lts& lts, Marker marker, const Flaw& flaw) {
  return FlawExplainer(view, lts, marker, flaw).explain();
}

std::string whyUnsettled(const View& view, const DeadBranchInTheWay& dead, std::uint32_t line) {
  return "The projection fails only by `players`: the dead branch " + view(dead.branch) + " on line " +
         std::to_string(line) +
         (dead.missing ? " leaves out " + view(dead.participant) + ", who is busy"
                       : " has a part for " + view(dead.participant) + ", who has finished") +
         ". Other processes may fit. Remove the branch, which no run takes.";
}

std::string whyUnsettled(const View& view, const TooManySubsets& limit) {
  return "The process of " + view(limit.participant) + " needs more than " + counted(limit.limit, "state") +
         ", which is the limit for this protocol: it would have to remember too much of what it has read.";
}

}  // namespace racetrack
