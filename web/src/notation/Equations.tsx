import type { ComponentChildren } from 'preact';
import { Capped } from '../parts/Capped.tsx';
import { Notation } from './Notation.tsx';

interface Props {
  text?: string;
  /** If the core has cut the list already: the way to the rest. */
  more?: ComponentChildren;
}

/** Defines the names in the notation above it. Each equation starts at the margin of `text`. */
export function Equations({ text = '', more }: Props) {
  const equations = text.split(/\n(?=\S)/).filter((equation) => equation.trim() !== '');
  if (equations.length === 0) return null;
  return (
    <div class="where">
      <span class="aside">where</span>
      <div>
        <Capped items={equations} first={more ? Infinity : 24}>
          {(equation) => (
            <div class="equation">
              <Notation text={equation.trim()} />
            </div>
          )}
        </Capped>
        {more}
      </div>
    </div>
  );
}
