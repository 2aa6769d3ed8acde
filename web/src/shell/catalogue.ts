// The views, and the groups that they are offered in.
import type { ComponentType } from 'preact';
import { lazy } from '../parts/lazy.tsx';
import type { View } from '../state/work.ts';
import { ChartView } from '../views/chart/ChartView.tsx';
import { Overview } from '../views/Overview.tsx';
import { Step } from '../views/step/Step.tsx';

export interface Entry {
  title: string;
  /** Its tab. Views that share one get a second row. One without any is opened from the header. */
  group?: 'Overview' | 'Check' | 'Step' | 'Runs' | 'Pictures' | 'Export';
  Body: ComponentType;
  /** Whether it keeps its frame while the text is being read. */
  steady?: boolean;
  /** What it takes besides a session or a type: a process alone, or even a text that does not read. */
  takes?: 'a process' | 'any text';
  /** Whether it would give a quiz away. */
  tells?: boolean;
}

export const catalogue: Record<View, Entry> = {
  overview: { title: 'Overview', group: 'Overview', Body: Overview, steady: true },
  typing: {
    title: 'Typing',
    group: 'Check',
    Body: lazy(async () => (await import('../views/typing/Typing.tsx')).Typing),
    tells: true,
  },
  properties: {
    title: 'Properties',
    group: 'Check',
    Body: lazy(async () => (await import('../views/properties/Properties.tsx')).Properties),
    tells: true,
  },
  'what-if': {
    title: 'What if',
    group: 'Check',
    Body: lazy(async () => (await import('../views/WhatIf.tsx')).WhatIf),
    tells: true,
  },
  compare: {
    title: 'Compare',
    group: 'Check',
    Body: lazy(async () => (await import('../views/compare/Compare.tsx')).Compare),
    takes: 'any text',
    tells: true,
  },
  step: { title: 'Step', group: 'Step', Body: Step, steady: true },
  runs: {
    title: 'Runs',
    group: 'Runs',
    Body: lazy(async () => (await import('../views/runs/Runs.tsx')).Runs),
  },
  chart: { title: 'Chart', group: 'Pictures', Body: ChartView, steady: true },
  graphs: {
    title: 'Graphs',
    group: 'Pictures',
    Body: lazy(async () => (await import('../views/graphs/Graphs.tsx')).Graphs),
  },
  export: {
    title: 'Export',
    group: 'Export',
    Body: lazy(async () => (await import('../views/Export.tsx')).Export),
    takes: 'a process',
    tells: true,
  },
  examples: {
    title: 'Examples',
    Body: lazy(async () => (await import('../views/Examples.tsx')).Examples),
    tells: true,
  },
  help: { title: 'Help', Body: lazy(async () => (await import('../views/help/Help.tsx')).Help) },
};
