import { useEffect, useState } from 'preact/hooks';
import { fieldNames, fields } from './monitoring.ts';

/** Lets the user say what the log calls its fields. It is unfolded once one is `wanted`. */
export function Fields({ wanted }: { wanted: boolean }) {
  const [open, setOpen] = useState(false);
  useEffect(() => void (wanted && setOpen(true)), [wanted]);
  const given = fields.flatMap(({ name, title }) =>
    fieldNames.value[name] ? `${title.toLowerCase()}: ${fieldNames.value[name]}` : [],
  );
  return (
    <details open={open} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>
        <b>Fields</b>{' '}
        <span class="aside">{given.join(', ') || 'other names, or several conversations'}</span>
      </summary>
      <div class="log-fields">
        {fields.map(({ name, title, usual }) => (
          <label key={name}>
            {title}
            <input
              class="address"
              placeholder={usual || 'no field'}
              defaultValue={fieldNames.value[name]}
              autocapitalize="off"
              spellcheck={false}
              onChange={({ currentTarget }) =>
                (fieldNames.value = {
                  ...fieldNames.value,
                  [name]: currentTarget.value.trim() || undefined,
                })
              }
            />
          </label>
        ))}
      </div>
      <p class="aside">
        Press Enter to check again. Each value of “Split by” is a conversation of its own.
      </p>
    </details>
  );
}
