#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "kernel/typing/typing.hpp"

namespace racetrack {

// A type is implementable if some session has it under these.
inline constexpr Switches kRulesOfProjection{.races = Races::Stable, .fair = true};

// The verdict `implementable`: a network that has the protocol's type.
class Implementation {
 public:
  // Is given the session of the network with the protocol's type and queue, and proposes its typing.
  using Typer = std::function<std::optional<Typing>(Semantics&)>;
  static std::optional<Implementation> accept(const Lts& protocol, ProcessGraph processes,
                                              std::vector<Located> network, const Typer& typer);

  // The protocol, under the rules of projection.
  [[nodiscard]] const Subject& subject() const { return subject_; }
  [[nodiscard]] const ProcessGraph& processes() const { return processes_; }
  [[nodiscard]] const std::vector<Located>& network() const { return network_; }
  [[nodiscard]] const Typing& typing() const { return typing_; }

 private:
  Implementation(const Subject& subject, ProcessGraph processes, std::vector<Located> network,
                 std::unique_ptr<Semantics> semantics, Typing typing)
      : subject_(subject),
        processes_(std::move(processes)),
        network_(std::move(network)),
        semantics_(std::move(semantics)),
        typing_(std::move(typing)) {}

  Subject subject_;
  ProcessGraph processes_;
  std::vector<Located> network_;
  std::unique_ptr<Semantics> semantics_;  // What the typing is about.
  Typing typing_;
};

}  // namespace racetrack
