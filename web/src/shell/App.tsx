import { Source } from '../editor/Source.tsx';
import { Prose } from '../notation/Notation.tsx';
import { Guarded } from '../parts/Guarded.tsx';
import { lazy } from '../parts/lazy.tsx';
import { log } from '../state/log.ts';
import { notices, notify } from '../state/notices.ts';
import { modes } from '../state/page.ts';
import { Header } from './Header.tsx';
import { Verdict } from './Verdict.tsx';
import { Views } from './Views.tsx';

const Log = lazy(async () => (await import('../views/log/Log.tsx')).Log);

function Notices() {
  return (
    <div class="notices" role="alert">
      {[...notices.value].map(([topic, { message, actions = [] }]) => (
        <div class="notice" key={topic}>
          <p>
            <Prose text={message} literal />
          </p>
          {actions.map(({ label, run }) => (
            <button onClick={run}>{label}</button>
          ))}
          <button class="quiet" onClick={() => notify(topic, null)}>
            Dismiss
          </button>
        </div>
      ))}
    </div>
  );
}

export function App() {
  return (
    <div class={['app', ...modes.value].join(' ')}>
      <Header />
      <Notices />
      <main>
        <Guarded what="The editor">
          <Source />
        </Guarded>
        <div class="results">
          <Guarded what="The verdict">
            <Verdict />
          </Guarded>
          {log.value ? <Log /> : <Views />}
        </div>
      </main>
    </div>
  );
}
