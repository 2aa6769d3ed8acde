#include "explain/races.hpp"

namespace racetrack {
namespace {

std::string namesIn(const View& view, const std::set<Participant>& participants,
                    const std::string& conjunction) {
  std::vector<std::string> names;
  for (const Participant participant : participants) names.push_back(view(participant));
  return listed(names, conjunction);
}

std::string aboutKind(const View& view, const Lts& lts, const Race& race) {
  std::set<Participant> senders;
  for (const auto& branch : lts.setup().processes().branches(race.input)) senders.insert(branch.peer);
  const std::string reader = view(race.participant);
  const std::string listens = reader + " listens to " + namesIn(view, senders, "and") + " here";
  if (race.isNeverOn())
    return listens +
           ", but in no run do two of them have a message ready at once, so there is nothing to choose.";
  if (race.atLeast == RaceKind::Fake)
    return listens + ". The search did not settle whether two of them can have a message ready at once.";
  const std::string both = "Two messages can be ready for " + reader + " at once";
  if (race.atLeast == RaceKind::Decisive)
    return both + ", and which it reads first decides what it does next.";
  if (race.kindSettled()) return both + ", but it reads both, and either order leads to the same place.";
  return both + ". The search did not settle whether their order can matter.";
}

}  // namespace

std::string aboutRace(const View& view, const Lts& lts, const Race& race) {
  std::string text = aboutKind(view, lts, race);
  if (race.locks) {
    text += " After " + view.prefix(race.sides.front().read) + ", " + view(*race.locks) +
            " can be locked before this input is read again; after " + view.prefix(race.sides.back().read) +
            " it cannot be locked that soon.";
  }
  if (!race.passesOver.empty()) {
    text += " A message of " + namesIn(view, race.passesOver, "or") +
            " can stay unread for ever, if another is chosen each time round.";
  }
  if (!race.harmful() && race.atLeast != RaceKind::Fake && !(race.locksSettled() && race.passingSettled()))
    text += " Whether it can do harm was not settled.";
  return text;
}

std::string aboutSide(const View& view, const Race& race, const RaceSide& side) {
  const std::string reads = view(race.participant) + " reads " + view.prefix(side.read);
  if (!side.cycle.empty()) return reads + ", and can come round to do so again and again.";
  if (race.locks && &side == &race.sides.front())
    return reads + ", and " + view(*race.locks) + " ends up locked.";
  return reads + (race.atLeast == RaceKind::Fake && !race.harmful() ? ", the only message that is ready."
                                                                    : " first.");
}

std::string titleOfRace(const View& view, const Race& race) {
  const std::string kind = race.locks           ? "dangerous "
                           : race.kindSettled() ? std::string(nameOf(race.atLeast)) + " "
                                                : "";
  return "a " + kind + "race of " + view(race.participant);
}

}  // namespace racetrack
