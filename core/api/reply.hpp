#pragma once

#include <any>

#include "api/answers/common.hpp"
#include "api/json_writer.hpp"
#include "api/options.hpp"

namespace racetrack {

struct Command;
struct Reading;

// An answer, both as structs and as JSON.
class Reply {
 public:
  // Never throws.
  explicit Reply(const Request& request);
  // To a request that could not be made.
  Reply(const Request& request, const BadRequest& problem);
  Reply(const Request& request, Resource exhausted);

  [[nodiscard]] Status status() const { return common_.status; }
  [[nodiscard]] const std::vector<answers::Diagnostic>& diagnostics() const { return common_.diagnostics; }
  [[nodiscard]] const answers::Common& common() const { return common_; }
  // The command's result, `answers::Unknown` or `answers::Error`. Null if it is not the one asked for.
  template <class Result>
  [[nodiscard]] const Result* as() const {
    return std::any_cast<Result>(&result_);
  }
  std::string takeJson() { return std::move(json_); }

  template <class Result>
  void set(Status status, Result result) {
    common_.status = status;
    result_ = std::move(result);
    writeResult_ = [](JsonWriter& out, const Reply& reply) { out.fieldsOf(*reply.as<Result>()); };
  }
  template <class Result>
  void setDespiteErrors(Result result) {
    for (answers::Diagnostic& diagnostic : common_.diagnostics) diagnostic.severity = Severity::Warning;
    set(Status::Holds, std::move(result));
  }
  void answerOnProjection(const Command& command, Job& typeAlone);
  // For a protocol with crashes: on its projection, whatever the verdict on that.
  void answerOnModel(const Command& command, Job& typeAlone);

 private:
  explicit Reply(answers::Common common) : common_(std::move(common)) {}

  void work(const Request& request);
  void answerAbout(const Reading& reading, const Command& command, const Request& request, Budget& budget);
  // With the first of a text's main protocols that fails, or else the first that is unsettled, or else
  // `usual`.
  void answerAboutAll(const Reading& usual, const Command& command, const Request& request, Budget& budget);
  void refuse(Status status, const BadRequest& problem);
  void write();

  answers::Common common_;
  std::any result_;
  void (*writeResult_)(JsonWriter&, const Reply&) = nullptr;
  std::string json_;
};

}  // namespace racetrack
