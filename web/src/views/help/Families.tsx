import { Forms } from './Syntax.tsx';

const forms: [string, string][] = [
  ['let n = 3', 'A constant. It gets a number field under the editor.'],
  ['W(i, peer) = peer!id(i)', 'An equation with parameters: numbers, names or sets.'],
  ['w(i + 1)', 'The participant w2, if i is 1. There are also -, *, / and mod.'],
  ['1..n   {i, j}   S - {i}', 'Sets. They go upwards, but for i in {2, 1} starts with 2.'],
  ['if i < n then P else Q', 'One of two terms. Tests join with and, or and not.'],
  ['sum i in 1..n: w(i)?a; P', 'A choice with a branch for each i.'],
  ['for i in 1..n: w(i)!a', 'One after another. In a network, side by side.'],
  ['any i in 1..n: w(i)?a', 'All of them, in any order.'],
  ['(sum i in 1..n: w(i)?a) + q?stop', 'Without brackets, these and else reach to the end.'],
  ['(q!a (+) q!b); P', 'P goes on wherever the bracket finishes.'],
  ['q?a | r?b', 'Both, in either order.'],
];

export function Families() {
  return (
    <section>
      <h2>
        Families <span class="aside">beyond the paper: one text for any n</span>
      </h2>
      <Forms label="Families" rows={forms} />
    </section>
  );
}
