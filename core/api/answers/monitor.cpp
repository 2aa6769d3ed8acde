#include "api/answers/monitor.hpp"

#include <algorithm>
#include <chrono>
#include <unordered_map>

#include <cctype>
#include "api/log_reader.hpp"
#include "api/walk.hpp"
#include "explain/logs.hpp"
#include "search/monitor/monitor.hpp"

namespace racetrack::answers {
namespace {

// Perhaps with arguments. Any other sign would be read as a comment or as part of a trace, and dropped.
bool isOneName(std::string_view field) {
  const auto holdsOnly = [](std::string_view text, std::string_view signs) {
    return std::all_of(text.begin(), text.end(), [signs](unsigned char byte) {
      return byte >= 0x80 || std::isalnum(byte) != 0 ||
             signs.find(static_cast<char>(byte)) != std::string_view::npos;
    });
  };
  const std::size_t open = std::min(field.find('('), field.size());
  return holdsOnly(field.substr(0, open), "_'") && field.find("·") == std::string_view::npos &&
         (open == field.size() || (field.ends_with(')') && holdsOnly(field.substr(open), "_'(), -")));
}

class Audit {
 public:
  explicit Audit(Job& job)
      : job_(job),
        request_(job.request()),
        names_(job.written().names),
        monitor_(job.written(), limitsOf(request_)) {}

  Answered<MonitorResult> answer() {
    LogReader log(request_, [this] { return nextPiece(); });
    if (request_.by.empty()) conversationNamed("");
    while (const LogReader::Record* record = log.next()) {
      ++events_;
      const std::size_t number =
          request_.by.empty() ? 0 : conversationNamed(record->fields[LogReader::kConversation]);
      const Known* known = eventIn(*record);
      if (known == nullptr || !monitor_.follow(number, known->event))
        return {Status::Fails, deviates(number, *record)};
      if (!request_.count) continue;
      Conversation& conversation = conversations_[number];
      ++conversation.events;
      conversation.recent.push_back(known);
      // Dropping half at a time keeps this cheap.
      if (conversation.recent.size() / 2 > *request_.count) keepLast(conversation.recent);
    }
    return {Status::Holds, conforms()};
  }

 private:
  struct Known {
    Monitor::Event event;
    std::string text;
  };
  struct Conversation {
    const std::string* name;
    std::uint64_t events = 0;
    std::vector<const Known*> recent{};
  };

  // The time that a pipe takes is not the monitor's.
  std::string nextPiece() {
    constexpr std::size_t kPiece = std::size_t{1} << 16U;
    using Clock = std::chrono::steady_clock;
    std::string piece = request_.log.substr(taken_, kPiece);
    taken_ += piece.size();
    if (piece.empty() && request_.moreLog) piece = request_.moreLog();
    if (std::chrono::duration<double>(Clock::now() - renewed_).count() > request_.timeout / 4) {
      monitor_.renewStore();
      renewed_ = Clock::now();
    }
    return piece;
  }

  std::size_t conversationNamed(const std::string& name) {
    const auto [known, fresh] = numbers_.try_emplace(name, conversations_.size());
    if (fresh) {
      constexpr std::uint64_t kBytesOfParticipant = 160;
      job_.budget().allocate(name.size() + kBytesOfParticipant * (1 + job_.written().network.size()));
      monitor_.startConversation();
      conversations_.push_back({&known->first});
    }
    return known->second;
  }

  [[nodiscard]] std::optional<Participant> participantNamed(const std::string& name) const {
    return lookUp<Participant>(names_.participants, name);
  }

  // `l` fits any `l(…)` too.
  [[nodiscard]] std::vector<Label> labelsNamed(const std::string& name) const {
    std::vector<Label> labels;
    for (auto at = std::lower_bound(names_.labels.begin(), names_.labels.end(), name);
         at != names_.labels.end() && at->starts_with(name); ++at) {
      if (at->size() == name.size() || (*at)[name.size()] == '(')
        labels.push_back(idAt<Label>(at - names_.labels.begin()));
    }
    return labels;
  }

  // With its names spelled as a document's are.
  static SpelledStep spelled(const LogReader::Record& record) {
    const auto& [from, to, label, conversation] = record.fields;
    if (isOneName(from) && isOneName(to) && isOneName(label)) {
      const TraceReading reading = readTrace(from + '!' + to + (label.starts_with('(') ? "._" : ".") + label);
      if (reading.error.empty() && reading.steps.size() == 1) return reading.steps.front();
    }
    return {from, Action::Send, to, label};
  }

