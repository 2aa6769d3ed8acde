#pragma once

#include <string>
#include <vector>

#include "read/edit/pieces.hpp"

namespace racetrack::reader {

// Collects statements and comments in the order of the source. It keeps one blank line where the source has
// any.
class Page {
 public:
  // Comments that are not `native` are rewritten to start with `//`.
  Page(const Tokens& tokens, bool native, Budget& budget)
      : tokens_(tokens), native_(native), budget_(budget) {}

  // A comment inside it stays after the piece that it follows on a line, or else above the next.
  void addStatement(std::vector<Piece> pieces, Span span);
  std::string finish();

 private:
  void addCommentsBefore(std::uint32_t offset);
  void weaveCommentsBefore(Piece& piece, std::uint32_t offset, std::vector<Piece>& woven);
  [[nodiscard]] std::string textOf(Span comment) const;
  [[nodiscard]] bool startsLine(std::uint32_t offset) const;
  [[nodiscard]] std::size_t lineEndsBefore(Span span) const;
  void append(const std::string& lines, Span span);

  const Tokens& tokens_;
  bool native_;
  Budget& budget_;
  std::string text_;
  std::size_t next_ = 0;  // Of the comments.
  std::uint32_t end_ = 0;
  bool afterStatement_ = false;
};

}  // namespace racetrack::reader
