import { Prose } from '../../notation/Notation.tsx';
import { plural } from '../../parts/words.ts';
import { hasSession, leftWaiting, outline } from '../../state/analysis.ts';
import { trace } from '../../state/page.ts';
import { ended, loadedRun, pause, play, playAnother, playing } from './player.ts';

function Sign({ paused }: { paused: boolean }) {
  return (
    <svg viewBox="0 0 10 10" aria-hidden="true">
      <path d={paused ? 'M1.500 0.500L9.500 5L1.500 9.500Z' : 'M1 1h3v8H1zM6 1h3v8H6z'} />
    </svg>
  );
}

/** With `sameSeed` it replays a run that has ended; without, it goes on to the next seed. */
export function PlayButton({ sameSeed }: { sameSeed?: boolean }) {
  if (outline.value && !hasSession.value) return null;
  const [label, press] = playing.value
    ? ['Pause', pause]
    : sameSeed
      ? ['Play', play]
      : ended.value
        ? ['Play another run', playAnother]
        : [loadedRun.value ? 'Play on' : 'Play a random run', play];
  return (
    <button class="primary play" onClick={press}>
      <Sign paused={!playing.value} />
      {label}
    </button>
  );
}

/** How the run on the chart ended. With `brief`, the view tells of the state itself. */
export function RunOutcome({ brief }: { brief?: boolean }) {
  const run = ended.value ? loadedRun.value : undefined;
  const length = plural(trace.value.length, 'step');
  return (
    <div role="status">
      {run && brief && (
        <p class="aside legend">
          The run of seed {run.seed} {run.stopped ? 'was stopped at the limit of' : 'ends after'}{' '}
          {length}.
        </p>
      )}
      {run && !brief && (
        <p class={leftWaiting.value ? 'ending' : `ending ${run.outcome}`}>
          <Prose text={run.message} />
        </p>
      )}
    </div>
  );
}
