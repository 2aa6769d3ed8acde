// Generated from core/api by `./dev transcripts`.

/** The extensions of the rules. A request's field `name` takes `off` or `on`. */
export const switches = [
  {
    name: 'races',
    off: 'inactive',
    on: 'stable',
    flag: '--races stable',
    title: 'Stable races',
    about: 'A dead branch may wake once its reader has moved on. Types more.',
    heededBy: ['check', 'infer', 'verify', 'derive', 'certify', 'convert', 'what-if'],
    inProjection: 'stable',
  },
  {
    name: 'noOrphans',
    off: false,
    on: true,
    flag: '--no-orphans',
    title: 'No orphans',
    about: 'Every message must be read, also in a session that never ends. Types less.',
    heededBy: ['check', 'infer', 'verify', 'derive', 'certify', 'run', 'convert', 'what-if'],
    inProjection: false,
  },
  {
    name: 'fair',
    off: false,
    on: true,
    flag: '--fair',
    title: 'Fair types',
    about: 'A loop may keep somebody waiting, as long as there is a way on for it. Types more.',
    heededBy: [
      'check',
      'infer',
      'verify',
      'derive',
      'certify',
      'step',
      'graph',
      'convert',
      'what-if',
    ],
    inProjection: true,
  },
] as const;

export const formats = [
  {
    name: 'session',
    title: 'Racetrack',
    extension: 'session',
    reads: true,
    writes: true,
    comment: '//',
  },
  { name: 'expanded', title: 'Expanded', extension: 'session', reads: false, writes: true },
  { name: 'latex', title: 'LaTeX', extension: 'tex', reads: false, writes: true },
  { name: 'dot', title: 'DOT', extension: 'dot', reads: false, writes: true },
  { name: 'kmc', title: 'KMC', extension: 'fsa', reads: true, writes: true, comment: '--' },
  { name: 'mpstk', title: 'mpstk', extension: 'ctx', reads: true, writes: false, comment: '#' },
  {
    name: 'mpstk-global',
    title: 'mpstk global type',
    extension: 'global',
    reads: true,
    writes: false,
    comment: '#',
  },
  {
    name: 'scribble',
    title: 'Scribble',
    extension: 'scr',
    reads: true,
    writes: false,
    comment: '//',
  },
  { name: 'promela', title: 'Promela', extension: 'pml', reads: false, writes: true },
] as const;
