// Records a release's answers: tsx tests/release/record.ts PROGRAM tests/release/VERSION.json.gz
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { argumentsOf } from '../../scripts/arguments.ts';
import { promised } from './contract.ts';

const [program, output] = process.argv.slice(2);
const root = join(import.meta.dirname, '../..');
const filesIn = (folder) =>
  readdirSync(join(root, folder), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && /\.(session|txt|ctx|global|scr|nuscr)$/.test(entry.name))
    .map((entry) => join(entry.parentPath, entry.name).slice(root.length + 1))
    .sort();

const requests = [
  ...['read', 'check', 'infer', 'verify', 'derive', 'step', 'depth', 'graph'].map((command) => ({
    command,
  })),
  { command: 'project' },
  { command: 'properties', maxStates: 200_000 },
  { command: 'certify', maxStates: 200_000 },
  { command: 'check', races: 'stable', fair: true, arrows: true },
  { command: 'check', races: 'stable', alternative: false },
  { command: 'check', noOrphans: true },
  { command: 'infer', races: 'stable', noOrphans: true },
  { command: 'verify', search: 'reduced', maxStates: 20_000 },
  { command: 'verify', search: 'plain', maxStates: 2000 },
  { command: 'derive', at: 1, count: 2 },
  { command: 'derive', to: 'latex', standalone: true },
  ...[1, 2, 2 ** 32 - 5].map((seed) => ({ command: 'run', seed, steps: 60 })),
  { command: 'run', seed: 9, steps: 50, runs: 20, noOrphans: true },
  ...['session', 'expanded', 'latex', 'dot', 'kmc', 'promela'].map((to) => ({
    command: 'convert',
    to,
  })),
  ...['bounded', 'end', 'players', 'inactive', 'inside-in-premise', 'inside-in-condition'].map(
    (change) => ({ command: 'what-if', change }),
  ),
];

function record(file) {
  const text = readFileSync(join(root, file), 'utf8');
  const ask = (request) => {
    const { stdout } = spawnSync(program, argumentsOf(request), { input: text, encoding: 'utf8' });
    return { request, answer: promised(request, JSON.parse(stdout)) };
  };
  const { trace = [] } = ask({ command: 'run', seed: 7, steps: 6 }).answer;
  const stepping = [
    { command: 'step', trace },
    { command: 'step', trace, followType: false },
    { command: 'graph', trace, count: 3 },
  ];
  // A later release may settle what this one could not.
  const answers = [...requests, ...stepping].map(ask).filter(({ answer }) => answer.status !== 3);
  return { file, text, answers };
}

const folders = ['web/examples', 'tests/cases/pasted', 'tests/cases/reports', 'tests/fuzz/inputs'];
const files = folders.flatMap(filesIn);
writeFileSync(output, gzipSync(JSON.stringify(files.map(record)), { level: 9 }));
