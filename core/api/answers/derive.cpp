#include "api/answers/derive.hpp"

#include "api/derivation.hpp"
#include "api/job.hpp"
#include "explain/judgements.hpp"

namespace racetrack::answers {
namespace {

Judgement judgementAt(Job& job, Derivation& derivation, std::uint32_t id) {
  job.budget().allocate(kCopiesOfText * sizeof(Judgement));
  const Unfolding& all = derivation.judgements();
  const Derivation::Line line = derivation.line(id);
  const JudgementText text =
      textOf(derivation.view(), job.semantics(), ltsOf(job.semantics(), all), all.nodes[id]);
  Judgement result;
  result.id = id;
  result.rule = line.rule;
  result.text = job.paidFor(text.whole());
  result.type = text.type;
  result.network = text.network;
  result.queue = text.queue;
  result.premises.assign(all.graph.successors(id).begin(), all.graph.successors(id).end());
  result.steps = job.steps(all.stepsFrom(id));
  if (derivation.view().session().types.graph.direction(TypeId{all.nodes[id].tag}) == Action::Receive) {
    result.live.emplace();
    for (const Successor& premise : line.instance.premises) result.live->push_back(job.text(premise.step));
    result.watched.emplace();
    for (const Message& message : line.instance.watched) result.watched->push_back(job.text(message));
  }
  if (!line.fails.empty()) result.fails = line.fails;
  return result;
}

}  // namespace

Answered<DeriveResult> answerDerive(Job& job) {
  job.needNetwork();
  Derivation derivation(job, kNone);
  DeriveResult result;
  result.verdict = derivation.typed() ? TypingVerdict::Typed : TypingVerdict::Untyped;
  result.given = job.written().type.has_value();
  const Session& named = result.given ? job.written() : derivation.view().session();
  result.message = derivation.summary(theType(named));
  result.typeName = named.typeName;
  result.equations = derivation.view().equations();
  result.sets = derivation.judgements().overSets;
  result.total = size32(derivation.judgements().nodes);
  result.fails = derivation.failing();
  result.failsAt = derivation.failsAt();
  if (!job.request().to.empty()) result.text = derivation.latex();
  for (const std::uint32_t id : derivation.shown(kNone))
    result.judgements.push_back(judgementAt(job, derivation, id));
  return {holdsIf(derivation.typed()), std::move(result)};
}

}  // namespace racetrack::answers
