#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "read/read.hpp"
#include "terms/written.hpp"

// From a run back to the source. The rules work on minimal graphs, where one node may stand for many places,
// so the run is followed again through the terms as they were written.
namespace racetrack {

struct Mark {
  Span span;
  std::string note;
};

// Collects marks. What has no place, such as a branch that is not there, is passed over.
class Marker {
 public:
  Marker(const Document& document, Budget& budget) : document_(&document), budget_(&budget) {}

  // What the step's player does at the end of the run: the step's branch, or else its first one.
  void process(std::span<const Communication> run, const Communication& step, std::string note);
  void participant(Participant participant, std::string note);
  // The branch for `step` at a node of the written type, or else the node's first one.
  void type(TypeId node, const Communication& step, std::string note);
  // The nearest output of the message below a node of the written type.
  void output(TypeId from, const Message& message, std::string note);
  void add(Span span, std::string note);

  // The written type along a path from its root.
  [[nodiscard]] TypeId typeAfter(std::span<const Communication> path) const;
  [[nodiscard]] const Document& document() const { return *document_; }
  std::vector<Mark> take() { return std::move(marks_); }

 private:
  const Document* document_;
  Budget* budget_;
  std::vector<Mark> marks_;
};

}  // namespace racetrack
