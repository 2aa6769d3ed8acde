// The monitor, on logs of a server with 20 clients whose requests overlap.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Response } from '../../wasm/racetrack.ts';
import { measure, root, scratch, type Cost } from './process.ts';
import { bounded, count, duration, memory, type Section } from './report.ts';

const CLIENTS = 20;
const SERVER = `let n = ${CLIENTS}
S = sum i in 1..n: (c(i)?get; (c(i)!value; S + c(i)!missing; S) + c(i)?ping; S)
C = s!get; (s?value; C + s?missing; C) + s!ping; C
s[S] || for i in 1..n: c(i)[C]`;

const FORMATS = {
  'JSON lines': {
    header: '',
    line: (time: number, from: string, to: string, label: string) =>
      JSON.stringify({ time, from, to, label }),
  },
  CSV: {
    header: 'time,from,to,label\n',
    line: (...cells: [number, string, string, string]) => cells.join(','),
  },
};
type Format = keyof typeof FORMATS;

function logOf(events: number, format: Format): string {
  const { header, line } = FORMATS[format];
  const waiting = new Set<string>();
  let state = 1;
  const below = (bound: number) => (state = (state * 48_271) % 2_147_483_647) % bound;
  const lines = Array.from({ length: events }, (_, time) => {
    const client = `c${1 + below(CLIENTS)}`;
    if (waiting.delete(client)) return line(time, 's', client, below(2) ? 'value' : 'missing');
    if (below(4) === 0) return line(time, client, 's', 'ping');
    waiting.add(client);
    return line(time, client, 's', 'get');
  });
  return `${header}${lines.join('\n')}\n`;
}

function monitor(events: number, format: Format): Cost {
  writeFileSync(join(scratch, 'server.session'), SERVER);
  writeFileSync(join(scratch, 'server.log'), logOf(events, format));
  const cost = measure([
    join(root, 'build/bin/racetrack'),
    'monitor',
    'server.session',
    '--log',
    'server.log',
    '--json',
  ]);
  const answer = JSON.parse(cost.output) as Response<'monitor'>;
  if (answer.verdict !== 'conforms' || answer.events !== events)
    throw new Error(`A log that conforms gets ${cost.output}`);
  return cost;
}

export function logs(): Section {
  const runs = (Object.keys(FORMATS) as Format[]).map((format) => ({
    format,
    short: monitor(100_000, format),
    long: monitor(1_000_000, format),
  }));
  const slowest = Math.max(...runs.map(({ long }) => long.seconds));
  const row = (format: string, events: number, { seconds, bytes }: Cost) => [
    format,
    count(events),
    duration(seconds),
    memory(bytes),
  ];
  return {
    table: [
      ['Log', 'Events', 'Time', 'Memory'],
      ...runs.flatMap(({ format, short, long }) => [
        row(format, 100_000, short),
        row(format, 1_000_000, long),
      ]),
    ],
    targets: [
      {
        target: 'Monitoring a million events: at most 5 s',
        measured: duration(slowest),
        met: slowest <= 5,
      },
      bounded(
        'Its memory, over that for a tenth of them',
        runs.map(({ format, short, long }) => ({ of: format, value: long.bytes / short.bytes })),
        'at most',
        1.1,
      ),
    ],
  };
}
