import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { excerptsOf, numbersOf } from '../../web/src/editor/excerpts.ts';
import { crashedOn, markBusy } from '../../web/src/keeping/crashes.ts';
import { Desk } from '../../web/src/keeping/desk.ts';
import { Drafts } from '../../web/src/keeping/drafts.ts';
import { Store } from '../../web/src/keeping/storage.ts';
import { Visits } from '../../web/src/keeping/visits.ts';
import { blankWork } from '../../web/src/state/work.ts';

// Newer releases of Node have locks, which would tell that this process is still at work.
vi.hoisted(() => vi.stubGlobal('navigator', {}));

function fakeStorage(largest = Infinity) {
  const items = new Map<string, string>();
  return {
    items,
    get length() {
      return items.size;
    },
    key: (i) => [...items.keys()][i],
    getItem: (key) => items.get(key) ?? null,
    setItem(key, value) {
      if (value.length > largest) throw new Error('full');
      items.set(key, value);
    },
    removeItem: (key) => items.delete(key),
  } as any;
}

const example = 'p[an!example] || an[p?example]';
const workOf = (text: string, more = {}) => ({ ...blankWork, text, ...more });
let [local, clock] = [fakeStorage(), 0];
beforeEach(() => void (local = fakeStorage()));

/** A browser tab, which drives a desk as keeping/documents.ts does. */
class Tab {
  session = fakeStorage();
  history: string[] = [];
  drafts!: Drafts;
  desk!: Desk;
  visits!: Visits;

  constructor() {
    this.load();
    this.open({ work: workOf(example) });
  }
  get text() {
    return this.desk.document.work.text;
  }
  load() {
    this.drafts = new Drafts(new Store(() => local));
    const isWork = (text) => text.trim() !== '' && text !== example;
    this.desk = new Desk(this.drafts, isWork, () => ++clock);
    this.visits = new Visits(new Store(() => this.session), this.drafts);
  }
  keep() {
    this.desk.save();
    if (this.history.length) this.visits.record(this.history.at(-1)!, this.desk.document, []);
  }
  open(document) {
    this.keep();
    this.history.push(String(++clock));
    this.desk.open(document);
    this.keep();
  }
  edit(from: number, to: number, insert: string) {
    const text = this.text.slice(0, from) + insert + this.text.slice(to);
    this.desk.noteEdit({ erased: to - from, inserted: insert.length });
    this.desk.update({ ...this.desk.document.work, text, trace: [], at: 0 });
  }
  paste(text: string) {
    this.edit(0, this.text.length, text);
    this.keep();
  }
  append = (text: string) => this.edit(this.text.length, this.text.length, text);
  revisit = () => this.desk.open(this.visits.recall(this.history.at(-1)!)!.document!);
  reload() {
    this.keep();
    this.load();
    this.revisit();
  }
  back() {
    if (this.history.length < 2) return;
    this.keep();
    this.history.pop();
    this.revisit();
  }
}

const stored = () => new Drafts(new Store(() => local)).all();
const texts = () => stored().map(({ work }) => work.text);

