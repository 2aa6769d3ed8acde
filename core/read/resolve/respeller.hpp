#pragma once

#include <optional>
#include <string>

#include "read/text/scanner.hpp"

namespace racetrack::reader {

// Makes the fixes that put one name for another all through a text.
class Respeller {
 public:
  Respeller(std::string_view source, const Lexicon& lexicon, Budget& budget)
      : source_(source), lexicon_(&lexicon), budget_(&budget) {}

  // Two members of families, as `sevr1` and `server1`, are respelled without their index.
  std::optional<Fix> respell(const std::string& wrong, const std::string& right);

 private:
  std::string_view source_;
  const Lexicon* lexicon_;
  Budget* budget_;
  std::optional<Tokens> tokens_;  // Made when first needed.
};

// A label without its payload.
inline std::string stemOf(const std::string& label) { return label.substr(0, label.find('(')); }

// A participant without the indices that a family may have given it.
inline std::string familyOf(const std::string& participant) {
  return participant.substr(0, participant.find_last_not_of("0123456789_") + 1);
}

}  // namespace racetrack::reader
