#include "api/derivation.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "explain/judgements.hpp"
#include "explain/refusals.hpp"
#include "kernel/closure.hpp"

namespace racetrack {
namespace {

// Of a refused type, this many judgements are shown beside those that lead to the failure.
constexpr std::uint32_t kBystanders = 200;

}  // namespace

Derivation::Derivation(Semantics& semantics, Variant variant, std::uint32_t rounds)
    : semantics_(&semantics), partial_(semantics.budget(), false) {
  Session session = semantics.model().session();
  const bool given = session.type.has_value();
  if (!given && !session.network.empty()) {
    if (std::optional<Inferred> inferred = infer(semantics, variant, rounds); inferred && inferred->type) {
      session = withType(std::move(session), std::move(inferred->type->graph), inferred->type->root);
      checked_.typing = std::move(inferred->type->typing);
    }
  }
  const Session& shown = view_.emplace(std::move(session), semantics.budget()).session();
  if (!shown.type || shown.network.empty()) return;
  rules_.emplace(semantics.model(), shown.types.graph, *shown.type, variant);
  if (given) checked_ = check(semantics, *rules_);
  if (!typed()) unfoldToFailure();
}

void Derivation::unfoldToFailure() {
  const Lts& lts = semantics_->lts();
  const Node start = rules_->conclusion(lts.initial());
  InternTable<3> onPath(lts.budget());
  Node at = start;
  for (const Communication& step : checked_.refusal ? checked_.refusal->trace : Trace{}) {
    onPath.intern(keyOf(at));
    at = {index(rules_->graph().find(TypeId{at.tag}, step.peer, step.label)->next),
          lts.take(at.state, step).value()};
  }
  std::uint32_t bystanders = 0;
  const Expand expand = [&](const Lts&, const Node& node, std::vector<Successor>& premises) {
    if (checked_.refusal && keyOf(node) == keyOf(at)) return true;
    if (onPath.find(keyOf(node)) == kNone && ++bystanders > kBystanders) return true;
    Instance instance = rules_->apply(lts, node);
    if (instance.violations.empty()) premises = std::move(instance.premises);
    return true;
  };
  partial_ = explore(lts, start, expand, Allowance::unlimited(lts.budget())).unfolding;
}

Derivation::Line Derivation::line(std::uint32_t judgement) {
  const Node& node = judgements().nodes[judgement];
  Line result{nullptr, {}, rules_->apply(ltsOf(*semantics_, judgements()), node)};
  const bool refused = checked_.refusal && keyOf(checked_.refusal->judgement) == keyOf(node);
  for (const Violation& violation : refused ? checked_.refusal->violations : result.instance.violations) {
    result.fails.push_back(violation.premise);
  }
  if (result.fails.empty() &&
      result.instance.premises.size() == judgements().graph.successors(judgement).size()) {
    result.rule = std::array{"End", "Out", "In"}.at(index(rules_->graph().action(TypeId{node.tag})));
  }
  return result;
}

std::vector<std::uint32_t> Derivation::from(std::uint32_t judgement, std::uint32_t count) const {
  if (judgements().nodes.empty()) return {};
  std::vector<std::uint32_t> order = reachable(judgements().graph, std::array{judgement});
  order.resize(std::min(size32(order), count));
  return order;
}

std::vector<ProofLine> Derivation::proofLines(std::uint32_t judgement, std::uint32_t count) {
  std::vector<std::uint32_t> order = from(judgement, count);
  const std::size_t derived = order.size();
  std::map<std::uint32_t, std::uint32_t> lineOf;
  for (const std::uint32_t shown : order) lineOf.emplace(shown, size32(lineOf));
  std::vector<ProofLine> lines;
  const Lts& lts = ltsOf(*semantics_, judgements());
  for (std::size_t next = 0; next < order.size(); ++next) {
    ProofLine& proof =
        lines.emplace_back(termsOf(view(), *semantics_, lts, judgements().nodes[order[next]], kNone).line);
    lts.budget().allocate(proof.network.size() * sizeof(Located) + proof.queue.size() * sizeof(Message));
    if (next >= derived) continue;
    const Line own = line(order[next]);
    if (own.rule != nullptr) proof.rule = own.rule;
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
