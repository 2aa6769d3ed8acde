import { view } from '../state/page.ts';

/** Stands in for a view that needs a session. */
export const ProcessAlone = () => (
  <>
    <p>
      This is one process, with nobody to talk to. To check it and step through it, put it in a
      network with its partners, as in <code>p[P] || q[Q]</code>.
    </p>
    <p>
      Alone, it can be compared with another version of itself: can the one stand in for the other?
    </p>
    <div class="row">
      <button onClick={() => (view.value = 'compare')}>Compare it with another</button>
    </div>
  </>
);
