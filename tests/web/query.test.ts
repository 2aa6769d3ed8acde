import { effect, signal } from '@preact/signals';
import { expect, test } from 'vitest';
import { query } from '../../web/src/core/query.ts';

function setUp() {
  const [text, trace] = [signal('first'), signal<string[]>([])];
  const asked: { signal: AbortSignal; reply: (answer: object) => Promise<void> }[] = [];
  const thread = {
    ask: (_, signal) =>
      new Promise<any>((resolve) =>
        asked.push({ signal, reply: async (answer) => resolve(answer) }),
      ),
  };
  const stepping = query(thread, () => ({ command: 'step', text: text.value, trace: trace.value }));
  const show = () => effect(() => void stepping.answer.value);
  return { text, trace, asked, stepping, show };
}

test('nothing is asked until it is shown, and hiding it cancels', () => {
  const { asked, show } = setUp();
  expect(asked).toHaveLength(0);
  show()();
  expect(asked.map(({ signal }) => signal.aborted)).toEqual([true]);
});

test('a late answer about older text is dropped', async () => {
  const { text, asked, stepping, show } = setUp();
  show();
  text.value = 'second';
  await asked[1].reply({ about: 'second' });
  await asked[0].reply({ about: 'first' });
  expect(asked[0].signal.aborted).toBe(true);
  expect(stepping.answer.value).toEqual({ about: 'second' });
});

test('an answer stays on show across a step, but not across an edit', async () => {
  const { text, trace, asked, stepping, show } = setUp();
  show();
  await asked[0].reply({ about: 'start' });
  trace.value = ['p!q.a'];
  expect([stepping.answer.value, stepping.recent.value?.answer]).toEqual([
    undefined,
    { about: 'start' },
  ]);
  text.value = 'second';
  expect([stepping.recent.value, stepping.pending.value]).toEqual([undefined, true]);
});

test('an equal request neither cancels nor asks again', () => {
  const { trace, asked, show } = setUp();
  show();
  trace.value = [];
  expect(asked.map(({ signal }) => signal.aborted)).toEqual([false]);
});
