#pragma once

#include <optional>
#include <stdexcept>
#include <string>

#include "api/answers/common.hpp"
#include "api/options.hpp"
#include "api/texts.hpp"
#include "explain/obstacles.hpp"
#include "explain/view.hpp"

namespace racetrack {

// Inference that only adds to an answer stops after so many rounds.
inline constexpr std::uint32_t kBriefRounds = 3;

// One request on a document that was read without error.
class Job {
 public:
  Job(const Request& request, Switches switches, const Reading& reading, Budget& budget)
      : request_(&request), switches_(switches), reading_(&reading), budget_(&budget), places_(reading) {
    if (!isModel() && !modelling().empty()) plain_.emplace(document().session).modelling = {};
  }

  [[nodiscard]] const Request& request() const { return *request_; }
  [[nodiscard]] Switches switches() const { return switches_; }
  [[nodiscard]] Budget& budget() const { return *budget_; }
  [[nodiscard]] const Reading& reading() const { return *reading_; }
  // Without its assertions, which the paper's methods know nothing of, unless it is a model.
  [[nodiscard]] const Session& written() const { return plain_ ? *plain_ : document().session; }
  [[nodiscard]] const Modelling& modelling() const { return document().session.modelling; }
  [[nodiscard]] Marker marker() const { return {document(), *budget_}; }

  void needNetwork() const;
  void needType() const;
  // For a command whose verdict would otherwise be about whichever protocol comes last.
  void needOneProtocol() const;
  [[nodiscard]] bool isModel() const { return modelling().isModel; }
  // Whether it is a protocol in which roles may crash, so that its projection is a model.
  [[nodiscard]] bool hasCrashes() const { return !reading_->module.asides.mayCrash.empty(); }
  // Throws a diagnostic for a model, and for such a protocol.
  void needPaperTerms() const;

  // Every verdict passes here before it is reported. It must be about this session, and under these switches.
  template <class Verdict>
  const Verdict& own(const Verdict& verdict, Switches switches) {
    const bool watched = watching_ && verdict.subject().isWholeOf(watching_->lts());
    if (!(watched || verdict.subject().isWholeOf(semantics().lts())) ||
        verdict.subject().switches != switches)
      throw std::logic_error("a verdict is about something other than was asked");
    return verdict;
  }
  template <class Verdict>
  const Verdict& own(const Verdict& verdict) {
    return own(verdict, switches_);
  }

  // Each is made when first asked for.
  Semantics& semantics();
  // The same with the assertions.
  Semantics& watching();
  const View& view();         // Of the canonical terms.
  const View& writtenView();  // Of the terms as written.

  // Terms as an answer has them. Names can be long and often repeated, so each piece is charged to the
  // budget.
  [[nodiscard]] std::string paidFor(std::string piece) const;
  [[nodiscard]] std::string name(Participant participant) const {
    return paidFor(written().names[participant]);
  }
  [[nodiscard]] std::vector<std::string> names(const std::vector<Participant>& participants) const;
  [[nodiscard]] std::string text(const Communication& step) const {
    return paidFor(print(written().names, step));
  }
  [[nodiscard]] std::string text(const Message& message) const {
    return paidFor(print(written().names, message));
  }
  [[nodiscard]] answers::Steps steps(const Trace& trace) const;
  [[nodiscard]] std::vector<answers::Mark> marks(const std::vector<Mark>& marks) const;
  // The channels that hold messages; all of them, or those of one receiver.
  std::vector<answers::Channel> channels(Queue queue, std::optional<Participant> receiver = std::nullopt);
  // All who are plainly locked in a state that locks the participant.
  std::vector<std::string> lockedWith(Participant participant, const State& state);

  template <class Result>
  void fill(Result& result, const Explanation& explanation) const {
    result.message = explanation.message;
    result.details = explanation.details;
    result.spans = marks(explanation.marks);
  }

  [[nodiscard]] const Document& document() const { return reading_->document.value(); }
  [[nodiscard]] answers::Span place(Span span) const { return places_(span); }
  [[nodiscard]] std::optional<answers::Fix> fix(const Fix& fix) const { return places_(fix); }
  // Throws a diagnostic.
  [[noreturn]] void refuse(Span span, std::string code, std::string message) const;

  // For the answer, whatever its verdict.
  std::optional<std::vector<answers::Asserted>> assertions;
  std::vector<answers::Diagnostic> diagnostics;  // Of a further document.

 private:
  const Request* request_;
  Switches switches_;
  const Reading* reading_;
  Budget* budget_;
  mutable Places places_;
  std::optional<Session> plain_;
  std::optional<Semantics> semantics_;
  std::optional<Semantics> watching_;
  std::optional<View> view_;
  std::optional<View> writtenView_;
};

answers::Unknown unknown(const Request& request, Resource exhausted);

}  // namespace racetrack
