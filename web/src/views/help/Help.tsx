import notices from '../../../../NOTICES.txt?raw';
import { Copy } from '../../parts/Copy.tsx';
import { Disclosure } from '../../parts/Disclosure.tsx';
import { Paper } from '../../parts/Paper.tsx';
import { Scroller } from '../../parts/Scroller.tsx';
import { Extensions } from './Extensions.tsx';
import { Families } from './Families.tsx';
import { Models } from './Models.tsx';
import { Departures, Rules } from './Rules.tsx';
import { Syntax } from './Syntax.tsx';

const bibtex = `@inproceedings{CastellaniDG22,
  author    = {Ilaria Castellani and Mariangiola Dezani-Ciancaglini and Paola Giannini},
  title     = {Asynchronous Sessions with Input Races},
  booktitle = {PLACES 2022},
  series    = {EPTCS},
  volume    = {356},
  pages     = {12--23},
  year      = {2022},
  doi       = {10.4204/EPTCS.356.2}
}`;

function Listing({ label, text }: { label: string; text: string }) {
  return (
    <Scroller label={label} class="listing">
      <pre>{text}</pre>
    </Scroller>
  );
}

export function Help() {
  return (
    <div class="help">
      <Syntax />
      <Families />
      <Models />
      <Disclosure title="The rules" note="typing, each premise, and transitions">
        <Rules />
      </Disclosure>
      <Disclosure title="Departures from the paper" note="five corrections">
        <Departures />
      </Disclosure>
      <Disclosure title="Beyond the paper" note="optional inputs, fair types, kinds of races">
        <Extensions />
      </Disclosure>
      <Disclosure title="Keys">
        <p>
          Wherever there is a trace, and outside text fields: <kbd>1</kbd> to <kbd>9</kbd> take the
          move with that number, Left undoes a step, and Right redoes it. With Shift, they scroll
          sideways. Ctrl+Z undoes a change to the text, and Ctrl+/ comments out a line.
        </p>
      </Disclosure>
      <Disclosure title="Links, courses and offline use">
        <p>
          Everything is computed in your browser, and nothing is uploaded. Share makes a link that
          holds your text, view and trace. Add <code>&amp;embed</code> to it for an iframe,{' '}
          <code>&amp;quiz</code> to hide the verdicts until asked, or <code>&amp;present</code> for
          a large stepper. What you write stays under Drafts, above the editor, until you delete it.
        </p>
        <p>
          For an exercise, lock the question’s lines under Share. Whoever opens that link edits only
          the rest.
        </p>
        <p>
          {__OFFLINE_COPY__ ? (
            <>
              <a href={__OFFLINE_COPY__} download={__OFFLINE_COPY__}>
                Download Racetrack as one file
              </a>
              , which works from disk with no network.
            </>
          ) : (
            'This copy of Racetrack is one file, and needs no network.'
          )}
        </p>
      </Disclosure>
      <Disclosure title="Citing the paper">
        <p>
          The calculus and its type system are the work of Ilaria Castellani, Mariangiola
          Dezani-Ciancaglini and Paola Giannini: <Paper />, PLACES 2022. Racetrack is an independent
          implementation, and its mistakes are its own.
        </p>
        <Listing label="BibTeX" text={bibtex} />
        <div class="row">
          <Copy text={bibtex} label="Copy BibTeX" />
        </div>
      </Disclosure>
      <Disclosure title="Licences">
        <p>Racetrack is under the MIT licence. It includes the following work of others.</p>
        <Listing label="Notices" text={notices} />
      </Disclosure>
    </div>
  );
}
