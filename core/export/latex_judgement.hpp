#pragma once

#include <string>

#include "export/export.hpp"
#include "print/layout.hpp"

namespace racetrack {

struct LatexJudgement {
  std::string formula;
  Extent extent;
};

// On one line or several. What would make it taller than a page is left out.
LatexJudgement setJudgement(const Tokenizer& tokenizer, const ProofLine& line, std::size_t width,
                            Budget& budget);

}  // namespace racetrack
