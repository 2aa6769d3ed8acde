#include "api/derivation.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "api/first_view.hpp"
#include "api/switches.hpp"
#include "explain/judgements.hpp"
#include "explain/verdicts.hpp"
#include "search/explore/explorer.hpp"
#include "search/typing/infer.hpp"

namespace racetrack {
namespace {

// Of a refused type, this many judgements are shown beside those that lead to the failure.
constexpr std::uint32_t kBystanders = 200;
// Without `count`, LaTeX gets no more judgements than anybody would typeset.
constexpr std::uint32_t kJudgementsInLatex = 2000;

}  // namespace

Derivation::Derivation(Job& job, std::uint32_t rounds)
    : job_(&job), semantics_(&job.semantics()), partial_(job.semantics().setup(), false) {
  derive(rounds);
  const std::uint32_t at = job.request().at;
  if (at == 0 || at < judgements().nodes.size()) return;
  throw BadRequest{"usage", "there is no judgement " + std::to_string(at) + ": the derivation has " +
                                counted(judgements().nodes.size(), "judgement") + ", numbered from 0"};
}

void Derivation::derive(std::uint32_t rounds) {
  Session session = semantics_->setup().session();
  const bool given = session.type.has_value();
  if (auto inferred =
          !given && !session.network.empty() ? infer(*semantics_, job_->switches(), rounds) : std::nullopt) {
    checked_.typing = std::move(inferred->typing);
    if (typed()) session = withType(std::move(session), checked_.typing->graph(), checked_.typing->type());
    if (inferred->obstacle) obstacle_ = job_->own(*inferred->obstacle)->reason;
  }
  const Session& printed = view_.emplace(std::move(session), job_->budget()).session();
  if (!printed.type || printed.network.empty()) return;
  rules_.emplace(semantics_->setup(), printed.types.graph, *printed.type, job_->switches());
  if (given) checked_ = check(*semantics_, *rules_);
  if (checked_.refusal) job_->own(*checked_.refusal);
  if (typed()) job_->own(*checked_.typing);
  if (!typed()) unfoldToFailure();
}

void Derivation::unfoldToFailure() {
  const Lts& lts = semantics_->lts();
  const Node start = rules_->conclusion(lts.initial());
  MeteredVector<Node> path(lts.budget());
  KeyIndex<Node> onPath(lts.budget());
  Node at = start;
  for (const Communication& step : checked_.refusal ? checked_.refusal->evidence().trace : Trace{}) {
    onPath.intern(at, path);
    at = {index(rules_->graph().find(TypeId{at.tag}, step)->next), lts.take(at.state, step).value()};
  }
  std::uint32_t bystanders = 0;
  const Expand expand = [&](const Lts&, const Node& node, std::vector<Successor>& premises) {
    if (checked_.refusal && node == at) return true;
    if (onPath.find(node, path) == kNone && ++bystanders > kBystanders) return true;
    Instance instance = rules_->apply(lts, node);
    if (instance.violations.empty()) premises = std::move(instance.premises);
    return true;
  };
  partial_ = explore(lts, start, expand, Allowance::unlimited(lts.budget())).unfolding;
}

Derivation::Line Derivation::line(std::uint32_t judgement) {
  const Node& node = judgements().nodes[judgement];
  Line result{{}, {}, rules_->apply(ltsOf(*semantics_, judgements()), node)};
  const bool refused = checked_.refusal && checked_.refusal->judgement() == node;
  for (const Violation& violation : refused ? checked_.refusal->violations() : result.instance.violations) {
    result.fails.push_back(violation.premise);
  }
  if (result.fails.empty() &&
      result.instance.premises.size() == judgements().graph.successors(judgement).size()) {
    result.rule = static_cast<answers::TypingRule>(rules_->graph().direction(TypeId{node.tag}));
  }
  if (judgement == 0 && checked_.unbounded) result.fails.push_back(Premise::Bounded);
  return result;
}

std::optional<std::uint32_t> Derivation::failsAt() const {
  if (!checked_.refusal) return checked_.unbounded ? std::optional(0U) : std::nullopt;
  const auto& nodes = partial_.nodes;
  return static_cast<std::uint32_t>(std::find(nodes.begin(), nodes.end(), checked_.refusal->judgement()) -
                                    nodes.begin());
}

std::string Derivation::summary(const std::string& type) const {
  if (typed()) return aboutDerivation(type, *checked_.typing);
  if (rules_) return aboutPartialDerivation(type, failing());
  return obstacle_ ? whyNoDerivation(*obstacle_) : kBriefSearchUnsettled;
}

std::vector<std::uint32_t> Derivation::shown(std::uint32_t most) const {
  if (judgements().nodes.empty()) return {};
  std::vector<std::uint32_t> order = reachable(judgements().graph, std::array{job_->request().at});
  order.resize(std::min(size32(order), job_->request().count.value_or(most)));
  return order;
}

std::string Derivation::latex() {
  Proof proof{{}, proofLines()};
  if (!view().session().network.empty()) {
    std::vector<std::string> flags = flagsInForce(job_->request(), job_->request().command);
    for (std::string& flag : flags) flag = backticked(flag);
    const char* verdict = typed() ? "Typed." : rules_ || obstacle_ ? "Untyped." : "Unknown.";
    if (semantics_->setup().hasOptionalInputs()) flags.emplace_back("optional inputs (`??`)");
    proof.verdict = {verdict, summary("the type"), aboutRules(flags)};
    if (!job_->modelling().assertions.empty())
      proof.verdict.emplace_back("The assertions are left out, and this says nothing of them.");
    const auto derived = static_cast<std::size_t>(
        std::count_if(proof.derivation.begin(), proof.derivation.end(),
                      [](const ProofLine& line) { return !line.rule.empty() || !line.failure.empty(); }));
    if (derived < proof.derivation.size())
      proof.verdict.push_back(
          aboutCutDerivation(derived, typed() ? std::optional(judgements().nodes.size()) : std::nullopt));
  }
  return kAfterFirstView<writeLatex>(view().session(), proof, job_->request().standalone, job_->budget());
}

std::vector<ProofLine> Derivation::proofLines() {
  std::vector<std::uint32_t> order = shown(kJudgementsInLatex);
  const std::size_t derived = order.size();
  std::map<std::uint32_t, std::uint32_t> lineOf;
  for (const std::uint32_t judgement : order) lineOf.emplace(judgement, size32(lineOf));
  std::vector<ProofLine> lines;
  const Lts& lts = ltsOf(*semantics_, judgements());
  for (std::size_t next = 0; next < order.size(); ++next) {
    ProofLine& proof =
        lines.emplace_back(termsOf(view(), *semantics_, lts, judgements().nodes[order[next]], kNone).line);
    lts.budget().allocate(proof.network.size() * sizeof(Located) + proof.queue.size() * sizeof(Message));
    if (next >= derived) continue;
    const Line own = line(order[next]);
    if (own.rule) proof.rule = nameOf(*own.rule);
    for (const Premise premise : own.fails)
      proof.failure += (proof.failure.empty() ? "" : ", ") + std::string(nameOf(premise));
    for (const std::uint32_t premise : judgements().graph.successors(order[next])) {
      const auto [entry, fresh] = lineOf.emplace(premise, size32(order));
      if (fresh) order.push_back(premise);
      proof.premises.push_back(entry->second);
    }
  }
  return lines;
}

}  // namespace racetrack
