// Projection: other projects' protocols in WebAssembly, and a ring at two sizes.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Response } from '../../wasm/racetrack.ts';
import { measure, root, scratch, type Cost } from './process.ts';
import { bounded, count, duration, memory, type Section, type Target } from './report.ts';
import { bestWasmCall } from './wasm-call.ts';

const CORPUS = join(root, '../shared/protocols');
const MOST_SECONDS = 0.05;

/** The first role sends `go` or `stop` round, and starts again after `go`. */
function ring(size: number): string {
  const roles = Array.from({ length: size }, (_, i) => `R${i}`);
  const round = (label: string) =>
    roles.map((role, i) => `${label}() from ${role} to R${(i + 1) % size};`).join('\n');
  return `global protocol Ring(${roles.map((role) => `role ${role}`).join(', ')}) {
rec X { choice at R0 { ${round('go')} continue X; } or { ${round('stop')} } } }`;
}

function projectRing(size: number): Cost {
  writeFileSync(join(scratch, 'ring.scr'), ring(size));
  const cost = measure([join(root, 'build/bin/racetrack'), 'project', 'ring.scr', '--json']);
  const { verdict } = JSON.parse(cost.output) as Response<'project'>;
  if (verdict !== 'implementable') throw new Error(`A ring of ${size} is said to be ${verdict}.`);
  return cost;
}

function secondsFor(file: string): number {
  const text = readFileSync(join(CORPUS, file), 'utf8');
  return bestWasmCall(file, { command: 'project', text, ignoreData: true });
}

function corpus(table: string[][]): Target[] {
  if (!existsSync(CORPUS)) {
    table.push(['Protocol files: skipped, since ../shared/protocols is not here', '', '']);
    return [];
  }
  const timed = readdirSync(CORPUS, { recursive: true, encoding: 'utf8' })
    .filter((file) => /\.(scr|global)$/.test(file))
    .map((file) => ({ file, seconds: secondsFor(file) }));
  const slowest = timed.reduce((a, b) => (b.seconds > a.seconds ? b : a));
  table.push([
    `The slowest of ${count(timed.length)} protocol files, in WebAssembly`,
    duration(slowest.seconds),
    '',
  ]);
  return [
    {
      target: `Projection of a protocol file in WebAssembly: at most ${duration(MOST_SECONDS)}`,
      measured: `${duration(slowest.seconds)}, ${slowest.file}`,
      met: slowest.seconds <= MOST_SECONDS,
    },
  ];
}

export function protocols(): Section {
  const [small, large] = [projectRing(100), projectRing(1000)];
  const table = [
    ['Projection of', 'Time', 'Memory'],
    ['A ring of 100 roles', duration(small.seconds), memory(small.bytes)],
    ['A ring of 1,000 roles', duration(large.seconds), memory(large.bytes)],
  ];
  const ratios = [
    { of: 'time', value: large.seconds / small.seconds },
    { of: 'memory', value: large.bytes / small.bytes },
  ];
  const growth = bounded('Projection of a ring with ten times the roles', ratios, 'at most', 20);
  return { table, targets: [growth, ...corpus(table)] };
}
