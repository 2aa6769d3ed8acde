#include <cmath>
#include <deque>
#include <map>
#include <numeric>
#include <unordered_map>

#include "base/ids.hpp"
#include "base/unicode.hpp"
#include "export/chart/chart.hpp"

namespace racetrack::chart {
namespace {

// In ems. The fonts are the viewer's, so it errs on the wide side.
double widthOf(std::string_view text) {
  double width = 0;
  while (!text.empty()) {
    const char32_t character = takeCharacter(text);
    const auto isIn = [character](std::u32string_view set) {
      return set.find(character) != std::u32string_view::npos;
    };
    width += isIn(U"fijlrt'(),.")                   ? 0.35
             : isIn(U"mwMW") || character >= 0x1100 ? 0.95
             : character >= 'A' && character <= 'Z' ? 0.72
                                                    : 0.55;
  }
  return width;
}

// Joins the nth read of each channel to its nth message that was not lost.
class Pairing {
 public:
  Pairing(Layout& layout, Budget& budget) : layout_(layout), budget_(budget) {
    for (std::uint32_t column = 0; column < layout.names.size(); ++column)
      columns_.emplace(layout.names[column], column);
  }

  // Sends get the kind `sent`, and only those in flight wait for a read.
  void add(Lines steps, Event::Kind sent) {
    forEach(steps, [&](Step& step) {
      Event event = step.event;
      event.row = event.otherRow = layout_.rows++;
      if (event.kind == Event::Kind::Crash) layout_.crashes[event.player] = event.row;
      // Who may crash may not send `crash`; from anybody else it is an ordinary label.
      if (step.reads && event.label == "crash" && layout_.crashes[event.peer] != kNone) {
        event.kind = Event::Kind::Detect;
        event.otherRow = layout_.crashes[event.peer];
      } else if (step.reads) {
        return read(*step.channel, event.row);
      } else if (event.kind == Event::Kind::InFlight) {
        event.kind = sent;
        if (sent == Event::Kind::InFlight) step.channel->push_back(size32(layout_.events));
      }
      layout_.events.push_back(event);
    });
  }

  void leaveRoomFor(Lines steps) {
    forEach(steps, [](Step& /*step*/) {});
  }

  // The widest label between each two columns, the nearest first.
  [[nodiscard]] std::map<std::pair<std::uint32_t, std::uint32_t>, double> widestByDistance() const {
    std::map<std::pair<std::uint32_t, std::uint32_t>, double> widest;
    for (const auto& [text, step] : steps_) {
      const auto [left, right] = std::minmax(step.event.player, step.event.peer);
      double& width = widest[{right - left, left}];
      if (step.event.isMessage()) width = std::max(width, widthOf(step.event.label));
    }
    return widest;
  }

 private:
  struct Step {
    Event event;
    bool reads = false;
    std::deque<std::uint32_t>* channel = nullptr;
  };

  // A long trace repeats a few steps, so each is parsed once.
  template <class Visit>
  void forEach(Lines steps, Visit visit) {
    while (!steps.empty()) {
      budget_.keepTime();
      const std::string_view text = steps.substr(0, steps.find('\n'));
      steps.remove_prefix(std::min(steps.size(), text.size() + 1));
      const auto known = steps_.find(text);
      visit(known != steps_.end() ? known->second : steps_.emplace(text, parse(text)).first->second);
    }
  }

  // A log may name somebody whom the session does not have.
  std::uint32_t columnOf(std::string_view name) {
    const auto [known, fresh] = columns_.emplace(name, size32(layout_.names));
    if (fresh) layout_.names.emplace_back(name);
    layout_.crashes.resize(layout_.names.size(), kNone);
    return known->second;
  }