  const Known* eventIn(const LogReader::Record& record) {
    const auto& [from, to, label, conversation] = record.fields;
    (((((key_ = from) += '\n') += to) += '\n') += label);
    if (const auto known = known_.find(key_); known != known_.end()) return &known->second;
    const SpelledStep step = spelled(record);
    const std::optional<Participant> sender = participantNamed(step.player);
    const std::optional<Participant> receiver = participantNamed(step.peer);
    if (!sender || !receiver) return nullptr;
    job_.budget().allocate(4 * key_.size());
    return &(known_[key_] = {monitor_.eventOf(*sender, *receiver, labelsNamed(step.label)),
                             step.player + '!' + step.peer + '.' + step.label});
  }

  void keepLast(std::vector<const Known*>& recent) const {
    recent.erase(recent.begin(), recent.end() - static_cast<std::ptrdiff_t>(
                                                    std::min<std::size_t>(recent.size(), *request_.count)));
  }

  template <class Result>
  void tellOf(std::size_t number, Result& result) {
    Conversation& conversation = conversations_[number];
    if (!request_.by.empty()) result.conversation = *conversation.name;
    if (!request_.count) return;
    keepLast(conversation.recent);
    result.earlier = conversation.events - conversation.recent.size();
    result.recent.emplace();
    for (const Known* known : conversation.recent) result.recent->push_back(known->text);
  }

  Deviates deviates(std::size_t number, const LogReader::Record& record) {
    const SpelledStep step = spelled(record);
    Deviates result;
    tellOf(number, result);
    result.event = events_;
    result.line = record.line;
    result.logged = {step.player, step.peer, step.label};
    std::vector<std::string> own;
    for (const Communication& send : monitor_.expected(number)) {
      result.expected.push_back(print(names_, send));
      if (names_[send.player] == step.player)
        own.push_back(backticked(names_[send.peer] + '!' + names_[send.label]));
    }
    const auto quoted = reader::inBackticks;
    const std::string stranger = !participantNamed(step.player)    ? "participant " + quoted(step.player)
                                 : !participantNamed(step.peer)    ? "participant " + quoted(step.peer)
                                 : labelsNamed(step.label).empty() ? "label " + quoted(step.label)
                                                                   : "";
    result.message =
        whyDeviates("Message " + std::to_string(events_) + ", " +
                        quoted(step.player + '!' + step.peer + '.' + step.label) + " on line " +
                        std::to_string(record.line) +
                        (result.conversation ? " in conversation " + quoted(*result.conversation) : "") + ",",
                    quoted(step.player), stranger, own);
    return result;
  }

  Conforms conforms() {
    Conforms result;
    LogSize size{events_, request_.by.empty() ? 0 : conversations_.size()};
    Failures failures;
    std::size_t shown = 0;
    for (std::size_t number = 0; number < conversations_.size(); ++number) {
      const Monitor::Ending ending = monitor_.endingOf(number);
      failures = failures.plus(ending.failures);
      if (ending.busy.empty() || size.unfinished++ > 0) continue;
      shown = number;
      for (const Participant who : ending.busy) result.busy.push_back(names_[who]);
    }
    if (!conversations_.empty()) tellOf(shown, result);
    const auto quoted = [](std::vector<std::string> all) {
      for (std::string& each : all) each = backticked(each);
      return all;
    };
    result.events = events_;
    result.finished = size.unfinished == 0;
    result.failureCount = failures.count;
    for (const Communication& failure : failures.count == 0 ? Trace{} : *failures.listed)
      result.failures.push_back(print(names_, failure));
    result.message = whyConforms(size, quoted(result.busy));
    if (failures.count > 0)
      result.details.push_back(aboutFailuresAssumed(failures.count, quoted(result.failures)));
    if (!request_.by.empty()) {
      result.conversations = size32(conversations_);
      result.unfinished = static_cast<std::uint32_t>(size.unfinished);
    }
    return result;
  }

  Job& job_;  // Its clock runs on while a pipe is silent, so only memory is charged to it.
  const Request& request_;
  const Names& names_;
  Monitor monitor_;
  std::size_t taken_ = 0;
  std::chrono::steady_clock::time_point renewed_ = std::chrono::steady_clock::now();
  std::uint64_t events_ = 0;
  std::string key_;
  std::unordered_map<std::string, Known> known_;
  std::unordered_map<std::string, std::size_t> numbers_;
  std::vector<Conversation> conversations_;
};

}  // namespace

Answered<MonitorResult> answerMonitor(Job& job) {
  job.needNetwork();
  job.needOneProtocol();
  return Audit(job).answer();
}

}  // namespace racetrack::answers
