import { computed } from '@preact/signals';
import { Scroller } from '../parts/Scroller.tsx';
import { concealed, inMode, text } from '../state/page.ts';

/** More than fits on a screen. */
const maxShown = 4000;

/** Present hides the editor, and with it the type, the assertions and the comments that a quiz asks about. */
export const questionIsHidden = computed(() => concealed.value && inMode('present'));

export const Question = () => (
  <section class="question">
    <h2>The text</h2>
    <Scroller label="The text" class="listing">
      <pre>
        {text.value.slice(0, maxShown).trim()}
        {text.value.length > maxShown && '\n… The editor has the rest.'}
      </pre>
    </Scroller>
  </section>
);
