// What it costs to write a family out, beside reading the text that it stands for.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline, races, workers } from './families.ts';
import { measure, root, scratch } from './process.ts';
import { bounded, duration, memory, times, type Ratio, type Section } from './report.ts';

const program = join(root, 'build/bin/racetrack');

function read(text: string) {
  writeFileSync(join(scratch, 'input.session'), text);
  const measured = measure([program, 'read', 'input.session', '--json']);
  if (measured.status !== 0) throw new Error(`A family was not read: ${measured.output}`);
  return measured;
}

export function elaboration(): Section {
  const table = [
    ['Session', 'As a family', 'Expanded', 'Ratio', 'Memory as a family', 'Memory expanded'],
  ];
  const ratios: Ratio[] = [];
  for (const { name, text } of [workers(9999), pipeline(9998), races(3333)]) {
    const short = read(text);
    const long = read(
      execFileSync(program, ['convert', '-', '--to', 'expanded'], {
        input: text,
        encoding: 'utf8',
        maxBuffer: 2 ** 26,
      }),
    );
    const ratio = short.seconds / long.seconds;
    ratios.push({ of: name, value: ratio });
    table.push([
      name,
      duration(short.seconds),
      duration(long.seconds),
      times(ratio),
      memory(short.bytes),
      memory(long.bytes),
    ]);
  }
  return {
    table,
    targets: [
      bounded(
        'Reading a family of 10,000 participants, over reading its expansion',
        ratios,
        'at most',
        2,
      ),
    ],
  };
}
