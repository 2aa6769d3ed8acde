import { useState } from 'preact/hooks';

interface Props {
  label: string;
  value: number;
  min: number;
  max: number;
  /** If the field may be left empty: the value that this stands for, and what it then shows. */
  empty?: { means: number; shows: string };
  onChange: (value: number) => void;
}

/** Passes on whole numbers in range. Anything else is marked, and dropped when the focus leaves. */
export function NumberField({ label, value, min, max, empty, onChange }: Props) {
  const [invalid, setInvalid] = useState<string | null>(null);
  return (
    <label class="field">
      {label}
      <input
        type="number"
        min={min}
        max={max}
        value={invalid ?? (value === empty?.means ? '' : value)}
        placeholder={empty?.shows}
        aria-invalid={invalid !== null}
        onInput={({ currentTarget: { value: typed, valueAsNumber, validity } }) => {
          const emptied = empty && typed === '' && !validity.badInput;
          const next = emptied ? empty.means : valueAsNumber;
          const fits = emptied || (Number.isInteger(next) && next >= min && next <= max);
          setInvalid(fits ? null : typed);
          if (fits) onChange(next);
        }}
        onBlur={() => setInvalid(null)}
      />
    </label>
  );
}
