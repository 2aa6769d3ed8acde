#include "api/commands.hpp"
#include "api/derivation.hpp"
#include "api/requests.hpp"
#include "explain/judgements.hpp"
#include "explain/refusals.hpp"
#include "kernel/closure.hpp"
#include "read/edit/edit.hpp"

namespace racetrack {
namespace {

// Without `count`, LaTeX gets no more judgements than anybody would typeset.
constexpr std::uint32_t kJudgementsInLatex = 2000;
// What a judgement takes as JSON, for the memory budget.
constexpr std::uint64_t kBytesOfJudgement = 2000;

Json toJson(Job& job, Derivation& derivation, std::uint32_t id) {
  job.budget().allocate(kBytesOfJudgement);
  const Unfolding& all = derivation.judgements();
  const Derivation::Line line = derivation.line(id);
  const JudgementText text =
      textOf(derivation.view(), job.semantics(), ltsOf(job.semantics(), all), all.nodes[id]);
  Json json;
  json["id"] = id;
  json["rule"] = line.rule == nullptr ? Json() : Json(line.rule);
  json["text"] = text.whole();
  json["type"] = text.type;
  json["network"] = text.network;
  json["queue"] = text.queue;
  json["premises"] = std::vector(all.graph.successors(id).begin(), all.graph.successors(id).end());
  json["steps"] =
      job.json(Trace(all.steps.begin() + all.graph.firstEdge(id), all.steps.begin() + all.graph.endEdge(id)));
  if (derivation.view().session().types.graph.action(TypeId{all.nodes[id].tag}) == Action::Receive) {
    Json& live = json["live"] = Json::array();
    for (const Successor& premise : line.instance.premises) live.push_back(job.json(premise.step));
    Json& watched = json["watched"] = Json::array();
    for (const Message& message : line.instance.watched)
      watched.push_back(print(job.written().names, message));
  }
  for (const Premise premise : line.fails) json["fails"].push_back(nameOf(premise));
  return json;
}

std::string equationsOf(const Session& session, Budget& budget) {
  const Statements statements(session, budget);
  std::string text;
  const auto add = [&](const auto& equations) {
    for (const auto& [name, node] : equations)
      text += (text.empty() ? "" : "\n") + statements.equation(name, node);
  };
  add(session.processes.equations);
  add(session.types.equations);
  return text;
}

std::string summarise(const Job& job, const Derivation& derivation, bool given) {
  const std::string type = theType(given ? job.written() : derivation.view().session());
  if (derivation.typed()) {
    return "The derivation for " + type + " has " +
           counted(derivation.judgements().nodes.size(), "judgement") +
           (derivation.judgements().overSets ? ", over sets of queues." : ".");
  }
  if (!given) return "No type exists, so there is no derivation.";
  return capitalised(type) + " does not fit the session. This is as far as the rules go.";
}

std::string latex(Job& job, Derivation& derivation) {
  const Request& request = job.request();
  const std::vector<ProofLine> lines =
      derivation.proofLines(request.at, request.count.value_or(kJudgementsInLatex));
  return writeLatex(derivation.view().session(), lines, request.standalone, job.budget());
}

void checkAt(const Job& job, const Derivation& derivation) {
  const std::uint32_t total = size32(derivation.judgements().nodes);
  if (job.request().at == 0 || job.request().at < total) return;
  throw BadRequest{"usage", "there is no judgement " + std::to_string(job.request().at) +
                                ": the derivation has " + counted(total, "judgement") + ", numbered from 0"};
}

std::string convert(Job& job) {
  enum class Target : std::uint8_t { Session, Latex, Dot, Kmc, Promela };
  const auto target =
      static_cast<Target>(choice("to", job.request().to, {"session", "latex", "dot", "kmc", "promela"}));
  if (target == Target::Session) return formatDocument(job.reading(), job.budget());
  if (target == Target::Kmc) return writeKmc(job.view().session(), job.budget());
  if (target == Target::Promela)
    return writePromela(job.view().session(), job.request().capacity, job.budget());
  if (target == Target::Dot && job.written().type) return writeDot(job.view().session(), job.budget());
  Derivation derivation(job.semantics(), job.variant(), kBriefRounds);
  checkAt(job, derivation);
  return target == Target::Dot ? writeDot(derivation.view().session(), job.budget()) : latex(job, derivation);
}

}  // namespace

Answer answerDerive(Job& job) {
  job.needNetwork();
  const Request& request = job.request();
  if (!request.to.empty()) choice("to", request.to, {"latex"});
  Derivation derivation(job.semantics(), job.variant(), kNone);
  checkAt(job, derivation);
  const bool given = job.written().type.has_value();
  Json fields;
  fields["verdict"] = derivation.typed() ? "typed" : "untyped";
  fields["given"] = given;
  fields["message"] = summarise(job, derivation, given);
  fields["typeName"] = (given ? job.written() : derivation.view().session()).typeName;
  fields["equations"] = equationsOf(derivation.view().session(), job.budget());
  fields["sets"] = derivation.judgements().overSets;
  fields["total"] = derivation.judgements().nodes.size();
  if (!request.to.empty()) fields["text"] = latex(job, derivation);
  Json& judgements = fields["judgements"] = Json::array();
  for (const std::uint32_t id : derivation.from(request.at, request.count.value_or(kNone))) {
    judgements.push_back(toJson(job, derivation, id));
  }
  return {derivation.typed() ? Status::Holds : Status::Fails, std::move(fields)};
}

Answer answerConvert(Job& job) {
  Answer answer;
  answer.fields["text"] = convert(job);
  return answer;
}

}  // namespace racetrack
