#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <string>

#include "api/racetrack.hpp"
#include "base/positions.hpp"
#include "explain/places.hpp"
#include "explain/view.hpp"
#include "kernel/rules.hpp"

namespace racetrack {

using Json = nlohmann::ordered_json;

// The request cannot be answered, for a reason that has no place in the text.
struct BadRequest {
  std::string code;
  std::string message;
};

struct Answer {
  Status status = Status::Holds;
  Json fields = Json::object();
};

// One request on a document that was read without error.
class Job {
 public:
  Job(const Request& request, Variant variant, const Reading& reading, Budget& budget)
      : request_(&request), variant_(variant), reading_(&reading), budget_(&budget) {}

  [[nodiscard]] const Request& request() const { return *request_; }
  [[nodiscard]] Variant variant() const { return variant_; }
  [[nodiscard]] Budget& budget() const { return *budget_; }
  [[nodiscard]] const Reading& reading() const { return *reading_; }
  [[nodiscard]] const Session& written() const { return document().session; }
  [[nodiscard]] Marker marker() const { return {document(), *budget_}; }

  void needNetwork() const;
  void needType() const;

  // Each is made when first asked for.
  Semantics& semantics();
  const View& view();         // Of the canonical terms.
  const View& writtenView();  // Of the terms as written.

  [[nodiscard]] Json json(Participant participant) const { return written().names[participant]; }
  [[nodiscard]] Json json(const Communication& step) const { return print(written().names, step); }
  [[nodiscard]] Json json(const Trace& trace) const;
  [[nodiscard]] Json json(const std::vector<Mark>& marks) const;
  // The channels that hold messages; all of them, or those of one receiver.
  Json channels(Queue queue, std::optional<Participant> receiver = std::nullopt);

 private:
  [[nodiscard]] const Document& document() const { return reading_->document.value(); }

  const Request* request_;
  Variant variant_;
  const Reading* reading_;
  Budget* budget_;
  std::optional<Semantics> semantics_;
  std::optional<View> view_;
  std::optional<View> writtenView_;
};

// For a key that is known to be new: `operator[]` would search all the others.
void addField(Json& object, const std::string& key, Json value);
void addPlace(Json& object, const Positions& positions, Span span);
// The fields of an `unknown` answer.
Json unknownFields(const Request& request, Resource exhausted);

}  // namespace racetrack