  Step parse(std::string_view text) {
    constexpr std::string_view kLost = ":lost";
    const auto cut = [&text](std::string_view signs) {
      const std::string_view part = text.substr(0, text.find_first_of(signs));
      text.remove_prefix(part.size());
      return part;
    };
    Step step;
    Event& event = step.event;
    event.player = event.peer =
        columnOf(cut(text.find_first_of("!?") == std::string_view::npos ? ":" : "!?"));
    step.reads = text.starts_with('?');
    const bool alone = !step.reads && !text.starts_with('!');
    text.remove_prefix(text.empty() ? 0 : 1);
    if (!alone) event.peer = columnOf(cut("."));
    event.label = alone || text.empty() ? text : text.substr(1);
    if (alone) event.kind = text == "crash" ? Event::Kind::Crash : Event::Kind::Timeout;
    if (!alone && event.label.ends_with(kLost)) {
      event.label.remove_suffix(kLost.size());
      event.kind = Event::Kind::Lost;
    }
    step.channel =
        &channels_[step.reads ? std::pair(event.peer, event.player) : std::pair(event.player, event.peer)];
    return step;
  }

  void read(std::deque<std::uint32_t>& channel, std::uint32_t row) {
    if (channel.empty()) return;
    layout_.events[channel.front()].kind = Event::Kind::Delivered;
    layout_.events[channel.front()].otherRow = row;
    channel.pop_front();
  }

  Layout& layout_;
  Budget& budget_;
  std::map<std::string, std::uint32_t> columns_;
  std::unordered_map<std::string_view, Step> steps_;
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::deque<std::uint32_t>> channels_;
};

// The narrowest columns in which every name and label is written in full, spread out if room is left.
void placeColumns(Layout& layout, const Pairing& pairing, double room) {
  constexpr double kLeastGap = 56;
  constexpr double kRoomyGap = 170;
  constexpr double kBetweenHeads = 18;
  constexpr double kBesideLabel = 30;  // For the dot and the arrowhead.
  constexpr double kHeadSize = 15.5;   // A little over its font's, which is bold.
  constexpr double kLabelSize = 15;
  std::vector<double> heads;
  for (const std::string& name : layout.names) heads.push_back(kHeadSize * widthOf(name));
  if (heads.empty()) heads.push_back(0);
  std::vector<double> gaps;
  for (std::size_t at = 1; at < heads.size(); ++at)
    gaps.push_back(std::max(kLeastGap, (heads[at - 1] + heads[at]) / 2 + kBetweenHeads));
  for (const auto& [between, width] : pairing.widestByDistance()) {
    const auto first = gaps.begin() + between.second;
    const double lack =
        kLabelSize * width + kBesideLabel - std::accumulate(first, first + between.first, 0.0);
    for (auto gap = first; lack > 0 && gap != first + between.first; ++gap) *gap += lack / between.first;
  }
  const auto margin = [](double head) { return std::max(head, 28.0) / 2 + 6; };
  const double before = kGutter + margin(heads.front());
  const double after = margin(heads.back());
  const double spare = std::max(0.0, room - before - std::accumulate(gaps.begin(), gaps.end(), 0.0) - after);
  const double share = std::floor(spare / static_cast<double>(heads.size()));
  double x = before + std::min(share / 2, 24.0);
  for (std::size_t at = 0; at < layout.names.size(); ++at) {
    if (at > 0) x += std::max(gaps[at - 1], std::min(gaps[at - 1] + share, kRoomyGap));
    layout.xs.push_back(std::round(x));
  }
  layout.width = std::ceil(x + after + std::min(share / 2, 24.0));
}

}  // namespace

Layout layOut(const Source& source, Budget& budget) {
  Layout layout;
  layout.names = source.names;
  layout.crashes.assign(layout.names.size(), kNone);
  layout.earlier = source.earlier;
  Pairing pairing(layout, budget);
  pairing.add(source.queue, Event::Kind::InFlight);
  layout.initial = layout.rows;
  pairing.add(source.trace, source.isLog ? Event::Kind::Delivered : Event::Kind::InFlight);
  pairing.add(source.wrong, Event::Kind::Wrong);
  layout.steps = layout.rows - layout.initial;
  pairing.add(source.expected, Event::Kind::Expected);
  pairing.leaveRoomFor(source.others);
  for (Event& event : layout.events) {
    if (event.kind == Event::Kind::InFlight && layout.crashes[event.peer] != kNone)
      event.kind = Event::Kind::Dropped;
  }
  placeColumns(layout, pairing, source.room);
  return layout;
}

}  // namespace racetrack::chart
