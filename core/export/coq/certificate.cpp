#include "export/coq/certificate.hpp"

#include "export/coq/library.hpp"
#include "export/coq/script.hpp"
#include "export/coq/vocabulary.hpp"
#include "print/print.hpp"

namespace racetrack::coq {
namespace {

std::string numeral(std::size_t fromZero) { return std::to_string(fromZero + 1); }

class Writer {
 public:
  Writer(const Session& session, const Certificate& certificate, Budget& budget)
      : session_(&session),
        certificate_(&certificate),
        budget_(&budget),
        script_(budget),
        spell_(session, script_, budget) {}

  std::string write(const std::vector<std::string>& remarks, bool standalone) {
    writeHeading(remarks, standalone);
    if (standalone) {
      script_.line(library());
    } else {
      script_.line("From Racetrack Require Import CheckTyping CheckLock CheckLockFreedom.");
    }
    script_.line("Import Calculus Extensions.\nSet Warnings \"-comment-terminator-in-string\".");
    writeSession();
    std::visit([this](const auto& proof) { prove(proof); }, certificate_->proof);
    return script_.take();
  }

 private:
  enum class Kind : std::uint8_t { Judgement, State };

  [[nodiscard]] bool statesType() const {
    const auto* derivation = std::get_if<Derivation>(&certificate_->proof);
    return derivation != nullptr && derivation->stated;
  }

  void writeHeading(const std::vector<std::string>& remarks, bool standalone) {
    std::string words = "Written by Racetrack.";
    for (const std::string& remark : remarks) words += "\n" + remark;
    words +=
        standalone
            ? "\nTo check it with Coq 8.16, save it as Certificate.v and run: coqc Certificate.v"
            : "\nTo check it with Coq 8.16, compile Racetrack's library, save this as Certificate.v and run: "
              "coqc -Q LIBRARY Racetrack Certificate.v";
    words +=
        "\nEach theorem must print \"Closed under the global context\". To see what the theorems say, read "
        "the modules that they "
        "name, and the parts headed THE SESSION and THE THEOREMS. Coq checks all the rest.";
    script_.comment(words);
    script_.line();
  }

  void heading(const std::string& words) {
    script_.line();
    script_.comment(words);
    script_.line();
  }

  void writeSession() {
    Session shown = *session_;
    if (!statesType()) {
      shown.type.reset();
      shown.types = {};
    }
    heading(
        "THE SESSION\nFirst in Racetrack's notation, then as the theorems have it. A term is a table of "
        "equations with one choice each.");
    script_.line(quotedComment("\n" + printSession(shown, *budget_)) + "\n");
    spell_.defineSession();
    if (!statesType()) return;
    script_.line();
    spell_.defineType();
  }

  void startEvidence(const std::string& words) {
    heading("THE EVIDENCE\n" + words);
    const std::vector<Label> labels(certificate_->labels.begin(), certificate_->labels.end());
    script_.define("labels", "list label", script_.listOf("label", labels, spell_));
    const auto state = [this](std::size_t number) {
      const auto& [accepting, transitions] = certificate_->automaton[number];
      const auto transition = [this](const auto& edge) {
        return "(" + spell_(edge.first) + ", " + numeral(edge.second) + ")";
      };
      return "(" + numeral(number) + (accepting ? ", Language true " : ", Language false ") +
             script_.listOf("label * positive", transitions, transition) + ")";
    };
    script_.define(
        "automaton", "list (positive * dfa_state)",
        script_.list("positive * dfa_state", certificate_->automaton.size(), state, Script::Layout::Rows));
  }

  std::string participants(const std::vector<Participant>& group) {
    return script_.listOf("participant", group, spell_);
  }

  std::string node(Kind kind, std::size_t number, const Node& node) {
    std::string text;
    if (kind == Kind::Judgement) {
      text = "judgement " + numeral(number) + " " + spell_(node.type);
    } else if (node.spoken.empty()) {
      text = "moving " + numeral(number) + " " + participants(node.movers);
    } else {
      text = "moving_after " + numeral(number) + " " + participants(node.movers);
      text += " " + participants(node.spoken);
    }
    text += " " + script_.listOf("communication * positive", node.arcs, [this](const Node::Arc& arc) {
      return "(" + spell_(arc.step) + ", " + numeral(arc.target) + ")";
    });
    if (node.languages.empty()) return text;
    const auto language = [this](const Node::Language& set) {
      return "(" + spell_(set.sender) + ", " + spell_(set.receiver) + ", " + numeral(set.state) + ")";
    };
    return "over " + script_.listOf("participant * participant * positive", node.languages, language) + " (" +
           text + ")";
  }

  std::string defineFamily(const std::string& name, Kind kind, const Family& family) {
    const auto row = [&](std::size_t number) { return node(kind, number, family[number]); };
    script_.define(name, "list node", script_.list("node", family.size(), row, Script::Layout::Rows));
    return name;
  }

