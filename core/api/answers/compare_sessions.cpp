#include <algorithm>
#include <map>

#include "api/answers/compare.hpp"
#include "api/verification.hpp"
#include "explain/versions.hpp"
#include "read/edit/edit.hpp"
#include "search/versions/alike.hpp"
#include "search/versions/mixes.hpp"

namespace racetrack::answers {
namespace {

std::vector<std::string> membersOnlyOf(const Job& job, const Job& other) {
  std::map<std::string, bool> members;
  for (const Located& located : job.written().network) members[job.name(located.participant)] = true;
  for (const Located& located : other.written().network) members[other.name(located.participant)] = false;
  std::vector<std::string> names;
  for (const auto& [name, alone] : members) {
    if (alone) names.push_back(backticked(name));
  }
  return names;
}

std::map<std::string, Steps> channelsAtStart(const Job& job) {
  std::map<std::string, Steps> channels;
  for (const auto& [sender, label, receiver] : job.written().queue)
    channels[job.name(sender) + ' ' + job.name(receiver)].push_back(job.written().names[label]);
  return channels;
}

void refuseOtherMembers(const Job& older, const Job& newer) {
  const auto nameOfFile = [](const Job& job) { return backticked(job.reading().texts.back().name); };
  std::string message;
  for (const auto& [one, other] : {std::pair(&older, &newer), std::pair(&newer, &older)}) {
    const std::vector<std::string> alone = membersOnlyOf(*one, *other);
    if (!alone.empty())
      message +=
          (message.empty() ? "only " : ", and only ") + nameOfFile(*one) + " has " + listed(alone, "and");
  }
  if (!message.empty()) {
    throw BadRequest{
        "different-participants",
        message + "; both versions need the same participants, and a network can hold an idle one as `p[0]`"};
  }
  if (channelsAtStart(older) != channelsAtStart(newer)) {
    throw BadRequest{"different-queues",
                     nameOfFile(older) + " and " + nameOfFile(newer) +
                         " start with different queues, and a mix has one; make them the same"};
  }
}

template <class T>
void keepOnly(std::vector<T>& items, const std::vector<std::size_t>& positions) {
  std::vector<T> kept;
  for (const std::size_t at : positions) {
    if (!items.empty()) kept.push_back(items[at]);
  }
  items = std::move(kept);
}

// What the new version alone makes possible, no mix has to.
Reading readingOfMix(const Reading& both, const Mixes::Mix& mix, bool isWhollyNew) {
  Reading reading = both;
  Document& document = reading.document.value();
  Session& session = document.session;
  const std::size_t half = session.network.size() / 2;
  std::map<Participant, std::size_t> olds;
  for (std::size_t at = half; at < session.network.size(); ++at) olds[session.network[at].participant] = at;
  std::vector<std::size_t> taken;
  for (std::size_t at = 0; at < half; ++at) {
    const Participant who = session.network[at].participant;
    taken.push_back(isWhollyNew || std::binary_search(mix.begin(), mix.end(), who) ? at : olds.at(who));
  }
  keepOnly(session.network, taken);
  keepOnly(session.modelling.arrivalAtStart, taken);
  keepOnly(document.places.participants, taken);
  keepOnly(document.places.participantCopies, taken);
  if (isWhollyNew) return reading;

  session.type.reset();
  session.typeName.clear();
  std::vector<std::size_t> asked;
  for (std::size_t at = 0; at < session.modelling.assertions.size(); ++at) {
    if (session.modelling.assertions[at].kind != Assertion::Kind::Possibly) asked.push_back(at);
  }
  keepOnly(session.modelling.assertions, asked);
  keepOnly(document.places.assertions, asked);
  keepOnly(document.places.assertionCopies, asked);
  return reading;
}

class Upgrade {
 public:
  Upgrade(Job& job, const Reading& both)
      : job_(job),
        both_(both),
        names_(both.document.value().session.names),
        mixes_(changedInClasses(both.document.value().session, Mixes::kMostClasses, job.budget()),
               [this](const Mixes::Mix& mix) { return isGood(mix); }),
        changed_(mixes_.changed()) {}

  Answered<CompareResult> answer() {
    if (const std::optional<Mixes::Mix> bad = mixes_.firstBad()) return {Status::Fails, incompatible(*bad)};
    if (mixes_.gaveUp())
      throw Unknown{{}, {Resource::States, whyTooManyMixes(changed_.size(), Mixes::kMost)}, {}};
    const bool asserts = !both_.document.value().session.modelling.assertions.empty();
    return {Status::Holds, Compatible{{},
                                      whyCompatible(quoted(changed_), mixes_.tried(), asserts),
                                      named(changed_),
                                      static_cast<std::uint32_t>(mixes_.tried())}};
  }

 private:
  bool isGood(const Mixes::Mix& mix) {
    return job_.budget().transiently([&] {
      const Reading reading = readingOfMix(both_, mix, mix == changed_);
      Job job(job_.request(), job_.switches(), reading, job_.budget());
      return Verification(job).holds();
    });
  }

  Incompatible incompatible(const Mixes::Mix& mix) {
    Reading reading = readingOfMix(both_, mix, mix == changed_);
    reading.fixed = {{0, size32(reading.source)}};  // No edit of one file mends a mix.
    Job job(job_.request(), job_.switches(), reading, job_.budget());
    Incompatible result;
    result.changed = named(changed_);
    result.mix = named(mix);
    result.failure = harmOf(job, Verification(job));
    result.trace = std::visit([](const auto& harm) { return harm.trace; }, result.failure);
    result.document = expandDocument(reading, job.budget());
    job_.assertions = std::move(job.assertions);

    std::optional<bool> newIsGood;
    std::optional<std::vector<Participant>> order;
    bool gaveUp = true;
    // The verdict stands, whatever becomes of this search.
    try {
      newIsGood = mixes_.isNewGood();
      order = mixes_.safeOrder();
      gaveUp = mixes_.gaveUp();
    } catch (const LimitReached&) {
    } catch (const Unknown&) {
    }
    result.message = whyIncompatible(quoted(mix), changed_.size(), newIsGood);
    if (order) result.order = named(*order);
    if (newIsGood != false)
      result.details.push_back(aboutOrder(quoted(order.value_or(Mixes::Mix{})), gaveUp));
    return result;
  }

  [[nodiscard]] std::vector<std::string> named(const std::vector<Participant>& participants) const {
    std::vector<std::string> all;
    for (const Participant participant : participants) all.push_back(names_[participant]);
    return all;
  }
  [[nodiscard]] std::vector<std::string> quoted(const std::vector<Participant>& participants) const {
    std::vector<std::string> all = named(participants);
    for (std::string& name : all) name = backticked(name);
    return all;
  }

  Job& job_;
  const Reading& both_;
  const Names& names_;
  Mixes mixes_;
  Mixes::Mix changed_;
};

}  // namespace

Answered<CompareResult> compareSessions(Job& older, Job& newer) {
  refuseOtherMembers(older, newer);
  const Reading both =
      readTogether(older.reading(), newer.reading(), settingsOf(older.request()), older.budget());
  if (!both.document) throw Diagnostic(Places(both).diagnostics().at(0));
  return Upgrade(older, both).answer();
}

}  // namespace racetrack::answers
