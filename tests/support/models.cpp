#include "support/models.hpp"

#include <algorithm>
#include <functional>
#include <map>

#include "base/random.hpp"

namespace racetrack::testing {
namespace {

constexpr int kHasCrashed = -1;
constexpr int kMostCounted = 2;

std::string nameAt(int who) { return std::string(1, static_cast<char>('p' + who)); }
std::string pointName(int who, int point) { return "X" + nameAt(who) + std::to_string(point); }
std::string labelAt(int label) { return label == 0 ? "a" : "b"; }

struct Snapshot {
  std::vector<int> points;
  std::map<std::pair<int, int>, std::vector<int>> channels;  // Only those that are not empty.
  std::map<std::pair<int, int>, int> sent;  // How many `a`, on the channels that are counted.

  [[nodiscard]] std::vector<int> held(int sender, int receiver) const {
    const auto found = channels.find({sender, receiver});
    return found == channels.end() ? std::vector<int>{} : found->second;
  }
  bool operator<(const Snapshot& other) const {
    return std::tie(points, channels, sent) < std::tie(other.points, other.channels, other.sent);
  }
};

struct NextSnapshot {
  Snapshot snapshot;
  int mover;  // Or -1 for a failure.
};

std::vector<NextSnapshot> successorsOf(const RandomModel& model, const Snapshot& snapshot) {
  std::vector<NextSnapshot> all;
  for (int who = 0; who < static_cast<int>(snapshot.points.size()); ++who) {
    const int point = snapshot.points[who];
    if (point == kHasCrashed) continue;
    for (const auto& [kind, peer, label, next] : model.processes[who][point].branches) {
      Snapshot after = snapshot;
      after.points[who] = next;
      const std::vector<int> held = snapshot.held(peer, who);
      if (kind == '!') {
        const auto counted = after.sent.find({who, peer});
        if (counted != after.sent.end() && label == 0)
          counted->second = std::min(counted->second + 1, kMostCounted);
        if (model.mayLose.count({who, peer}) > 0) all.push_back({after, -1});
        if (snapshot.points[peer] != kHasCrashed) after.channels[{who, peer}].push_back(label);
      } else if (kind == '?') {
        if (held.empty() || held.front() != label) continue;
        after.channels[{peer, who}].assign(held.begin() + 1, held.end());
        if (held.size() == 1) after.channels.erase({peer, who});
      } else if (kind == 'c' && (snapshot.points[peer] != kHasCrashed || !held.empty() || next == point)) {
        continue;
      }
      all.push_back({after, who});
    }
    if (model.mayCrash.count(who) == 0 || model.processes[who][point].branches.empty()) continue;
    Snapshot after = snapshot;
    after.points[who] = kHasCrashed;
    std::erase_if(after.channels, [&](const auto& channel) { return channel.first.second == who; });
    all.push_back({after, -1});
  }
  return all;
}

bool isTrue(const RandomModel& model, const RandomModel::Atom& atom, const Snapshot& snapshot) {
  const int point = snapshot.points[atom.who];
  const bool plain =
      atom.kind == 'a'   ? point == atom.number
      : atom.kind == 'f' ? point != kHasCrashed && model.processes[atom.who][point].branches.empty()
      : atom.kind == 'c' ? point == kHasCrashed
      : atom.kind == 'n' ? snapshot.sent.at({atom.who, atom.peer}) > atom.number
                         : static_cast<int>(snapshot.held(atom.who, atom.peer).size()) > atom.number;
  return plain != atom.negated;
}

bool isWaiting(const RandomModel& model, int who, const Snapshot& snapshot) {
  if (snapshot.points[who] == kHasCrashed) return false;
  const auto& [optional, branches] = model.processes[who][snapshot.points[who]];
  const bool onlyCrashes =
      std::all_of(branches.begin(), branches.end(), [](const auto& b) { return b.kind == 'c'; });
  return !(optional || onlyCrashes) || std::any_of(branches.begin(), branches.end(), [&](const auto& b) {
    return !snapshot.held(b.peer, who).empty();
  });
}

std::string spelledAtom(const RandomModel::Atom& atom) {
  const std::string who = nameAt(atom.who);
  const std::string over = ") > " + std::to_string(atom.number);
  return (atom.negated ? "not " : "") + (atom.kind == 'a'   ? who + " at " + pointName(atom.who, atom.number)
                                         : atom.kind == 'f' ? who + " finished"
                                         : atom.kind == 'c' ? who + " crashed"
                                         : atom.kind == 'n'
                                             ? "count(" + who + "!" + nameAt(atom.peer) + ".a" + over
                                             : "queued(" + who + " -> " + nameAt(atom.peer) + over);
}

}  // namespace

RandomModel::RandomModel(std::uint64_t seed) {
  Random random(seed);
  const auto below = [&](std::size_t bound) { return static_cast<int>(random.below(bound)); };
  const int count = 2 + below(2);
  const auto peerOf = [&](int who) { return (who + 1 + below(count - 1)) % count; };
  if (below(2) == 0) mayCrash.insert(below(count));
  if (const int sender = below(count); below(2) == 0) mayLose.emplace(sender, peerOf(sender));
  std::vector<std::pair<int, int>> countable;
  for (int who = 0; who < count; ++who) {
    std::vector<Point>& points = processes.emplace_back(2 + below(3));
    const int last = static_cast<int>(points.size()) - 1;
    for (int point = 0; point < last; ++point) {
      points[point].optional = below(3) == 0;
      std::set<std::tuple<char, int, int>> taken;
      for (int branches = 1 + below(3); branches > 0; --branches) {
        Branch branch{points[point].optional ? "???c"[below(4)] : "!!!??ct"[below(7)], peerOf(who), below(2),
                      below(last + 1)};
        if (branch.kind == 'c' && mayCrash.count(branch.peer) == 0) branch.kind = '?';
        if (branch.kind == 'c') branch.label = 0;
        // The first branch leads on, so that every point is used; and silent ones make no cycle.
        const bool silent = branch.kind == 't' || (branch.kind == 'c' && branch.next != point);
        if (taken.empty() || (silent && branch.next <= point)) branch.next = point + 1;
        if (!taken.emplace(branch.kind, branch.peer, branch.label).second) continue;
        points[point].branches.push_back(branch);
        if (branch.kind == '!' && branch.label == 0) countable.emplace_back(who, branch.peer);
      }
    }
  }
  const auto atom = [&] {
    const int who = below(count);
    Atom made{"aafcnq"[below(6)], who, peerOf(who), below(2), below(3) == 0};
    if (made.kind == 'a') made.number = below(processes[who].size());
    if (made.kind == 'n' && countable.empty()) made.kind = 'q';
    if (made.kind == 'n') std::tie(made.who, made.peer) = countable[below(countable.size())];
    return made;
  };
  const std::vector<std::string> kinds{"never", "always", "possibly", "finally", "always possibly"};
  for (int left = below(3); left > 0; --left)
    claims.push_back({kinds[below(kinds.size())], atom(), below(2) == 0, atom()});
}

std::string RandomModel::text() const {
  std::string text;
  std::string network;
  for (int who = 0; who < static_cast<int>(processes.size()); ++who) {
    network += (who > 0 ? " || " : "") + nameAt(who) + "[" + pointName(who, 0) + "]";
    for (int point = 0; point < static_cast<int>(processes[who].size()); ++point) {
      const auto& [optional, branches] = processes[who][point];
      std::string body;
      for (const auto& [kind, peer, label, next] : branches) {
        const std::string sign = kind == '!' ? "!" : optional ? "??" : "?";
        body += (body.empty() ? "" : " + ") +
                (kind == 't' ? "timeout" : nameAt(peer) + sign + (kind == 'c' ? "crash" : labelAt(label))) +
                "; " + pointName(who, next);
      }
      text += pointName(who, point) + " = " + (body.empty() ? "0" : body) + "\n";
    }
  }
  text += network + "\n";
  for (const int who : mayCrash) text += "may crash " + nameAt(who) + "\n";
  for (const auto& [sender, receiver] : mayLose)
    text += "may lose " + nameAt(sender) + " -> " + nameAt(receiver) + "\n";
  for (const auto& [kind, left, both, right] : claims)
    text +=
        "assert " + kind + " " + spelledAtom(left) + (both ? " and " : " or ") + spelledAtom(right) + "\n";
  return text;
}

std::optional<RandomModel::Results> RandomModel::bruteForce(std::size_t mostInChannel) const {
  constexpr std::size_t kMostStates = 1500;
  Results results;
  std::vector<Snapshot> snapshots{{std::vector<int>(processes.size()), {}, {}}};
  for (const Claim& claim : claims) {
    for (const Atom& atom : {claim.left, claim.right}) {
      if (atom.kind == 'n') snapshots[0].sent[{atom.who, atom.peer}] = 0;
    }
  }
  std::map<Snapshot, std::size_t> numbers{{snapshots[0], 0}};
  std::map<std::size_t, std::vector<std::size_t>> parents;  // Without failures.
  std::vector<std::set<int>> movers;
  for (std::size_t at = 0; at < snapshots.size(); ++at) {
    if (at > kMostStates) return std::nullopt;
    movers.emplace_back();
    for (const auto& [snapshot, mover] : successorsOf(*this, snapshots[at])) {
      if (mover >= 0) movers[at].insert(mover);
      if (std::any_of(snapshot.channels.begin(), snapshot.channels.end(),
                      [&](const auto& c) { return c.second.size() > mostInChannel; })) {
        results.whole = false;
        continue;
      }
      const auto [known, fresh] = numbers.emplace(snapshot, snapshots.size());
      if (fresh) snapshots.push_back(snapshot);
      if (mover >= 0) parents[known->second].push_back(at);
    }
  }
  using Test = std::function<bool(std::size_t)>;
  const auto where = [&](const Test& test) {
    std::vector<std::size_t> found;
    for (std::size_t at = 0; at < snapshots.size(); ++at) {
      if (test(at)) found.push_back(at);
    }
    return found;
  };
  const auto leadingTo = [&](const Test& test) {
    std::vector<std::size_t> work = where(test);
    std::set<std::size_t> seen(work.begin(), work.end());
    for (std::size_t at = 0; at < work.size(); ++at) {
      for (const std::size_t parent : parents[work[at]]) {
        if (seen.insert(parent).second) work.push_back(parent);
      }
    }
    return seen;
  };
  for (int who = 0; who < static_cast<int>(processes.size()); ++who) {
    const std::set<std::size_t> moving = leadingTo([&](std::size_t at) { return movers[at].count(who) > 0; });
    if (!where([&](std::size_t at) {
           return moving.count(at) == 0 && isWaiting(*this, who, snapshots[at]);
         }).empty())
      results.locked.insert(nameAt(who));
  }
  for (const Claim& claim : claims) {
    const Test holds = [&](std::size_t at) {
      const bool left = isTrue(*this, claim.left, snapshots[at]);
      return left == claim.both ? isTrue(*this, claim.right, snapshots[at]) : left;
    };
    const Test ends = [&](std::size_t at) { return movers[at].empty(); };
    const std::size_t holding = where(holds).size();
    results.holds.push_back(claim.kind == "never"      ? holding == 0
                            : claim.kind == "always"   ? holding == snapshots.size()
                            : claim.kind == "possibly" ? holding > 0
                            : claim.kind == "finally"
                                ? where([&](std::size_t at) { return ends(at) && !holds(at); }).empty() &&
                                      leadingTo(ends).size() == snapshots.size()
                                : leadingTo(holds).size() == snapshots.size());
  }
  return results;
}

}  // namespace racetrack::testing
