#include "api/answers/certify.hpp"

#include <utility>

#include "api/job.hpp"
#include "certify/lock_freedom.hpp"
#include "certify/proofs.hpp"
#include "explain/certificates.hpp"
#include "search/freedom/verify.hpp"
#include "search/typing/check.hpp"

namespace racetrack::answers {
namespace {

// Most sessions are typed at once, and then need no other search.
constexpr std::uint32_t kRoundsBeforeVerifying = 2;

class Certifier {
 public:
  explicit Certifier(Job& job)
      : job_(&job),
        semantics_(&job.semantics()),
        switches_(job.switches()),
        given_(job.written().type.has_value()) {
    if (std::exchange(switches_.noOrphans, false)) uncovered_.push_back(orphansAreNotCovered());
  }

  // Running out is `unknown` until there is a verdict. From then on the answer says what is missing.
  CertifyResult certify() {
    const bool statesTyping = uncovered_.empty();
    if (statesTyping) settleTyping(kRoundsBeforeVerifying);
    if (typing_) return within(lacksEvidence("typed"), [this] { return ofTyping(); });
    Verified verified = verify(*semantics_, switches_, Method::Any, Wakers::ByProcess);
    if (verified.lock) return within(lacksEvidence("locked"), [&] { return ofLock(**verified.lock); });
    freedom_ = std::move(verified.freedom);
    const std::string lack = lacksEvidence(freedom_.value());
    if (!statesTyping || settled_) return within(lack, [this] { return ofLockFreedom(uncovered_); });

    // The search for a type may use up the budget, so the lesser certificate is written first.
    CertifyResult lesser = within(lack, [this] { return ofLockFreedom({typingIsUnsettled(given_)}); });
    try {
      settleTyping(kNone);
      return typing_ ? ofTyping() : ofLockFreedom({});
    } catch (const LimitReached&) {
      return lesser;
    }
  }

 private:
  template <class Write>
  static CertifyResult within(const std::string& lack, Write&& write) {
    try {
      return write();
    } catch (const LimitReached&) {
      return {{}, provesNothing(), {lack}, ""};
    }
  }

  [[nodiscard]] const Session& session() const { return semantics_->setup().session(); }

  void settleTyping(std::uint32_t rounds) {
    if (!given_) {
      if (std::optional<Inferred> inferred = infer(*semantics_, switches_, rounds))
        settle(std::move(inferred->typing));
      return;
    }
    Rules rules(semantics_->setup(), session().types.graph, session().type.value(), switches_);
    if (auto checked = check(*semantics_, rules, rounds)) settle(std::move(checked->typing));
  }

  void settle(std::optional<Typing> typing) {
    settled_ = true;
    typing_ = std::move(typing);
  }

  CertifyResult ofTyping() {
    const Typing& typing = typing_.value();
    return written({{Claim::Typed, Claim::LockFree},
                    provesTyping(given_, switches_, semantics_->setup().hasOptionalInputs()),
                    {},
                    ""},
                   certificateOf(*semantics_, typing, true), given_ ? nullptr : &typing);
  }

  CertifyResult ofLock(const Lock& lock) {
    return written({{Claim::Locked}, provesLock(), {}, ""}, certificateOf(*semantics_, lock), nullptr);
  }

  CertifyResult ofLockFreedom(std::vector<std::string> missing) {
    CertifyResult result{{Claim::LockFree},
                         provesLockFreedom(semantics_->setup().hasOptionalInputs()),
                         std::move(missing),
                         ""};
    if (settled_) result.message += " " + typingIsRefused(given_);
    const auto [certificate, typing] = proveLockFreedom(*semantics_, freedom_.value());
    return written(std::move(result), certificate, typing ? &*typing : nullptr);
  }

  CertifyResult written(CertifyResult result, const coq::Certificate& certificate, const Typing* inferred) {
    Session shown =
        inferred != nullptr ? withType(session(), inferred->graph(), inferred->type()) : session();
    nameSubterms(shown, job_->budget());
    std::vector<std::string> remarks = result.missing;
    remarks.insert(remarks.begin(), result.message);
    result.text =
        job_->paidFor(coq::write(shown, certificate, remarks, job_->request().standalone, job_->budget()));
    return result;
  }

  Job* job_;
  Semantics* semantics_;
  Switches switches_;
  bool given_;
  std::vector<std::string> uncovered_;
  bool settled_ = false;  // Whether it is known if a type fits.
  std::optional<Typing> typing_;
  std::optional<LockFreedom> freedom_;
};

}  // namespace

Answered<CertifyResult> answerCertify(Job& job) {
  job.needNetwork();
  CertifyResult result = Certifier(job).certify();
  const Status status = result.missing.empty() ? Status::Holds : Status::Unknown;
  return {status, std::move(result)};
}

}  // namespace racetrack::answers
