#pragma once

#include <memory>
#include <typeinfo>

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

  [[nodiscard]] Status status() const { return static_cast<Status>(common_.status); }
  [[nodiscard]] const std::vector<answers::Diagnostic>& diagnostics() const { return common_.diagnostics; }
  [[nodiscard]] const answers::Common& common() const { return common_; }
  // The command's result, `answers::Unknown` or `answers::Error`. Null if it is not the one asked for.
  template <class Result>
  [[nodiscard]] const Result* as() const {
    return *kind_ == typeid(Result) ? static_cast<const Result*>(result_.get()) : nullptr;
  }
  std::string takeJson() { return std::move(json_); }

  template <class Result>
  void set(Status status, Result result) {
    common_.status = static_cast<std::uint32_t>(status);
    result_ = {new Result(std::move(result)), [](void* held) { delete static_cast<Result*>(held); }};
    kind_ = &typeid(Result);
    writeResult_ = [](JsonWriter& out, const Reply& reply) { out.fieldsOf(*reply.as<Result>()); };
  }
  void answerOnProjection(const Command& command, Job& typeAlone);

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
  // Not `std::any`, which would bring the code to copy every answer into the page's first view.
  std::unique_ptr<void, void (*)(void*)> result_{nullptr, nullptr};
  const std::type_info* kind_ = &typeid(void);
  void (*writeResult_)(JsonWriter&, const Reply&) = nullptr;
  std::string json_;
};

}  // namespace racetrack
