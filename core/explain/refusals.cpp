#include "explain/refusals.hpp"

#include <array>
#include <map>

#include "explain/waits.hpp"

namespace racetrack {
namespace {

// Words one violation, and marks its places.
class Narrator {
 public:
  Narrator(const View& view, const Lts& lts, Marker& marker, const Refusal& refusal,
           const Violation& violation)
      : view_(view),
        lts_(lts),
        marker_(marker),
        evidence_(refusal.evidence()),
        violation_(violation),
        state_(refusal.judgement().state),
        written_(marker.typeAfter(refusal.evidence().trace)),
        sends_(view.session().types.graph.direction(TypeId{refusal.judgement().tag}) == Action::Send) {}

  std::string narrate() {
    switch (violation_.fault) {
      case Fault::Unfinished:
      case Fault::LeftOver: return end();
      case Fault::OtherShape: return shape();
      case Fault::OnlyInType:
      case Fault::OnlyInProcess: return branches();
      case Fault::NothingLive: return nothingLive();
      case Fault::MissingPlayer:
      case Fault::ExtraPlayer: return players();
      case Fault::Active: return inactive();
      case Fault::Unstable: return stable();
      case Fault::NeverRead: return orphans();
      case Fault::Unreadable:
      case Fault::NeverPlays: return fair();
      case Fault::BusyAndAvoidable:
      case Fault::UnmarkedAndAvoidable: return depth();
    }
    return {};
  }

 private:
  [[nodiscard]] std::string rule() const { return sends_ ? "Rule Out" : "Rule In"; }
  [[nodiscard]] std::string who() const { return view_(violation_.who); }
  [[nodiscard]] std::string process() const { return view_(lts_.process(state_, violation_.who)); }
  void markProcess(const Communication& step, std::string note) {
    marker_.process(evidence_.trace, step, std::move(note));
  }

  std::string end() {
    const Trace& trace = evidence_.trace;
    const auto allButLast = std::span(trace).first(trace.empty() ? 0 : trace.size() - 1);
    marker_.type(marker_.typeAfter(allButLast), trace.empty() ? Communication{} : trace.back(),
                 "the type ends here");
    if (violation_.fault == Fault::LeftOver) {
      return "The type ends with " + view_(violation_.message) +
             " still in the queue, and Rule End asks for an empty one.";
    }
    markProcess({violation_.who}, who() + " is still here");
    return "The type ends, but " + who() + " has yet to do " + process() + ".";
  }

  std::string shape() {
    const bool finished = lts_.direction(state_, violation_.who) == Action::End;
    marker_.type(written_, {}, sends_ ? "the type has an output" : "the type has an input");
    markProcess({violation_.who}, finished ? who() + " has finished"
                                  : sends_ ? "the process has an input"
                                           : "the process has an output");
    const std::string wanted = "The type has " + who() + (sends_ ? " send" : " read") + " next, but ";
    if (finished) return wanted + who() + " has nothing left to do.";
    return wanted + "its process is the " + (sends_ ? "input " : "output ") + process() + ".";
  }

  std::string branches() {
    const Communication& step = violation_.step;
    const bool inType = violation_.fault == Fault::OnlyInType;
    marker_.type(written_, step, inType ? "only the type has this branch" : "the type's choice lacks it");
    markProcess(step, inType ? "the process lacks it" : "only the process has this branch");
    const std::string tail =
        ": " + rule() + " asks for the same " + (sends_ ? "" : "live ") + "branches in both.";
    if (!inType)
      return who() + " can do " + view_.prefix(step) + ", but the type has no branch " + view_(step) + tail;
    return "The type can do " + view_(step) + ", but the process of " + who() + " is " + process() + tail;
  }

  std::string nothingLive() {
    marker_.type(written_, {}, "no branch is live");
    markProcess({violation_.who}, who() + " waits here");
    return "The type has " + who() + " read next, but no branch is live: " +
           whyWaiting(view_, lts_, evidence_.trace, state_, violation_.who, false);
  }

  std::string players() {
    const bool missing = violation_.fault == Fault::MissingPlayer;
    marker_.type(written_, violation_.step,
                 who() + (missing ? " never plays after this" : " plays after this"));
    markProcess({violation_.who}, who() + (missing ? " has not finished" : " has finished"));
    const std::string branch =
        " in the type after " + view_(violation_.step) + ": " + rule() +
        " asks that the other players of each branch be exactly the unfinished participants" +
        (lts_.setup().hasOptionalInputs() ? ", though it may leave out the idle." : ".");
    return who() +
           (missing ? " has not finished, yet it is no player"
                    : " has nothing left to do, yet it is a player") +
           branch;
  }

