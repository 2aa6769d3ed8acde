#include "read/resolve/resolve.hpp"

#include <utility>

#include "read/resolve/assertions.hpp"
#include "read/resolve/models.hpp"
#include "read/resolve/payloads.hpp"
#include "read/resolve/peers.hpp"
#include "read/resolve/select.hpp"
#include "read/resolve/sorts.hpp"
#include "read/resolve/wildcards.hpp"
#include "read/text/limits.hpp"
#include "read/tree/mentions.hpp"

namespace racetrack::reader {
namespace {

// Lays out the network and the queue. Each equation is expanded once, and its messages are copied after that.
class Expander {
 public:
  Expander(const Tree& tree, Numbering& numbering, Document& document, Report& report)
      : tree_(tree),
        numbering_(numbering),
        document_(document),
        report_(report),
        placed_(document.session.names.participants.size()),
        expansions_(tree.definitions.size()) {}

  void expand(std::uint32_t root, Budget& budget) {
    for (work_.push_back({root, false}); !work_.empty();) {
      budget.tick();
      const Task task = work_.back();
      work_.pop_back();
      const Term& term = tree_.terms[task.term];
      if (task.leaving) {
        expansions_[term.definition].end = size32(queue());
        expansions_[term.definition].endParticipants = size32(document_.session.network);
      } else if (term.shape == Shape::Name) {
        expandName(task.term);
      } else if (term.shape == Shape::Located) {
        place(term);
      } else if (term.shape == Shape::Message) {
        makeRoom(1, term.span);
        queue().push_back({participant(term.name), numbering_.labels[term.label], participant(term.peer)});
      } else if (term.shape == Shape::Parallel || term.shape == Shape::Concatenation) {
        tree_.stackParts(task.term, work_, [](std::uint32_t part) { return Task{part, false}; });
      }
    }
  }

 private:
  struct Task {
    std::uint32_t term;
    bool leaving;
  };
  struct Expansion {
    std::uint32_t begin = kNone;  // In the queue.
    std::uint32_t end = 0;
    std::uint32_t beginParticipants = 0;
    std::uint32_t endParticipants = 0;
  };

  std::vector<Message>& queue() { return document_.session.queue; }
  [[nodiscard]] Participant participant(Symbol name) const { return numbering_.participants[name]; }

  void expandName(std::uint32_t at) {
    const Term& term = tree_.terms[at];
    Expansion& expansion = expansions_[term.definition];
    if (expansion.begin == kNone) {
      expansion.begin = size32(queue());
      expansion.beginParticipants = size32(document_.session.network);
      work_.push_back({at, true});
      work_.push_back({tree_.definitions[term.definition].body, false});
    } else if (expansion.endParticipants > expansion.beginParticipants) {
      refuseTwice(document_.session.network[expansion.beginParticipants].participant, term);
    } else {
      makeRoom(expansion.end - expansion.begin, term.span);
      for (std::uint32_t i = expansion.begin; i < expansion.end; ++i) queue().push_back(queue()[i]);
    }
  }

  void makeRoom(std::uint32_t messages, Span span) {
    if (queue().size() + messages <= kMostMessages) return;
    report_.fatal("queue-too-long", span,
                  "this makes the queue longer than 1,000,000 messages, which is the limit");
  }

  void place(const Term& located) {
    const Participant who = participant(located.name);
    if (placed_[index(who)]) return refuseTwice(who, located);
    placed_[index(who)] = true;
    const bool runs = tree_.sortOf(located.inner) == Sort::Process;
    document_.session.network.push_back(
        {who, idAt<ProcessId>(runs ? numbering_.nodes[tree_.valueOf(located.inner)] : 0)});
    numbering_.starts.push_back(located.inner);
    document_.places.participants.push_back(located.span);
    document_.places.participantCopies.push_back(located.copy);
  }

  void refuseTwice(Participant who, const Term& term) {
    const char* advice = term.copy == kNone
                             ? "rename or remove one"
                             : "a `for` reaches as far right as it can, so give it an index or put it first";
    reportAt(tree_, term, "duplicate-participant",
             inBackticks(document_.session.names[who]) + " is in the network twice; " + advice, report_);
  }

  const Tree& tree_;
  Numbering& numbering_;
  Document& document_;
  Report& report_;
  std::vector<bool> placed_;
  std::vector<Expansion> expansions_;
  std::vector<Task> work_;
};

}  // namespace

std::optional<Document> resolve(Elaborated elaborated, Respeller& respeller, Report& report, Budget& budget,
                                std::span<const std::uint32_t> olderNetwork) {
  Tree& tree = elaborated.tree;
  resolveAliases(tree, report, budget);
  checkSorts(tree, report, budget);
  const Subject subject = selectSubject(tree, report, budget);
  if (subject.typeStatement != kNone && tree.statements[subject.typeStatement].definition != kNone) {
    tree.definitions[tree.statements[subject.typeStatement].definition].usedAsType = true;
  }

  Document document;
  Numbering numbering = buildGraphs(tree, document, report, budget);
  Expander expander(tree, numbering, document, report);
  for (const std::uint32_t part : subject.parts) expander.expand(part, budget);
  if (!olderNetwork.empty()) {
    std::vector<Message> queue = std::exchange(document.session.queue, {});
    Expander older(tree, numbering, document, report);
    for (const std::uint32_t part : olderNetwork) older.expand(part, budget);
    document.session.queue = std::move(queue);
  }
  expandWildcards(document, numbering, report, budget);
  refuseSelfMessages(tree, document, report, budget);
  if (report.failed()) return std::nullopt;

  if (subject.sessionStatement != kNone && document.session.network.empty() &&
      !isTypeWithQueue(tree, tree.statements[subject.sessionStatement])) {
    report.error("no-session", subject.networkSpan,
                 "this session has no participant; add one, such as `p[0]`");
    return std::nullopt;
  }
  if (subject.type != kNone)
    document.session.type = idAt<TypeId>(numbering.nodes[tree.valueOf(subject.type)]);
  if (subject.typeName != kNone) document.session.typeName = tree.symbols[subject.typeName];
  document.session.arrows = tree.arrows;
  document.places.type = subject.typeSpan;
  document.places.network = subject.networkSpan;
  const std::vector<bool> used = usedStatements(tree, subject, budget);
  warnOfUnusedEquations(tree, used, report);
  warnOfAbsentPeers(tree, used, numbering, document.session, respeller, report);
  resolveModel(tree, document, report, budget);
  resolveKeptSets(numbering, document, report);
  if (report.failed()) return std::nullopt;
  resolveAssertions(tree, numbering, document, report, budget);
  document.places.copies = std::move(tree.copies);
  document.constants = std::move(elaborated.constants);
  document.elaborated = tree.elaborated;
  refuseUnboundPayloads(document, report, budget);
  if (report.failed()) return std::nullopt;
  return document;
}

}  // namespace racetrack::reader
