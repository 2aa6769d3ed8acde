#include "explain/view.hpp"

namespace racetrack {
namespace {

constexpr std::size_t kWidthInSentence = 50;
constexpr std::size_t kStepsInSentence = 12;

Session named(Session session, Budget& budget) {
  nameSubterms(session, budget);
  return session;
}

template <class Id>
std::string equationsOf(const Session& session, const Terms<Id>& terms, Budget& budget) {
  const Statements statements(session, budget);
  std::string text;
  for (const auto& [name, node] : terms.equations)
    (text += text.empty() ? "" : "\n") += statements.equation(name, node);
  return text;
}

}  // namespace

View::View(Session session, Budget& budget)
    : budget_(&budget), session_(named(std::move(session), budget)), notation_(session_) {}

std::string View::operator()(Participant participant) const { return quoted(session_.names[participant]); }
std::string View::operator()(Label label) const { return quoted(session_.names[label]); }
std::string View::operator()(const Communication& step) const { return quoted(print(session_.names, step)); }
std::string View::operator()(const Message& message) const { return quoted(print(session_.names, message)); }
std::string View::operator()(ProcessId process) const {
  return quoted(notation_.unfolded(process, kWidthInSentence));
}
std::string View::operator()(TypeId type) const { return quoted(notation_.type(type, kWidthInSentence)); }

std::string View::operator()(const Trace& trace) const {
  std::string text;
  for (std::size_t i = 0; i < trace.size(); ++i) {
    if (i == kStepsInSentence / 2 && trace.size() > kStepsInSentence) {
      text += " · …";
      i = trace.size() - kStepsInSentence / 2;
    }
    text += (i == 0 ? "" : " · ") + print(session_.names, trace[i]);
  }
  return quoted(text);
}

std::string View::prefix(const Communication& step) const {
  if (step.action == Action::Timeout) return quoted("timeout");
  return quoted(session_.names[step.peer] + (step.asWritten().sends() ? "!" : "?") +
                session_.names[step.label]);
}

std::string View::processEquations() const { return equationsOf(session_, session_.processes, *budget_); }
std::string View::typeEquations() const { return equationsOf(session_, session_.types, *budget_); }

std::string View::equations() const {
  const std::string processes = processEquations();
  const std::string types = typeEquations();
  return processes + (processes.empty() || types.empty() ? "" : "\n") + types;
}

std::string View::quoted(const std::string& notation) const {
  budget_->holdText(kCopiesOfText * notation.size());
  return backticked(notation);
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

}  // namespace racetrack
