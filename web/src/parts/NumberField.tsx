import { useRef, useState } from 'preact/hooks';

interface Props {
  label: string;
  value: number;
  min: number;
  max: number;
  /** If the field may be left empty: the value that this stands for, and what it then shows. */
  empty?: { means: number; shows: string };
  /** `again` if it has passed on another since it took the focus, as 1 on the way to 12. */
  onChange: (value: number, again: boolean) => void;
}

/** Passes on whole numbers in range. Anything else is marked, and dropped when the focus leaves. */
export function NumberField({ label, value, min, max, empty, onChange }: Props) {
  // `value` may lag behind the keys, and must not be written over them.
  const [entry, setEntry] = useState<{ typed: string; fits: boolean }>();
  const passedOn = useRef(false);
  return (
    <label class="field">
      {label}
      <input
        type="number"
        min={min}
        max={max}
        value={entry?.typed ?? (value === empty?.means ? '' : value)}
        placeholder={empty?.shows}
        aria-invalid={entry?.fits === false}
        onInput={({ currentTarget: { value: typed, valueAsNumber, validity } }) => {
          const emptied = empty && typed === '' && !validity.badInput;
          const next = emptied ? empty.means : valueAsNumber;
          const fits = emptied || (Number.isInteger(next) && next >= min && next <= max);
          setEntry({ typed, fits });
          if (fits) onChange(next, passedOn.current);
          passedOn.current ||= fits;
        }}
        onBlur={() => {
          setEntry(undefined);
          passedOn.current = false;
        }}
      />
    </label>
  );
}
