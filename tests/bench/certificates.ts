// How long Coq takes to check a certificate, beside the time that it takes to compile the library.
import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline, rounds, wide } from './families.ts';
import { measure, root, scratch } from './process.ts';
import { bounded, count, duration, times, type Ratio, type Section } from './report.ts';

// Each size gives just over 1,000 judgements.
const FAMILIES = [
  { title: 'rounds(n)', make: rounds, size: 112 },
  { title: 'pipeline(n)', make: pipeline, size: 250 },
  { title: 'wide(n)', make: wide, size: 333 },
];

function coqc(file: string) {
  const result = measure(['coqc', '-Q', 'proofs', 'Racetrack', file]);
  if (result.status !== 0) throw new Error(`Coq refuses ${file}: ${result.output}`);
  return result.seconds;
}

function compileLibrary(): number {
  cpSync(join(root, 'core/proofs'), join(scratch, 'proofs'), { recursive: true });
  const files = readFileSync(join(scratch, 'proofs/_CoqProject'), 'utf8').match(/\w+\.v/g) ?? [];
  return files.reduce((sum, file) => sum + coqc(`proofs/${file}`), 0);
}

function check(input: string) {
  const options = { input, encoding: 'utf8', stdio: 'pipe', maxBuffer: 1 << 29 } as const;
  const text = execFileSync(join(root, 'build/bin/racetrack'), ['certify', '-'], options);
  if (!text.includes('Theorem is_typed')) throw new Error('The certificate proves no typing.');
  writeFileSync(join(scratch, 'Certificate.v'), text);
  return {
    judgements: text.match(/\bjudgement \d+ /g)?.length ?? 0,
    seconds: coqc('Certificate.v'),
  };
}

export function certificates(): Section {
  const library = compileLibrary();
  const table = [
    ['File', 'Judgements', 'Time of coqc'],
    ['The library', '', duration(library)],
  ];
  const [againstLibrary, growth]: [Ratio[], Ratio[]] = [[], []];
  for (const { title: of, make, size } of FAMILIES) {
    const [small, large] = [check(make(size).text), check(make(10 * size).text)];
    const ratio = large.seconds / small.seconds;
    againstLibrary.push({ of, value: small.seconds / library });
    growth.push({ of, value: ratio });
    table.push([
      of,
      `${count(small.judgements)} → ${count(large.judgements)}`,
      `${duration(small.seconds)} → ${duration(large.seconds)} (${times(ratio)})`,
    ]);
  }
  return {
    table,
    targets: [
      bounded(
        "Coq's time for 1,000 judgements, over its time for the library",
        againstLibrary,
        'at most',
        1,
      ),
      bounded("Coq's time for ten times the judgements", growth, 'at most', 20),
    ],
  };
}
