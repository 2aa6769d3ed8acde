#include "terms/written.hpp"

namespace racetrack {

std::vector<ProcessId> writtenProcessesAfter(const Session& written, std::span<const Communication> run,
                                             Budget& budget) {
  std::vector<ProcessId> processes(written.names.participants.size());
  for (const auto& [participant, process] : written.network) processes[index(participant)] = process;
  for (const Communication& step : run) {
    budget.keepTime();
    ProcessId& process = processes[index(step.player)];
    process = step.action == Action::Crash ? ProcessId{}
                                           : writtenBranch(written.processes.graph, process, step)->next;
  }
  return processes;
}

}  // namespace racetrack
