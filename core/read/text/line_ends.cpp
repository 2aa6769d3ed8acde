#include "read/text/line_ends.hpp"

#include <utility>

#include "base/positions.hpp"

namespace racetrack::reader {

std::size_t lineEndAt(std::string_view text) {
  if (text.starts_with("\r\n")) return 2;
  return text.starts_with('\n') || text.starts_with('\r') ? 1 : 0;
}

std::string applyWithLineEnds(std::string_view source, std::vector<Edit> edits) {
  const std::size_t first = source.find('\r');
  if (first < source.find('\n')) {
    const std::string_view lineEnd = source.substr(first, lineEndAt(source.substr(first)));
    for (Edit& edit : edits) {
      char previous = '\0';
      for (const char byte : std::exchange(edit.insert, {})) {
        edit.insert += byte == '\n' && previous != '\r' ? lineEnd : std::string_view(&byte, 1);
        previous = byte;
      }
    }
  }
  return applyEdits(source, edits);
}

}  // namespace racetrack::reader
