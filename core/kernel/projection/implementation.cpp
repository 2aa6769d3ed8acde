#include "kernel/projection/implementation.hpp"

namespace racetrack {

std::optional<Implementation> Implementation::accept(const Lts& protocol, ProcessGraph processes,
                                                     std::vector<Located> network, const Typer& typer) {
  Session session = protocol.setup().session();
  session.processes = {processes, {}};
  session.network = network;
  auto semantics = std::make_unique<Semantics>(session, protocol.budget());
  std::optional<Typing> typing = typer(*semantics);
  const Session& typed = semantics->setup().session();
  // Each other mix of switches types less.
  if (!typing || !typing->subject().isWholeOf(semantics->lts()) || typing->type() != typed.type ||
      typing->graph() != typed.types.graph)
    return std::nullopt;
  return Implementation({&protocol.setup(), protocol.initial(), kRulesOfProjection}, std::move(processes),
                        std::move(network), std::move(semantics), std::move(*typing));
}

}  // namespace racetrack
