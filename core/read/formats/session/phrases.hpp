#pragma once

#include "read/text/tokens.hpp"
#include "read/tree/family.hpp"

namespace racetrack::reader {

// If the text is a family, this makes one token of each `let n = 3`, `for i in S:`, `if e then` and `w(i)`,
// so that statements and terms are found as in any other text. It is a family only if it holds something that
// has no other reading, so `let`, `if` and the rest are still names in a text that has none of it.
Family foldPhrases(Tokens& tokens, Report& report, Budget& budget);

}  // namespace racetrack::reader
