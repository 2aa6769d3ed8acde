// A session without marks, failures or assertions as a Murphi model, whose queues have a fixed capacity.
import type { Automaton } from '../../wasm/racetrack.ts';

const STEP = /^([^!?]+)([!?])([^.]+)\.(.+)$/;

/** Numbers each key when it is first met, from 0. */
function numbering() {
  const numbers = new Map<string, number>();
  const numberOf = (key: string) => numbers.get(key) ?? numbers.set(key, numbers.size).size - 1;
  return { numbers, numberOf };
}

/** Each participant gets a `liveness`: from every state, a run lets it move, unless it has finished. */
export function murphi(processes: Automaton[], capacity: number): string {
  const [channels, labels] = [numbering(), numbering()];
  const rules: string[] = [];
  const properties = processes.map(({ name, nodes, edges }, player) => {
    const guards = edges.map(({ from, to, label: step }) => {
      const [, , direction, peer, label = ''] = STEP.exec(step) ?? [];
      const sends = direction === '!';
      const queue = `q${channels.numberOf(sends ? `${name} ${peer}` : `${peer} ${name}`)}`;
      // 0 is an empty place.
      const message = labels.numberOf(label) + 1;
      const guard = `at${player} = ${from} & ${sends ? `${queue}[${capacity}] = 0` : `${queue}[1] = ${message}`}`;
      const effect = sends ? `push(${queue}, ${message})` : `pop(${queue})`;
      rules.push(`rule ${guard} ==> begin ${effect}; at${player} := ${to}; end;`);
      return guard;
    });
    const ends = nodes.filter(({ kind }) => kind === 'end').map(({ id }) => `at${player} = ${id}`);
    return `liveness "${name}" ${anyOf([...ends, ...guards])};`;
  });
  const queues = [...channels.numbers.values()].map((number) => `q${number}`);
  const variables = [...processes.map((_, player) => `at${player}`), ...queues];
  return [
    `type place: 1..${capacity}; message: 0..${labels.numbers.size}; queue: array [place] of message;`,
    ...processes.map(({ nodes }, player) => `var at${player}: 0..${nodes.length - 1};`),
    `var ${queues.join(', ')}: queue;`,
    'procedure push(var q: queue; m: message); begin',
    '  for i: place do if q[i] = 0 then q[i] := m; return; end; end;',
    'end;',
    'procedure pop(var q: queue); begin',
    `  for i: place do q[i] := i < ${capacity} ? q[i + 1] : 0; end;`,
    'end;',
    `startstate begin ${variables.map((variable) => `clear ${variable};`).join(' ')} end;`,
    ...rules,
    ...properties,
  ].join('\n');
}

/** Balanced, since the C compiler limits how deep brackets go. */
function anyOf(conditions: string[]): string {
  if (conditions.length === 1) return conditions.join();
  const half = conditions.length >> 1;
  return `(${anyOf(conditions.slice(0, half))} | ${anyOf(conditions.slice(half))})`;
}
