// ./dev bench [--write] [SECTION...]. docs/benchmark.md describes the method.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, totalmem } from 'node:os';
import { join } from 'node:path';
import { comparison, growthPlot, models, plainSearch } from './against-spin.ts';
import { certificates } from './certificates.ts';
import { againstRumur, crowdsAgainstSpin, fairServer, reach, strategy } from './crowds.ts';
import { elaboration } from './elaboration.ts';
import { logs } from './logs.ts';
import { page } from './page.ts';
import { root } from './process.ts';
import { properties } from './properties.ts';
import { protocols } from './protocols.ts';
import { repairs } from './repairs.ts';
import { count, markdown, targetTable, type Section, type Target } from './report.ts';
import { bothBuilds, growth, independentGroups } from './scaling.ts';
import { subtypes } from './subtypes.ts';

const SECTIONS: Record<string, () => Section> = {
  spin: comparison,
  growth: () => growth(false),
  faults: () => growth(true),
  groups: independentGroups,
  crowds: crowdsAgainstSpin,
  rumur: againstRumur,
  models,
  reach,
  strategy,
  fair: fairServer,
  families: elaboration,
  wasm: bothBuilds,
  plain: plainSearch,
  coq: certificates,
  protocols,
  properties,
  subtypes,
  repairs,
  logs,
  page,
  plot: growthPlot,
};

const USAGE = `Usage: ./dev bench [SECTION...]   Run all sections, or some of: ${Object.keys(SECTIONS).join(' ')}
       ./dev bench --write        Run all, and put the results into docs/benchmark.md`;

function machine(): string {
  const version = (program: string, flag: string) =>
    /\d+(\.\d+)+/.exec(execFileSync(program, [flag], { encoding: 'utf8' }))?.[0];
  const hardware = `${cpus()[0]?.model}, ${availableParallelism()} cores, ${count(totalmem() / 2 ** 30)} GiB`;
  return `Measured on ${hardware}, with Spin ${version('spin', '-V')}, Rumur ${version('rumur', '--version')}, cc ${version('cc', '--version')} and Node ${process.versions.node}. The load average at the start was ${count(loadavg()[0] ?? 0)}.`;
}

/** Each block goes between `<!-- NAME -->` and `<!-- end -->`. */
function rewriteDocument(blocks: Map<string, string>): void {
  const file = join(root, 'docs/benchmark.md');
  const rewritten = readFileSync(file, 'utf8').replace(
    /<!-- (\w+) -->.*?<!-- end -->/gs,
    (_, name: string) => `<!-- ${name} -->\n\n${blocks.get(name)}\n\n<!-- end -->`,
  );
  writeFileSync(file, rewritten);
}

const args = process.argv.slice(2);
const write = args.length === 1 && args[0] === '--write';
if (!write && !args.every((name) => Object.hasOwn(SECTIONS, name))) {
  console.error(USAGE);
  process.exit(args.includes('--help') ? 0 : 2);
}

const blocks = new Map([['machine', machine()]]);
const targets: Target[] = [];
console.log(blocks.get('machine'));
for (const [name, measure] of Object.entries(SECTIONS)) {
  if (!write && args.length > 0 && !args.includes(name)) continue;
  console.log(`\n## ${name}\n`);
  const section = measure();
  blocks.set(name, markdown(section.table));
  console.log(blocks.get(name));
  targets.push(...section.targets);
  if (section.plot) {
    const file = write ? 'docs/growth.svg' : 'build/growth.svg';
    writeFileSync(join(root, file), section.plot);
    console.log(`\nThe plot is in ${file}.`);
  }
}
blocks.set('targets', targetTable(targets));
if (targets.length > 0) console.log(`\n## targets\n\n${blocks.get('targets')}`);
if (write) rewriteDocument(blocks);
