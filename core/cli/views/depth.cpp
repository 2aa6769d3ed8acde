#include "cli/views.hpp"

namespace racetrack::cli {

void printDepth(Report& report, const answers::DepthResult& result) {
  printHeadline(report, result.bounded ? "bounded" : "not bounded", result.message);
  Table rows;
  for (const auto& [type, depths] : result.depths) {
    rows.push_back({{type.empty() ? "the type" : type, Style::Strong}});
    for (const auto& [player, depth] : depths) {
      const auto* finite = std::get_if<std::uint32_t>(&depth);
      rows.back().push_back(finite != nullptr ? Cell{player + ": " + std::to_string(*finite)}
                                              : Cell{player + ": ∞", Style::Bad});
    }
  }
  printSection(report, "Depth of each player", rows);
}

}  // namespace racetrack::cli
