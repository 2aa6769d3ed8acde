#include "explain/logs.hpp"

#include "explain/english.hpp"

namespace racetrack {

std::string whyConforms(const LogSize& size, const std::vector<std::string>& busy) {
  const std::string who = listed(busy, "and") + (busy.size() == 1 ? " is" : " are") + " still busy.";
  if (size.events == 0) return "The log has no message." + (busy.empty() ? "" : " " + who);
  const std::string events = "The log's " + counted(size.events, "message");
  if (size.conversations == 0)
    return events + (size.events == 1 ? " is" : " are") + " a run, " +
           (busy.empty() ? "and nobody is left busy." : "and " + who);
  return events + (size.events == 1 ? " makes " : " make ") + counted(size.conversations, "conversation") +
         ", and each is a run. " +
         (size.unfinished == 0
              ? "Nobody is left busy."
              : std::to_string(size.unfinished) +
                    (size.unfinished == 1 ? " has not finished: " : " have not finished; in the first, ") +
                    who);
}

std::string aboutFailuresAssumed(std::uint64_t count, const std::vector<std::string>& failures) {
  return "That takes " + counted(count, "failure") + ", at the least: " + listed(failures, "and") + ".";
}

std::string whyDeviates(const std::string& message, const std::string& sender, const std::string& stranger,
                        const std::vector<std::string>& own) {
  if (!stranger.empty()) return message + " cannot come there: the session has no " + stranger + ".";
  return message + " cannot come there: " + sender +
         (own.empty() ? " can send nothing." : " can only send " + listed(own, "or") + ".");
}

}  // namespace racetrack
