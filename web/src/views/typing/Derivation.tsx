import { computed, signal } from '@preact/signals';
import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { DeriveResult, Judgement } from '../../core/api.ts';
import { threads } from '../../core/threads.ts';
import { query, resultOf } from '../../core/query.ts';
import { Notation, Prose } from '../../notation/Notation.tsx';
import { Capped } from '../../parts/Capped.tsx';
import { NumberField } from '../../parts/NumberField.tsx';
import { NoResult } from '../../parts/Outcome.tsx';
import { Scroller } from '../../parts/Scroller.tsx';
import { count } from '../../parts/words.ts';
import { typedSubject } from '../../state/analysis.ts';
import { target, view } from '../../state/page.ts';
import { unfold, type Tree } from './tree.ts';

/** Judgements drawn at a time. */
const pageSize = 20;
/** So many are taken in at a glance. */
const fewJudgements = 4;

/** The judgements that the user went on from, in the derivation of `of`. */
const route = signal<{ of: object | null; ids: number[] }>({ of: null, ids: [] });
const visited = computed(() => (route.value.of === typedSubject.value ? route.value.ids : []));
const follow = (ids: number[]) => (route.value = { of: typedSubject.value, ids });
const goTo = (id: number) => follow([...visited.value, id]);

const derivation = query<'derive'>(
  threads.views,
  () =>
    typedSubject.value && {
      command: 'derive',
      at: visited.value.at(-1) ?? 0,
      count: pageSize,
      ...typedSubject.value,
    },
);

function exportLatex() {
  target.value = 'latex';
  view.value = 'export';
}

function SetOf({ name, items }: { name: ComponentChildren; items: string[] }) {
  const shown = items.length > 6 ? [...items.slice(0, 6), '…'] : items;
  return (
    <span>
      {name} = <Notation text={items.length > 0 ? `{${shown.join(', ')}}` : '∅'} />
    </span>
  );
}

function Conclusion({ judgement, numbered }: { judgement: Judgement; numbered: boolean }) {
  const { id, type, network, queue } = judgement;
  // A judgement wraps to fit, but not into a column too narrow to read.
  const minWidth = `${Math.min(21, 0.3 * (type + network + queue).length)}em`;
  return (
    <div class="judgement" data-id={id} style={{ minWidth }}>
      {numbered && <span class="number">({id}) </span>}
      <Notation text={type} />{' '}
      <span class="session">
        <Notation text={`⊢ ${network}`} /> <Notation text={`∥ ${queue}`} />
      </span>
    </div>
  );
}

function Proof({ tree, numbered }: { tree: Tree; numbered: (id: number) => boolean }) {
  if (tree.kind === 'reference') return <div class="leaf">as ({tree.id})</div>;
  if (tree.kind !== 'rule') {
    return (
      <button class="leaf link" onClick={() => goTo(tree.id)}>
        {tree.kind === 'earlier' ? 'as' : 'go on from'} ({tree.id})
      </button>
    );
  }
  const { judgement, premises } = tree;
  const { rule, live, watched, fails = [] } = judgement;
  return (
    <div class={fails.length > 0 ? 'proof failed' : 'proof'}>
      <div class="premises">
        <Capped items={premises} first={pageSize}>
          {(premise) => <Proof tree={premise} numbered={numbered} />}
        </Capped>
      </div>
      {live && (
        <div class="conditions">
          <SetOf name={<i>J</i>} items={live} />
          <SetOf name="𝕄" items={watched ?? []} />
        </div>
      )}
      {(!rule || fails.length > 0) && (
        <div class="stop">{fails.length > 0 ? `fails ${fails.join(', ')}` : 'not checked'}</div>
      )}
      <div class={rule ? 'bar' : 'bar none'}>{rule && <span class="rule">[{rule}]</span>}</div>
      <Conclusion judgement={judgement} numbered={numbered(judgement.id)} />
    </div>
  );
}

function Page({ result }: { result: DeriveResult }) {
  const frame = useRef<HTMLDivElement>(null);
  const { root, cited } = unfold(result.judgements);
  const first = result.judgements[0]?.id ?? 0;
  // Another part may refer to any judgement of this one.
  const numbered = (id: number) => result.total > pageSize || first > 0 || cited.has(id);
  const { failsAt } = result;
  const failure = () => frame.current?.querySelector(`[data-id="${failsAt}"]`);
  const revealFailure = () => failure()?.scrollIntoView({ block: 'nearest', inline: 'center' });
  const seeking = useRef(false);
  function goToFailure(id: number) {
    if (failure()) return revealFailure();
    seeking.current = true;
    goTo(id);
  }
  useLayoutEffect(() => {
    const box = frame.current;
    box?.scrollTo((box.scrollWidth - box.clientWidth) / 2, box.scrollHeight);
    if (document.activeElement?.matches('summary')) box?.scrollIntoView({ block: 'nearest' });
    if (first > 0 && document.activeElement === document.body) box?.focus();
    if (seeking.current) revealFailure();
    seeking.current = false;
  }, [result]);
  if (!root)
    return (
      <p>
        <Prose text={result.message} />
      </p>
    );
  return (
    <>
      {failsAt !== undefined && result.total > fewJudgements && (
        <p>
          <button class="link" onClick={() => goToFailure(failsAt)}>
            Go to the judgement that fails
          </button>
        </p>
      )}
      <Scroller label="Proof tree" class="tree" frame={frame}>
        <Proof key={first} tree={root} numbered={numbered} />
      </Scroller>
      <div class="row">
        {result.total > pageSize && (
          <>
            <NumberField
              label="From judgement"
              value={first}
              min={0}
              max={result.total - 1}
              onChange={(id, again) =>
                follow([...visited.value.slice(0, again ? -1 : undefined), id])
              }
            />
            <span class="aside">of {count(result.total)}</span>
          </>
        )}
        {visited.value.length > 0 && (
          <button onClick={() => follow(visited.value.slice(0, -1))}>Back</button>
        )}
        <span class="spacer" />
        <button onClick={exportLatex}>Export as LaTeX</button>
      </div>
      <p class="aside">
        Read it from the bottom up. In Rule In, <i>J</i> holds the live branches and 𝕄 the watched
        messages.
        {result.sets && ' A queue written as an invariant stands for every queue of that form.'}
      </p>
      {result.equations.includes('=') && (
        <Scroller label="The equations that the judgements name" class="equations">
          <Notation text={result.equations.trimEnd()} block />
        </Scroller>
      )}
    </>
  );
}

export function Derivation() {
  const answer = derivation.recent.value?.answer;
  const result = resultOf(answer);
  return result ? <Page result={result} /> : <NoResult answer={answer} />;
}
