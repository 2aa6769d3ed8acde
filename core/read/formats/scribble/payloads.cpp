#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <string>
#include <utility>

#include "base/intern_table.hpp"
#include "read/formats/scribble/flow.hpp"

namespace racetrack::reader::scribble {
namespace {

class PayloadChecker {
 public:
  PayloadChecker(const Flow& flow, const Symbols& symbols, Report& report, Budget& budget)
      : flow_(flow),
        symbols_(symbols),
        report_(report),
        budget_(budget),
        seenIn_(flow.points.size(), kNone) {}

  void check() {
    std::set<Symbol> readers;
    Memo<3> labelOf(budget_);
    for (const Point& point : flow_.points) {
      if (point.step != Step::Send) continue;
      const Memo<3>::Key key = withoutPayload(point);
      if (labelOf.get(key) == kNone) labelOf.put(key, point.label);
      if (labelOf.get(key) != point.label) readers.insert(point.receiver);
    }
    for (const Symbol reader : readers) follow(reader);
  }

 private:
  using Points = std::vector<std::uint32_t>;

  Memo<3>::Key withoutPayload(const Point& message) {
    const std::string_view label = symbols_[message.label];
    return {message.actor, message.receiver, operators_.intern(label.substr(0, label.find('(')))};
  }

  // The messages from or to the role that can come first, sorted.
  Points nextFor(Symbol role, Points work) {
    Points found;
    for (++search_; !work.empty();) {
      const std::uint32_t number = work.back();
      work.pop_back();
      const Point& point = flow_.points[number];
      growth_.add(1, point.span);
      if (std::exchange(seenIn_[number], search_) == search_) continue;
      if (point.step == Step::Send && (point.actor == role || point.receiver == role)) {
        found.push_back(number);
        continue;
      }
      for (const std::uint32_t next : flow_.edges.successors(number)) work.push_back(next);
    }
    std::sort(found.begin(), found.end());
    return found;
  }

  // Goes through the sets of messages that the role may have before it, for all that it has seen.
  void follow(Symbol role) {
    Symbols met;
    for (std::vector<Points> work{nextFor(role, {0})}; !work.empty();) {
      const Points messages = std::move(work.back());
      work.pop_back();
      if (const std::uint32_t known = met.size(); messages.empty() || met.intern(bytesOf(messages)) < known)
        continue;
      refuseAlike(role, messages);
      std::map<std::array<Symbol, 3>, Points> sequels;
      for (const std::uint32_t number : messages) {
        const Point& message = flow_.points[number];
        sequels[{message.actor, message.receiver, message.label}].push_back(
            flow_.edges.successors(number)[0]);
      }
      for (auto& sequel : sequels) work.push_back(nextFor(role, std::move(sequel.second)));
    }
  }

  void refuseAlike(Symbol role, const Points& messages) {
    std::map<Memo<3>::Key, Symbol> labelOf;
    for (const std::uint32_t number : messages) {
      const Point& message = flow_.points[number];
      if (message.receiver != role) continue;
      const Symbol other = labelOf.emplace(withoutPayload(message), message.label).first->second;
      if (other == message.label) continue;
      report_.fatal("payload-only-choice", message.span,
                    inBackticks(symbols_[role]) + " gets " + inBackticks(symbols_[message.label]) +
                        " here and " + inBackticks(symbols_[other]) +
                        " in another branch, and in Scribble a payload does not tell messages apart; give "
                        "them different labels");
    }
  }

  const Flow& flow_;
  const Symbols& symbols_;
  Report& report_;
  Budget& budget_;
  Growth growth_{report_, budget_};
  Symbols operators_;
  std::vector<std::uint32_t> seenIn_;  // By point: the last search that met it.
  std::uint32_t search_ = 0;
};

}  // namespace

void refuseChoicesByPayload(const Flow& flow, const Symbols& symbols, Report& report, Budget& budget) {
  PayloadChecker(flow, symbols, report, budget).check();
}

}  // namespace racetrack::reader::scribble
