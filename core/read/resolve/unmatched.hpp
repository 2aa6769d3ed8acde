#pragma once

#include <set>

#include "read/resolve/document.hpp"
#include "read/resolve/respeller.hpp"
#include "read/tree/tree.hpp"

namespace racetrack::reader {

// The labels that the processes of a text send and read, also where its present constants do not lead.
class WrittenLabels {
 public:
  explicit WrittenLabels(const Parsed& parsed);

  [[nodiscard]] bool has(Action action, const std::string& label) const;

 private:
  std::set<std::pair<Action, std::string>> labels_;  // One with a computed payload ends at its `(`.
};

// Warns of each label that is sent and never read, or read and never sent.
void warnOfUnmatchedLabels(const Document& document, const WrittenLabels& written, Respeller& respeller,
                           Report& report, Budget& budget);

}  // namespace racetrack::reader
