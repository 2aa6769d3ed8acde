import type { Judgement } from '../../core/api.ts';

export type Tree =
  | { kind: 'rule'; judgement: Judgement; premises: Tree[] }
  /** Derived elsewhere in this tree. */
  | { kind: 'reference'; id: number }
  /** Derived in an earlier part, so the proof closes here. */
  | { kind: 'earlier'; id: number }
  /** Not among the judgements that were fetched. */
  | { kind: 'beyond'; id: number };

/**
 * Unfolds a part of a derivation, given breadth first, so that each judgement is derived once.
 * `cited` holds those that a reference points to. Judgements are numbered as they were met, so a
 * premise with a lower number than its conclusion has been met before.
 */
export function unfold(judgements: Judgement[]): { root: Tree | undefined; cited: Set<number> } {
  const waiting = new Map(judgements.map((judgement) => [judgement.id, judgement]));
  const placed = new Map<number, Tree & { kind: 'rule' }>();
  const cited = new Set<number>();

  function place(id: number, conclusion: number): Tree {
    const judgement = waiting.get(id);
    // An axiom is shorter than a reference to it.
    if (judgement?.rule === 'End') return { kind: 'rule', judgement, premises: [] };
    if (placed.has(id)) {
      cited.add(id);
      return { kind: 'reference', id };
    }
    if (id < conclusion) return { kind: 'earlier', id };
    if (!judgement) return { kind: 'beyond', id };
    const node = { kind: 'rule' as const, judgement, premises: [] };
    placed.set(id, node);
    return node;
  }

  const root = judgements[0] && place(judgements[0].id, 0);
  for (const node of placed.values())
    node.premises = node.judgement.premises.map((id) => place(id, node.judgement.id));
  return { root, cited };
}
