#pragma once

#include <string>
#include <vector>

#include "export/export.hpp"
#include "print/tokens.hpp"

namespace racetrack {

// Appends the derivation as proof trees that each fit an A4 page.
void writeProof(const Tokenizer& tokenizer, const std::vector<ProofLine>& derivation, std::string& out,
                Budget& budget);

}  // namespace racetrack
