import { formats } from '../../../wasm/tables.ts';
import type { Format, Target } from '../core/api.ts';

export const formatOf = (name: Format | Target) => formats.find((row) => row.name === name)!;

/** A format of `convert`, or the certificate of `certify`. */
export type ExportKind = Target | 'coq';

/** The core's table has our own syntax first, which as an export matters least. */
export const targets: ExportKind[] = [
  ...formats.flatMap((row) => (row.writes && row.name !== 'session' ? row.name : [])),
  'coq',
  'session',
];
