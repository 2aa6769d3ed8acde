import { batch } from '@preact/signals';
import icon from '../icon.svg?inline';
import { leaveQuiz, openExample } from '../keeping/documents.ts';
import { bringViewsIntoSight } from '../parts/panel.ts';
import { Paper } from '../parts/Paper.tsx';
import { findExample, groups } from '../state/examples.ts';
import { concealed, example, inMode, modes, toggleMode, view } from '../state/page.ts';
import { dark, toggleTheme } from '../state/theme.ts';
import type { View } from '../state/work.ts';
import { catalogue } from './catalogue.ts';
import { Share, useAddress } from './Share.tsx';

function ExampleMenu() {
  return (
    <select
      aria-label="Example"
      value={example.value?.id ?? ''}
      onChange={({ currentTarget }) => {
        const chosen = findExample(currentTarget.value);
        if (chosen) openExample(chosen);
      }}
    >
      <option value="" disabled>
        Open an example…
      </option>
      {groups.map(({ title, members }) => (
        <optgroup label={title}>
          {members.map(({ id, title }) => (
            <option value={id}>{title}</option>
          ))}
        </optgroup>
      ))}
    </select>
  );
}

/** Opens a view that has no tab. */
function ViewButton({ id }: { id: View }) {
  function show() {
    view.value = id;
    document.getElementById('panel')?.focus({ preventScroll: true });
    bringViewsIntoSight();
  }
  return (
    <button class="quiet" aria-current={view.value === id} onClick={show}>
      {catalogue[id].title}
    </button>
  );
}

function togglePresent() {
  batch(() => {
    toggleMode('present');
    if (inMode('present')) view.value = 'step';
  });
}

function WholePage() {
  const address = useAddress(modes.value.filter((mode) => mode !== 'embed'));
  // As a link, a fragment alone would be completed with the file's path, and could be copied so.
  if (address?.startsWith('#')) {
    return (
      <button class="quiet" onClick={() => open(address, '_blank', 'noopener')}>
        Open in Racetrack
      </button>
    );
  }
  return (
    <a href={address ?? undefined} target="_blank" rel="noopener">
      Open in Racetrack
    </a>
  );
}

export function Header() {
  return (
    <header>
      <h1>
        <img src={icon} alt="" />
        Racetrack
      </h1>
      <p class="subtitle">
        a playground for <Paper />
      </p>
      {inMode('embed') ? (
        <WholePage />
      ) : (
        <>
          <div class="examples-menu">
            {/* The titles of examples tell their verdicts. */}
            {!concealed.value && (
              <>
                <ExampleMenu />
                <ViewButton id="examples" />
              </>
            )}
            {inMode('quiz') && (
              <button class="quiet" onClick={leaveQuiz}>
                Leave the quiz
              </button>
            )}
          </div>
          <ViewButton id="help" />
          <button class="quiet present-toggle" onClick={togglePresent}>
            {inMode('present') ? 'Editor' : 'Present'}
          </button>
          <button
            class="quiet"
            aria-label={dark.value ? 'Light theme' : 'Dark theme'}
            onClick={toggleTheme}
          >
            {dark.value ? 'Light' : 'Dark'}
          </button>
          <Share />
        </>
      )}
    </header>
  );
}
