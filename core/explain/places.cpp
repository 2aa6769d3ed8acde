#include "explain/places.hpp"

#include <array>

#include "terms/canonical.hpp"

namespace racetrack {
namespace {

template <class Id>
std::uint32_t branchOrFirst(const Graph<Id>& graph, Id node, const Communication& step) {
  const Branch<Id>* branch = writtenBranch(graph, node, step);
  return branch != nullptr ? graph.numberOf(*branch) : graph.firstBranch(node);
}

}  // namespace

void Marker::add(Span span, std::string note) {
  const auto same = [&](const Mark& mark) { return mark.span == span; };
  if (span != Span{} && std::none_of(marks_.begin(), marks_.end(), same))
    marks_.push_back({span, std::move(note)});
}

void Marker::participant(Participant participant, std::string note) {
  const std::vector<Located>& network = document_->session.network;
  for (std::size_t i = 0; i < network.size(); ++i) {
    if (network[i].participant == participant) {
      const SourceMap& places = document_->places;
      return add(places.participants[i],
                 places.copies.annotate(std::move(note), places.participantCopies[i]));
    }
  }
}

void Marker::process(std::span<const Communication> run, const Communication& step, std::string note) {
  const ProcessId node = writtenProcessesAfter(document_->session, run, *budget_)[index(step.player)];
  if (node == ProcessId{}) return participant(step.player, std::move(note));
  const SourceMap& places = document_->places;
  const std::uint32_t branch = branchOrFirst(document_->session.processes.graph, node, step);
  add(places.processBranches[branch], places.copies.annotate(std::move(note), places.processCopies[branch]));
}

void Marker::type(TypeId node, const Communication& step, std::string note) {
  const SourceMap& places = document_->places;
  if (node == TypeId{}) return add(places.type, std::move(note));
  const std::uint32_t branch = branchOrFirst(document_->session.types.graph, node, step);
  add(places.typeBranches[branch], places.copies.annotate(std::move(note), places.typeCopies[branch]));
}

void Marker::output(TypeId from, const Message& message, std::string note) {
  const TypeGraph& graph = document_->session.types.graph;
  for (const std::uint32_t number : reachable(shapeOf(graph, *budget_), std::array{index(from)})) {
    const TypeId node{number};
    const Communication send{message.sender, Action::Send, message.receiver, message.label};
    if (graph.player(node) == send.player && writtenBranch(graph, node, send) != nullptr)
      return type(node, send, std::move(note));
  }
}

TypeId Marker::typeAfter(std::span<const Communication> path) const {
  const Session& written = document_->session;
  TypeId node = written.type.value_or(TypeId{});
  for (const Communication& step : path) {
    budget_->keepTime();
    node = writtenBranch(written.types.graph, node, step)->next;
  }
  return node;
}

}  // namespace racetrack
