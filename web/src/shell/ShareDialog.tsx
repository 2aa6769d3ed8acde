import { useMemo, useState } from 'preact/hooks';
import { fragmentIn } from '../keeping/link.ts';
import { openLink } from '../keeping/start.ts';
import { Copy } from '../parts/Copy.tsx';
import { Dialog } from '../parts/Dialog.tsx';
import { Option } from '../parts/Option.tsx';
import { outline, shownSource } from '../state/analysis.ts';
import { modes as allModes, type Mode } from '../state/modes.ts';
import { modes, rules, work } from '../state/page.ts';
import { blankWork, type Work } from '../state/work.ts';
import { asExercise, chosenExercise, ExerciseFields, startFromPage } from './ExerciseFields.tsx';
import { useAddress } from './Share.tsx';

const purposes: Record<Mode, string> = {
  embed: 'a compact view for an iframe',
  quiz: 'hides the verdicts until asked',
  present: 'a large stepper for the lecture room',
};

/** The question alone: where the teacher has been would tell the answer. */
const asQuiz = ({ text, protocol, constants, optional, ignoreData }: Work): Work => ({
  ...blankWork,
  ...rules.peek(),
  text,
  // Of several protocols, the one that is stepped through must be the one that is revealed.
  protocol: outline.peek()?.examined ? (shownSource.peek()?.protocol ?? protocol) : protocol,
  constants,
  optional,
  ignoreData,
  view: 'step',
});

const frameFor = (address: string) =>
  `<iframe src="${address.replaceAll('&', '&amp;')}" title="Racetrack" width="100%" height="560" allow="clipboard-write"></iframe>`;

function Shareable({ label, text }: { label: string; text: string }) {
  return (
    <div class="row">
      <input
        readOnly
        aria-label={label}
        value={text}
        onFocus={({ currentTarget }) => currentTarget.select()}
      />
      <Copy text={text} label={`Copy ${label.toLowerCase()}`} />
    </div>
  );
}

/** A copy that is a file has no address that links could point at. */
function Received({ onOpen }: { onOpen: () => void }) {
  const [refused, setRefused] = useState(false);
  function submit(event: SubmitEvent) {
    event.preventDefault();
    const form = event.currentTarget as HTMLFormElement;
    const fragment = fragmentIn(form.querySelector('input')!.value);
    setRefused(!fragment);
    if (fragment) void openLink(fragment).then(onOpen);
  }
  return (
    <form onSubmit={submit}>
      <fieldset class="switches">
        <legend>From somebody else</legend>
        <div class="row">
          <input
            class="address"
            aria-label="An address that you were sent"
            placeholder="Paste a link"
            aria-invalid={refused}
          />
          <button>Open it here</button>
        </div>
        <p class="aside" role="status">
          {refused && 'That is no link to a session: one has #v= or #example= in it.'}
        </p>
      </fieldset>
    </form>
  );
}

export function ShareDialog({ onClose }: { onClose: () => void }) {
  useMemo(startFromPage, []);
  const [chosen, setChosen] = useState(modes.value);
  const quiz = chosen.includes('quiz');
  const exercise = chosenExercise.value;
  const shared = useMemo(
    () => asExercise(quiz ? asQuiz(work.value) : work.value),
    [work.value, quiz, exercise],
  );
  const address = useAddress(chosen, shared);
  const offered = exercise ? address : '';
  const toggle = (mode: Mode) =>
    setChosen(allModes.filter((m) => chosen.includes(m) !== (m === mode)));

  if (address === undefined) return null;
  return (
    <Dialog title="Share" onClose={onClose}>
      {address !== null ? (
        <>
          <p>
            {quiz
              ? 'The link holds the text and the rules, without your trace or an example’s comments. Your own comments stay.'
              : `The link itself holds ${shared.other ? 'both texts' : 'the text'}, the rules, the view and the trace.`}{' '}
            Nothing is uploaded.
          </p>
          <Shareable label="Link" text={offered ?? ''} />
          {chosen.includes('embed') && (
            <Shareable
              label="HTML"
              text={offered ? frameFor(offered.replace(/^#/, 'racetrack.html#')) : ''}
            />
          )}
          {address.startsWith('#') && (
            <p class="aside">
              This copy of Racetrack has no public address, so this is only the end of a link. Put
              it after the address of any copy, or paste it into its editor.
            </p>
          )}
          {/^https?:\/\/(localhost|127\.0\.0\.1)[:/]/.test(address) && (
            <p class="aside">
              This address works only on this computer. The part from <code>#</code> on works in any
              copy of Racetrack.
            </p>
          )}
        </>
      ) : (
        <p>This is too large for a link, which may have 1 MiB. Save it as a file and send that.</p>
      )}
      <fieldset class="switches">
        <legend>For a course</legend>
        {allModes.map((mode) => (
          <Option
            title={mode}
            aside={purposes[mode]}
            checked={chosen.includes(mode)}
            onChoose={() => toggle(mode)}
          />
        ))}
      </fieldset>
      <ExerciseFields />
      <Received onOpen={onClose} />
    </Dialog>
  );
}