test('in two tabs, no text is lost unless it is edited on', () => {
  const kinds = [
    'type',
    'rub',
    'paste',
    'empty',
    'link',
    'example',
    'draft',
    'reload',
    'back',
    'step',
    'rest',
  ];
  const action = fc.tuple(fc.nat(1), fc.constantFrom(...kinds), fc.nat(5));
  const property = fc.property(fc.array(action, { minLength: 10, maxLength: 60 }), (actions) => {
    local = fakeStorage();
    const tabs = [new Tab(), new Tab()];
    const owed = new Set<string>();
    for (const [who, kind, n] of actions) {
      const tab = tabs[who];
      // A tab keeps its work when it is hidden.
      tabs[1 - who].keep();
      const [before, other] = [tab.text, `p${n}[q!text${n}] || q[p${n}?text${n}]`];
      const draft = tab.drafts.all()[n];
      if (kind === 'type') tab.append(String(n));
      if (kind === 'rub' && before.length > 8) tab.edit(before.length - 1, before.length, '');
      if (kind === 'paste') tab.paste(other);
      if (kind === 'empty' && before.length > 8) tab.paste('');
      if (kind === 'example') tab.open({ work: workOf(example) });
      if (kind === 'draft' && draft) tab.open({ work: draft.work, draft: draft.id });
      if (kind === 'reload') tab.reload();
      if (kind === 'back') tab.back();
      if (kind === 'step') tab.desk.update({ ...tab.desk.document.work, trace: [`${n}`] });
      if (kind === 'rest') tab.keep();
      if (kind === 'link') {
        tab.keep();
        const kept = stored();
        tab.open({ work: workOf(draft?.work.text ?? other) });
        expect(stored()).toEqual(expect.arrayContaining(kept));
      }
      if (kind === 'reload') expect(tab.text).toBe(before);
      if (kind === 'type' || kind === 'rub' || before.length < 2) owed.delete(before);
      if (tab.text !== example && tab.text !== '') owed.add(tab.text);
      expect([...texts(), ...tabs.map(({ text }) => text)]).toEqual(
        expect.arrayContaining([...owed]),
      );
    }
    for (const tab of tabs) tab.keep();
    expect(texts()).toEqual(expect.arrayContaining([...owed]));
  });
  fc.assert(property, { numRuns: 500, seed: 1 });
});

test('in two tabs, a deleted text is stored again only when somebody writes or brings it', () => {
  const kinds = ['type', 'paste', 'file', 'link', 'draft', 'reload', 'back', 'step', 'delete'];
  const action = fc.tuple(fc.nat(1), fc.constantFrom(...kinds), fc.nat(2));
  const property = fc.property(fc.array(action, { minLength: 10, maxLength: 40 }), (actions) => {
    local = fakeStorage();
    const tabs = [new Tab(), new Tab()];
    const gone = new Set<string>();
    for (const [who, kind, n] of actions) {
      const [tab, other] = [tabs[who], `p${n}[q!text${n}] || q[p${n}?text${n}]`];
      const [before, draft] = [tab.text, tab.drafts.all()[n]];
      if (kind === 'type') tab.append(String(n));
      if (kind === 'paste' && before !== other) tab.paste(other);
      if (kind === 'file') tab.open({ work: workOf(other), file: { name: 'a' }, own: true });
      if (kind === 'link') tab.open({ work: workOf(other) });
      if (kind === 'draft' && draft) tab.open({ work: draft.work, draft: draft.id });
      if (kind === 'reload') tab.reload();
      if (kind === 'back') tab.back();
      if (kind === 'step') tab.desk.update({ ...tab.desk.document.work, trace: [`${n}`] });
      if (kind === 'delete' && draft) {
        tab.drafts.delete(draft);
        if (!texts().includes(draft.work.text)) gone.add(draft.work.text);
      }
      for (const each of [tab, tabs[1 - who]]) each.keep();
      if (kind === 'file' || ((kind === 'type' || kind === 'paste') && tab.text !== before)) {
        gone.delete(tab.text);
        expect(texts()).toContain(tab.text);
      }
      expect(texts().filter((text) => gone.has(text))).toEqual([]);
    }
  });
  fc.assert(property, { numRuns: 300, seed: 1 });
});

