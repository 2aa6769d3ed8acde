import type { ComponentChildren } from 'preact';
import type { Inferred, Typed } from '../../core/api.ts';
import { replaceText } from '../../editor/Editor.tsx';
import { Notation, Prose } from '../../notation/Notation.tsx';
import { Copy } from '../../parts/Copy.tsx';
import { Scroller } from '../../parts/Scroller.tsx';
import { outline } from '../../state/analysis.ts';
import { locked } from '../../state/page.ts';

/** How to read a type, told with the first communication of this one. */
function legend(type: string): string {
  if (type.includes(' -> ')) return 'In `p -> q : l`, `p` sends `l` to `q`, who reads it next.';
  const first = /([^\s;{]+)([!?])\{?\s*([^\s.]+)\.([^\s;,(}]+)/.exec(type.slice(0, 400));
  if (!first) return '';
  const choices = type.includes('{') ? 'Braces hold a choice.' : '';
  // Long names would bury the sentence.
  if (first[0].length > 20)
    return `Who acts is written first: \`!\` sends, and \`?\` reads. ${choices}`;
  const [, player, sign, peer, label] = first;
  const [from, to] = sign === '!' ? [player, peer] : [peer, player];
  return `In \`${from}!${to}.${label}\`, \`${from}\` sends to \`${to}\`; in \`${to}?${from}.${label}\`, \`${to}\` reads from \`${from}\`. ${choices}`;
}

interface Props {
  title: string;
  typed: Typed | Inferred;
  /** Further buttons. */
  children?: ComponentChildren;
}

export function TheType({ title, typed, children }: Props) {
  return (
    <section>
      <div class="heading">
        <h2>{title}</h2>
        {children}
        <Copy class="quiet" text={typed.type} />
        {'inserted' in typed && !locked.value && (
          <button onClick={() => replaceText(typed.inserted)}>
            {outline.value?.hasType ? 'Use this type instead' : 'Put it in the editor'}
          </button>
        )}
      </div>
      <Scroller label={title} class="display">
        <Notation text={typed.type.trimEnd()} block />
      </Scroller>
      <p class="aside legend">
        <Prose text={legend(typed.type)} />
      </p>
    </section>
  );
}