  void theorem(const std::string& name, const std::string& statement, const std::string& proof) {
    script_.line("Theorem " + name + " : " + statement + ".\nProof. " + proof + " Qed.\nPrint Assumptions " +
                 name + ".\n");
  }

  static std::string byComputation(const std::string& lemma) {
    return "apply (" + lemma + " evidence). by_computation.";
  }

  [[nodiscard]] std::string lockFree() const {
    return spell_.hasOptionalInputs() ? "Extensions.lock_free_with processes marks start"
                                      : "Calculus.lock_free processes start";
  }

  void prove(const Derivation& derivation) {
    startEvidence(
        std::string(derivation.stated ? "" : "A type that shows lock-freedom, and its derivation. ") +
        "Each judgement has its number, its type, and for each premise the step and the judgement that it "
        "leads to. "
        "Coq works out the sessions from the steps.");
    if (!derivation.stated) spell_.defineType();
    defineFamily("derivation", Kind::Judgement, derivation.judgements);
    std::vector<std::string> silences;
    for (const auto& [judgement, family] : derivation.silences)
      silences.push_back("(" + numeral(judgement) + ", " +
                         defineFamily("silence" + numeral(judgement), Kind::State, family) + ")");
    script_.define("evidence", "typing_certificate",
                   "Derivation labels automaton derivation " +
                       script_.listOf("positive * list node", silences, std::identity{}));

    const bool extended = spell_.hasOptionalInputs() || derivation.stable || derivation.fair;
    const std::string rules = std::string(spell_.hasOptionalInputs() ? "marks" : "[]") +
                              (derivation.stable ? " Stable" : " Inactive") +
                              (derivation.fair ? " Fair" : " Bounded");
    const std::string judgement = "types " + spell_(session_->type.value()) + " start";
    const std::string typed = extended ? "Extensions.typed_with processes " + rules + " " + judgement
                                       : "Calculus.typed processes " + judgement;
    const std::string check =
        byComputation(extended ? "check_typing_with_sound _ _ _ _ _ _ _" : "check_typing_sound _ _ _ _");
    if (!derivation.stated) script_.line("Lemma has_a_type : " + typed + ".\nProof. " + check + " Qed.");
    heading("THE THEOREMS");
    if (derivation.stated) theorem("is_typed", typed, check);
    const std::string typing = derivation.stated ? "is_typed" : "has_a_type";
    std::string free =
        (extended ? "typed_with_is_lock_free _ _ _ _ _ _ _ " : "typed_is_lock_free _ _ _ _ ") + typing;
    if (extended && !spell_.hasOptionalInputs()) free = "lock_free_without_marks _ _ (" + free + ")";
    theorem("is_lock_free", lockFree(), "exact (" + free + ").");
  }

  void prove(const Freedom& freedom) {
    startEvidence(
        "The states of each group of participants. Each has its number, those whose moves it follows, and "
        "for each move "
        "the state that it leads to. Coq works out the sessions from the moves.");
    std::vector<std::string> parts;
    for (const auto& [charges, states] : freedom.parts) {
      const std::string name = defineFamily("states" + numeral(parts.size()), Kind::State, states);
      parts.push_back("(" + participants(charges) + ", " + name + ")");
    }
    script_.define(
        "evidence", "freedom_certificate",
        "Freedom labels automaton " + script_.listOf("list participant * list node", parts, std::identity{}));
    heading("THE THEOREMS");
    theorem("is_lock_free", lockFree(),
            byComputation(spell_.hasOptionalInputs() ? "check_lock_freedom_with_sound _ _ _"
                                                     : "check_lock_freedom_sound _ _"));
  }

  void prove(const Lock& lock) {
    script_.define("trace", "list communication",
                   script_.listOf("communication", lock.trace, spell_, Script::Layout::Rows));
    startEvidence(
        "The states after the trace. Each has its number, those on whom the locked participant depends, and "
        "for each of "
        "their moves the state that it leads to.");
    defineFamily("silence", Kind::State, lock.silence);
    script_.define("evidence", "lock_certificate", "Lock labels automaton silence");
    heading("THE THEOREMS");
    const std::string locked = spell_.hasOptionalInputs() ? "Extensions.locked_after_with processes marks"
                                                          : "Calculus.locked_after processes";
    theorem("is_locked", locked + " start trace " + spell_(lock.participant),
            byComputation(spell_.hasOptionalInputs() ? "check_lock_with_sound _ _ _ _ _"
                                                     : "check_lock_sound _ _ _ _"));
  }

  const Session* session_;
  const Certificate* certificate_;
  Budget* budget_;
  Script script_;
  Vocabulary spell_;
};

}  // namespace

std::string write(const Session& session, const Certificate& certificate,
                  const std::vector<std::string>& remarks, bool standalone, Budget& budget) {
  return Writer(session, certificate, budget).write(remarks, standalone);
}

}  // namespace racetrack::coq
