#include "api/racetrack.hpp"

#include <new>

#include "api/reply.hpp"
#include "api/requests.hpp"

namespace racetrack {
namespace {

Response responseOf(Reply reply) { return {reply.status(), reply.takeJson()}; }

}  // namespace

Response respond(const Request& request) { return responseOf(Reply(request)); }

Response respondToJson(std::string_view request, Progress progress) {
  try {
    Request parsed = requestFromJson(request);
    parsed.progress = std::move(progress);
    return respond(parsed);
  } catch (const BadRequest& problem) {
    return responseOf(Reply(Request{}, problem));
  } catch (const std::bad_alloc&) {
    return responseOf(Reply(Request{}, Resource::Memory));
  }
}

std::string_view version() { return RACETRACK_VERSION; }

}  // namespace racetrack
