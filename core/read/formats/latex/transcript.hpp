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
  // Ends the run as a part of its sentence, if it only mentions something, as `p` and `depth(G, p) = 3` do.
  bool endMention();
  [[nodiscard]] std::size_t runLength() const { return run_.size(); }
  void cutRun(std::size_t length) { run_.resize(std::min(length, run_.size())); }

  // Our own export has the network, or the queue, and the type as the first statements under their headings.
  enum class Heading : std::uint8_t { None, Network, Queue, Type };
  void startHeading(Heading heading) { heading_ = heading; }

  std::string finish();

 private:
  void writeCharacter(char byte);
  void trim();
  void endSentence();

  std::string text_;
  std::string run_;
  std::string comments_;  // Those met in the run, which go above it.
  std::string sentence_;  // The text and the mentions since the last formula.
  std::string mentions_;  // Those alone, a line each. They count as formulas if there is no prose among them.
  bool hasProse_ = false;
  bool goesOn_ = false;    // The last formula ended in a sign, so the next continues it.
  bool compares_ = false;  // The last thing written makes one sign with a `=`.
  Heading heading_ = Heading::None;
  std::string type_;
  std::string session_;
  std::string_view joint_;  // Between these two.
};

}  // namespace racetrack::reader
