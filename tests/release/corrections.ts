// Where a release was wrong. Each correction changes a recorded answer into the right one.

// In both, r waits for ever while p and q go on talking. The release called their runs `running`.
const lockedBehindALoop = /\/(ignored-then-locked|lock-behind-a-loop)\.session$/;

function lockBehindALoop(file, request, answer) {
  if (!lockedBehindALoop.test(file) || answer.outcome !== 'running') return;
  // In the first, r has a message to send before it waits.
  if (request.command === 'step' && !request.trace && file.includes('ignored')) return;
  answer.outcome = 'locked';
  if (request.command !== 'run') return;
  answer.status = 1;
  if (!request.runs) return;
  answer.outcomes = { finished: 0, orphans: 0, locked: request.runs, running: 0 };
  answer.firstSeeds = { locked: request.seed };
  answer.firstBad = { seed: answer.seed, trace: answer.trace, outcome: 'locked' };
}

// Its type is not bounded either, which the derivation did not show.
function unboundedConclusion(file, request, answer) {
  if (
    file.endsWith('/confluent-input-first.session') &&
    request.command === 'derive' &&
    !request.at
  ) {
    answer.judgements[0].fails.push('bounded');
  }
}

// The release refused a type alone. One of those recorded is `End`, and the others leave a message unread.
function typeAlone(file, request, answer) {
  const diagnostics = answer.diagnostics.filter(({ code }) => code !== 'no-network');
  if (request.command === 'what-if' || diagnostics.length === answer.diagnostics.length) return;
  const finished = file.endsWith('/finished-type-and-empty-queue.session');
  if (finished && request.at) {
    // Its derivation has only judgement 0.
    answer.diagnostics[0].code = 'usage';
    return;
  }
  Object.assign(answer, { diagnostics, status: 1, verdict: 'not-implementable' });
  if (!finished) return;
  Object.assign(answer, {
    status: 0,
    verdict: request.command === 'verify' ? 'lock-free' : 'typed',
  });
  if (request.command === 'run') delete answer.verdict;
}

export const corrections = [typeAlone, lockBehindALoop, unboundedConclusion];
