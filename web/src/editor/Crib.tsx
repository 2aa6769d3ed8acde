import { inMode } from '../state/page.ts';

const forms = [
  ['q!l; P', 'send l to q, then go on as P'],
  ['q?a; P + r?b; Q', 'read whichever input is ready'],
  ['q!a; P (+) r!b; Q', 'choose an output'],
  ['P = q!l; P', 'name a process, or repeat it'],
  ['p[P] || q[Q]', 'run participants side by side'],
  ['G |- p[P] || q[Q]', 'check your own type G'],
];

/** Enough of the syntax to start with. It shows only where the text leaves room for it. */
export function Crib() {
  if (inMode('embed')) return null;
  return (
    <div class="spare">
      <dl class="crib" aria-label="The notation in brief">
        {forms.map(([form, meaning]) => (
          <div>
            <dt>
              <code>{form}</code>
            </dt>
            <dd>{meaning}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}
