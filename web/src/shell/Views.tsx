import { useLayoutEffect, useRef } from 'preact/hooks';
import { Guarded } from '../parts/Guarded.tsx';
import { lazy } from '../parts/lazy.tsx';
import { Waiting } from '../parts/Outcome.tsx';
import { bringViewsIntoSight, viewsAreScrolledPast } from '../parts/panel.ts';
import { isProcess, outline, reading } from '../state/analysis.ts';
import { concealed, view } from '../state/page.ts';
import { views, type View } from '../state/work.ts';
import { ProcessAlone } from '../views/ProcessAlone.tsx';
import { catalogue, type Entry } from './catalogue.ts';
import { useFitToScreen } from './fit.ts';
import { Tabs } from './Tabs.tsx';

const Syntax = lazy(async () => (await import('../views/help/Syntax.tsx')).Syntax);

const groups = [...new Set(views.flatMap((id) => catalogue[id].group ?? []))];
const membersOf = (group: Entry['group']) => views.filter((id) => catalogue[id].group === group);

/** The view that each group last showed, which its tab goes back to. */
const lastShown = new Map<Entry['group'], View>();

function Panel({ entry: { Body, group, steady, takes, tells } }: { entry: Entry }) {
  if (tells && concealed.value)
    return <p class="aside">Hidden until you reveal the verdicts. Try Step first.</p>;
  if (group && !takes && isProcess.value) return <ProcessAlone />;
  if (!group || takes === 'any text' || outline.value || (steady && !reading.answer.value))
    return <Body />;
  if (!reading.answer.value) return <Waiting />;
  return (
    <>
      <p class="aside">Results appear here once the text reads as a session.</p>
      {reading.answer.value.status === 2 && <Syntax />}
    </>
  );
}

export function Views() {
  const current = view.value;
  const entry = catalogue[current];
  const siblings = entry.group ? membersOf(entry.group) : [];
  lastShown.set(entry.group, current);
  const panel = useRef<HTMLDivElement>(null);
  const first = useRef(true);

  // A button that changes the view goes away with it, and the focus must not be lost.
  useLayoutEffect(() => {
    panel.current?.scrollTo(0, 0);
    if (!first.current && document.activeElement === document.body)
      panel.current?.focus({ preventScroll: true });
    if (!first.current && viewsAreScrolledPast()) bringViewsIntoSight();
    first.current = false;
  }, [current]);
  useFitToScreen(panel);

  return (
    <>
      <div class="navigation">
        <Tabs
          label="Views"
          class="tabs"
          tabs={groups.map((group) => ({
            title: group,
            opens: lastShown.get(group) ?? membersOf(group)[0]!,
          }))}
        />
        {siblings.length > 1 && (
          <Tabs
            label={`Views of ${entry.group}`}
            class="segments"
            tabs={siblings.map((id) => ({ title: catalogue[id].title, opens: id }))}
          />
        )}
      </div>
      <div id="panel" role="tabpanel" aria-label={entry.title} tabIndex={-1} ref={panel}>
        <Guarded key={current} what="This view">
          <Panel entry={entry} />
        </Guarded>
      </div>
    </>
  );
}
