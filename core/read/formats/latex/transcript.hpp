#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>

namespace racetrack::reader {

// As in `P = …`, `p[…]` and `q!a; …`.
bool looksLikeFormula(std::string_view text);

// The native text that a LaTeX source is rewritten to. It is made of runs: formulas, and the text between
// them.
class Transcript {
 public:
  // Spaces are tidied as they come.
  void write(std::string_view text);
  void writeSubscript(std::string_view text);
  void writeComment(std::string_view text);
  // As a run of its own, with nothing changed.
  void writeVerbatim(std::string_view text);

  // Text becomes a comment, unless it looks like a formula. Gives whether the run was taken as a formula.
  bool endRun(bool formula);
  [[nodiscard]] std::size_t runLength() const { return run_.size(); }
  void cutRun(std::size_t length) { run_.resize(std::min(length, run_.size())); }

  // Our own export has the network, or the queue, and the type as the first statements under their headings.
  enum class Heading : std::uint8_t { None, Network, Queue, Type };
  void startHeading(Heading heading) { heading_ = heading; }

  std::string finish();

 private:
  void writeCharacter(char byte);
  void trim();

  std::string text_;
  std::string run_;
  std::string comments_;  // Those met in the run, which go above it.
  Heading heading_ = Heading::None;
  std::string type_;
  std::string session_;
  std::string_view joint_;  // Between these two.
};

}  // namespace racetrack::reader
