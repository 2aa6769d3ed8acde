#include "explain/view.hpp"

namespace racetrack {
namespace {

constexpr std::size_t kWidthInSentence = 50;
constexpr std::size_t kStepsInSentence = 12;
constexpr std::size_t kItemsInSentence = 5;

Session named(Session session, Budget& budget) {
  nameSubterms(session, budget);
  return session;
}

}  // namespace

View::View(Session session, Budget& budget)
    : session_(named(std::move(session), budget)), notation_(session_) {}

std::string View::operator()(Participant participant) const {
  return backticked(session_.names[participant]);
}
std::string View::operator()(Label label) const { return backticked(session_.names[label]); }
std::string View::operator()(const Communication& step) const {
  return backticked(print(session_.names, step));
}
std::string View::operator()(const Message& message) const {
  return backticked(print(session_.names, message));
}
std::string View::operator()(ProcessId process) const {
  return backticked(notation_.unfolded(process, kWidthInSentence));
}
std::string View::operator()(TypeId type) const { return backticked(notation_.type(type, kWidthInSentence)); }

std::string View::operator()(const Trace& trace) const {
  std::string text;
  for (std::size_t i = 0; i < trace.size(); ++i) {
    if (i == kStepsInSentence / 2 && trace.size() > kStepsInSentence) {
      text += " · …";
      i = trace.size() - kStepsInSentence / 2;
    }
    text += (i == 0 ? "" : " · ") + print(session_.names, trace[i]);
  }
  return backticked(text);
}

std::string View::prefix(const Communication& step) const {
  return backticked(session_.names[step.peer] + (step.sends() ? "!" : "?") + session_.names[step.label]);
}

std::string theType(const Session& session) {
  return session.typeName.empty() ? "the given type" : backticked(session.typeName);
}

Session withType(Session session, TypeGraph graph, TypeId root) {
  session.types = {std::move(graph), {}};
  session.type = root;
  session.typeName.clear();
  return session;
}

std::string backticked(const std::string& notation) { return "`" + notation + "`"; }

std::string listed(const std::vector<std::string>& items, const std::string& conjunction) {
  const bool cut = items.size() > kItemsInSentence + 1;
  const std::size_t shown = cut ? kItemsInSentence : items.size();
  std::string text;
  for (std::size_t i = 0; i < shown; ++i) {
    if (i > 0) text += i + 1 == shown && !cut ? " " + conjunction + " " : ", ";
    text += items[i];
  }
  return cut ? text + " " + conjunction + " " + std::to_string(items.size() - shown) + " more" : text;
}

std::string counted(std::uint64_t count, const std::string& noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

std::string capitalised(std::string sentence) {
  if (!sentence.empty() && sentence[0] >= 'a' && sentence[0] <= 'z')
    sentence[0] = static_cast<char>(sentence[0] - 'a' + 'A');
  return sentence;
}

}  // namespace racetrack