describe('a draft', () => {
  test('that is deleted does not come back as it was earlier', () => {
    const tab = new Tab();
    tab.paste('p[early]');
    tab.open({ work: stored()[0].work, draft: stored()[0].id });
    tab.append(' and late');
    tab.keep();
    tab.drafts.delete(stored()[0]);
    tab.back();
    tab.keep();
    expect([tab.text, texts()]).toEqual(['p[early]', []]);
  });

  test('stays one draft as it is typed', () => {
    const tab = new Tab();
    for (const letter of 'mine') {
      tab.append(letter);
      tab.keep();
    }
    expect(texts()).toEqual([`${example}mine`]);
  });

  test('that is rubbed out letter by letter can be had back whole', () => {
    const tab = new Tab();
    tab.paste('p[q!mine] || q[p?mine]');
    while (tab.text) {
      tab.edit(tab.text.length - 1, tab.text.length, '');
      tab.keep();
    }
    expect(texts()).toEqual(['p[q!mine] || q[p?mine]']);
  });

  test('that two tabs edit becomes two', () => {
    const [left, right] = [new Tab(), new Tab()];
    left.paste('p[shared]');
    right.open({ work: stored()[0].work, draft: stored()[0].id });
    left.append(' left');
    left.keep();
    right.append(' right');
    right.keep();
    expect(texts()).toEqual(['p[shared] right', 'p[shared] left']);
  });

  test('is not taken over by an equal text', () => {
    const [left, right] = [new Tab(), new Tab()];
    left.paste('p[same]');
    right.paste('p[same]');
    expect(texts()).toEqual(['p[same]']);
    right.append(' and more');
    right.keep();
    expect(texts()).toEqual(['p[same] and more', 'p[same]']);
  });

  test('that is too large lasts as long as the page, and keeps no other from being stored', () => {
    local = fakeStorage(1000);
    const tab = new Tab();
    tab.paste('x'.repeat(1000));
    tab.paste('p[small]');
    expect(texts()).toEqual(['p[small]']);
    expect(tab.drafts.atRisk().map(({ work }) => work.text.length)).toEqual([1000]);
    expect(tab.drafts.all()).toHaveLength(2);
  });
});

describe('the first format', () => {
  const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');

  test.each(['drafts-1.json', 'release-drafts.json'])('%s is read whole and in order', (name) => {
    local.setItem('racetrack.drafts.1', fixture(name));
    expect(stored().map(({ work }) => work)).toEqual(
      JSON.parse(fixture(name)).map((work) => ({ ...blankWork, ...work })),
    );
  });

  test('is left as it is by an edit, and loses only a draft that is deleted', () => {
    const list = [{ text: 'p[first]' }, { text: 1 }, { text: 'p[second]' }];
    local.setItem('racetrack.drafts.1', JSON.stringify(list));
    const [tab, [first]] = [new Tab(), stored()];
    tab.open({ work: first.work, draft: first.id });
    tab.append('!');
    tab.keep();
    expect(texts()).toEqual(['p[first]!', 'p[second]']);
    expect(JSON.parse(local.getItem('racetrack.drafts.1'))).toEqual(list);
    tab.drafts.remove(first.id);
    expect(texts()).toEqual(['p[second]']);
    expect(JSON.parse(local.getItem('racetrack.drafts.1'))).toEqual(list.slice(1));
  });

  test('and the second lose no sound entry to a damaged one', () => {
    local.setItem('racetrack.drafts.1', '{"text');
    local.setItem('racetrack.draft.2.a', 'null');
    local.setItem('racetrack.draft.2.b', '{"text":"sound","time":"x"}');
    expect(texts()).toEqual(['sound']);
  });
});

test('excerpts tell apart texts that differ anywhere', () => {
  const start = 'p[q!a] || '.repeat(20);
  const excerpts = excerptsOf([`${start}x${start}`, 'q[0]', `${start}y${start}`, start]);
  expect(new Set(excerpts).size).toBe(4);
  expect(excerpts[1]).toBe('q[0]');
  expect(Math.max(...excerpts.map(({ length }) => length))).toBeLessThan(60);
});

test('equal titles are numbered from the oldest, and no number makes two equal', () => {
  expect(numbersOf(['a', 'b', 'a'])).toEqual([' (2)', '', '']);
  expect(numbersOf(['a', 'a (2)', 'a'])).toEqual([' (3)', '', '']);
});

test('only the text that was in work counts as having crashed, until it is opened again', async () => {
  vi.stubGlobal('localStorage', local);
  markBusy('heavy');
  expect([await crashedOn('heavy'), await crashedOn('light')]).toEqual([true, false]);
  markBusy(null);
  expect(await crashedOn('heavy')).toBe(true);
  markBusy('heavy');
  markBusy(null);
  expect(await crashedOn('heavy')).toBe(false);
});