  std::string markDeadBranch() {
    const Message& message = violation_.message;
    const Communication dead{message.receiver, Action::Receive, message.sender, message.label};
    if (writtenBranch(marker_.document().session.types.graph, written_, dead) != nullptr) {
      marker_.type(written_, dead, "the dead branch");
    } else {
      markProcess(dead, "the dead branch");
    }
    return "The branch " + view_(dead) + " is dead, but ";
  }

  std::string inactive() {
    const std::string opening = markDeadBranch();
    const Communication& live = violation_.step;
    const TypeId after = writtenBranch(marker_.document().session.types.graph, written_, live)->next;
    marker_.output(after, violation_.message, "the output that wakes it");
    return opening + "the live branch " + view_(live) + " goes on to send " + view_(violation_.message) +
           ", which would wake it: Rule In asks that live branches be inactive for that message.";
  }

  std::string stable() {
    const std::string opening = markDeadBranch();
    Trace run = evidence_.trace;
    run.insert(run.end(), evidence_.waking.begin(), evidence_.waking.end() - 1);
    marker_.process(run, evidence_.waking.back(), "the output that wakes it");
    return opening + "the run " + view_(evidence_.waking) + " wakes it while " + who() + " stands still.";
  }

  std::string orphans() {
    marker_.type(written_, evidence_.cycle.front(), "the cycle starts here");
    return view_(violation_.message) + " is never read while " + view_(evidence_.cycle) +
           " repeats for ever.";
  }

  std::string fair() {
    marker_.type(written_, {}, "no live path from here gets to it");
    if (violation_.fault == Fault::Unreadable)
      return view_(violation_.message) +
             " is in the queue, and no path of the derivation from here reads it.";
    markProcess({violation_.who}, who() + " is still here");
    return who() + " has yet to do " + process() +
           ", and no path of the derivation from here lets it play. Dead branches do not count.";
  }

  std::string depth() {
    marker_.type(written_, {}, "a path from here can avoid " + who());
    markProcess({violation_.who}, who() + " is here");
    if (violation_.fault == Fault::BusyAndAvoidable)
      return "The depth of " + who() + " is infinite here, and no mark excuses that, since " + who() +
             " is not idle.";
    return "The depth of " + who() + " is infinite in a subterm of the type, and " + who() +
           " has no marked input ahead to excuse that.";
  }

  const View& view_;
  const Lts& lts_;
  Marker& marker_;
  const Refusal::Evidence& evidence_;
  const Violation& violation_;
  const State& state_;
  TypeId written_;
  bool sends_;
};

// The first node where a depth is infinite, or better the last such with a name: that is nearer the cause.
TypeId unboundedNode(const View& written, const Players& players, Budget& budget) {
  TypeId found{};
  const Session& session = written.session();
  for (const std::uint32_t number :
       reachable(shapeOf(session.types.graph, budget), std::array{index(session.type.value())})) {
    const TypeId node{number};
    if (players.avoidable(node) && (found == TypeId{} || !written.notation().nameOf(node).empty()))
      found = node;
  }
  return found;
}

}  // namespace

Explanation explain(const View& view, const Lts& lts, Marker marker, const Refusal& refusal,
                    const Violation& violation) {
  std::string message = Narrator(view, lts, marker, refusal, violation).narrate();
  return {std::move(message), {}, marker.take()};
}

Explanation explainUnbounded(const View& written, Marker marker, Budget& budget) {
  const TypeGraph& graph = written.session().types.graph;
  SharedSets<Participant> sets(size32(written.session().names.participants), budget);
  const Players players(graph, sets, budget);
  const TypeId start = unboundedNode(written, players, budget);
  const Participant avoided = players.avoidable(start).value();
  const std::vector<std::uint32_t> depths = depthsOf(avoided, graph, budget);

  Trace path;
  std::map<TypeId, std::size_t> visited;
  TypeId node = start;
  for (TypeId from = start; depths[index(node)] != 0 && visited.emplace(node, path.size()).second;
       from = node) {
    // Depth 0 is the nearest end for the path, then infinite depth; a finite one would meet the player.
    const auto branches = graph.branches(from);
    const auto taken = std::min_element(branches.begin(), branches.end(), [&](const auto& a, const auto& b) {
      return 0U - depths[index(a.next)] < 0U - depths[index(b.next)];
    });
    path.push_back(taken->by(graph.player(from)));
    node = taken->next;
    if (depths[index(node)] == 0)
      marker.type(from, path.back(), written(avoided) + " never plays after this");
  }
  std::string how = "it never plays after " + written(path) + ".";
  if (depths[index(node)] != 0) {
    const Trace cycle(path.begin() + static_cast<std::ptrdiff_t>(visited[node]), path.end());
    marker.type(node, cycle.front(), "this can repeat for ever without " + written(avoided));
    how = written(cycle) + " can repeat for ever without it.";
  }
  return {"The depth of " + written(avoided) + " in " + written(start) +
              " is infinite: it is a player there, but " + how,
          {},
          marker.take()};
}

}  // namespace racetrack
