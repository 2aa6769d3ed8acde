#include "api/verification.hpp"

#include <algorithm>

#include "search/freedom/verify.hpp"

namespace racetrack {

Verification::Verification(Job& job) {
  job.needNetwork();
  if (job.isModel()) {
    verifyModel(job);
    return;
  }
  const auto decide = [&] {
    return std::optional(verify(job.semantics(), job.switches(), valueNamed<Method>(job.request().search)));
  };
  std::optional<Verified> verified;
  if (!job.modelling().assertions.empty()) {
    // Neither search may use up the budget before the other has had a moment.
    verified = job.budget().briefly(decide);
    const bool fails = verified && (verified->lock || verified->orphan);
    const Inquiry asserting(job, kAssertionsAlone, fails);
    if (isViolated(asserting)) return;
    if (!fails && !asserting.found().settled()) throw asserting.unsettled().value();
  }
  if (!verified) verified = decide();
  if (verified->lock) {
    lock = *job.own(*verified->lock, {});
  } else if (verified->orphan) {
    orphan = *job.own(*verified->orphan, {});
  } else {
    freedom = std::move(verified->freedom);
    job.own(freedom.value(), {.noOrphans = job.switches().noOrphans});
  }
}

bool Verification::isViolated(const Inquiry& asked) {
  violated = asked.violation();
  if (violated) runToViolation = asked.runToViolation();
  return violated.has_value();
}

void Verification::verifyModel(Job& job) {
  inquiry.emplace(job, Questions{.orphans = job.switches().noOrphans, .others = false, .assertions = true},
                  false);
  if (isViolated(*inquiry)) return;
  const Stalls& stalls = inquiry->found().stalls();
  const auto shortest = std::min_element(
      stalls.locks().begin(), stalls.locks().end(),
      [](const auto& a, const auto& b) { return a.second.trace.size() < b.second.trace.size(); });
  if (shortest != stalls.locks().end()) {
    lock = shortest->second;
  } else if (stalls.lockFree() && stalls.orphan()) {
    orphan = stalls.orphan();
  } else if (!inquiry->found().settled()) {
    throw inquiry->unsettled().value();
  }
}

}  // namespace racetrack
