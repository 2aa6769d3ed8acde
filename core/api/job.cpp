#include "api/job.hpp"

#include "explain/judgements.hpp"

namespace racetrack {

void Job::needNetwork() const {
  if (!written().network.empty()) return;
  throw BadRequest{"no-network", "this document holds only a type, and " + backticked(request_->command) +
                                     " needs a session; add a network, as in `G |- p[P] || q[Q]`"};
}

void Job::needType() const {
  if (written().type) return;
  throw BadRequest{"no-type", "this document has no global type, and " + backticked(request_->command) +
                                  " needs one; write it before `|-`, or use the document that `infer` gives"};
}

Semantics& Job::semantics() { return semantics_ ? *semantics_ : semantics_.emplace(written(), *budget_); }

const View& Job::view() { return view_ ? *view_ : view_.emplace(semantics().model().session(), *budget_); }

const View& Job::writtenView() {
  return writtenView_ ? *writtenView_ : writtenView_.emplace(written(), *budget_);
}

Json Job::json(const Trace& trace) const {
  Json steps = Json::array();
  for (const Communication& step : trace) {
    budget_->keepTime();
    steps.push_back(json(step));
  }
  return steps;
}

Json Job::json(const std::vector<Mark>& marks) const {
  const Positions positions(reading_->source);
  Json all = Json::array();
  for (const Mark& mark : marks) {
    Json& entry = all.emplace_back(Json::object());
    addPlace(entry, positions, mark.span);
    entry["note"] = mark.note;
  }
  return all;
}

Json Job::channels(Queue queue, std::optional<Participant> receiver) {
  const Lts& lts = semantics().lts();
  Json all = Json::array();
  for (const Channel channel : occupiedInOrder(lts, queue)) {
    const ChannelEnds ends = lts.model().ends(channel);
    if (receiver && ends.receiver != *receiver) continue;
    Json& entry = all.emplace_back(Json::object());
    entry["from"] = json(ends.sender);
    entry["to"] = json(ends.receiver);
    Json& messages = entry["messages"];
    for (const Label label : semantics().words().spell(lts.content(queue, channel))) {
      budget_->keepTime();
      messages.push_back(written().names[label]);
    }
  }
  return all;
}

void addField(Json& object, const std::string& key, Json value) {
  object.get_ref<Json::object_t&>().emplace_back(key, std::move(value));
}

void addPlace(Json& object, const Positions& positions, Span span) {
  const Position begin = positions.at(span.begin);
  object["line"] = begin.line;
  object["column"] = begin.column;
  object["from"] = begin.utf16;
  object["to"] = positions.at(span.end).utf16;
  object["excerpt"] = positions.excerpt(span);
}

Json unknownFields(const Request& request, Resource exhausted) {
  Json fields;
  fields["verdict"] = "unknown";
  Json& limit = fields["limit"];
  if (exhausted == Resource::Time) {
    std::string seconds = Json(request.timeout).dump();
    if (seconds.ends_with(".0")) seconds.resize(seconds.size() - 2);
    limit["resource"] = "time";
    limit["message"] = "The time limit of " + seconds + " s ran out. Raise it with --timeout.";
  } else if (exhausted == Resource::States) {
    limit["resource"] = "states";
    limit["message"] = "The limit of " + counted(request.maxStates.value_or(0), "state") +
                       " ran out. Raise it with --max-states.";
  } else {
    limit["resource"] = "memory";
    limit["message"] = "Memory ran out, with a limit of " + std::to_string(request.maxMemory) +
                       " MiB. If the machine has more, raise it with --max-memory.";
  }
  if (request.command == "step" && request.followType && !request.trace.empty()) {
    limit["message"].get_ref<std::string&>() +=
        " Following a type along a long trace is costly: --no-follow-type moves the session alone.";
  }
  return fields;
}

}  // namespace racetrack
