// The text can stand for several sessions, and these controls say which one is meant.
import { computed } from '@preact/signals';
import type { Constant } from '../core/api.ts';
import { Capped } from '../parts/Capped.tsx';
import { NumberField } from '../parts/NumberField.tsx';
import { allowedToWait, isProtocol, outline, reading } from '../state/analysis.ts';
import { everyRole, letsOf } from '../state/choices.ts';
import {
  choose,
  constants,
  ignoreData,
  locked,
  opened,
  optional,
  protocol,
  text,
} from '../state/page.ts';
import { maxConstant } from '../state/work.ts';
import { convertText } from './convert.ts';

let last: { opening: object; answer: typeof reading.answer.value } | undefined;

/** The controls stay while the text is read again, so that they keep the focus. */
const lastRead = computed(() => {
  const [opening, answer] = [opened.value, reading.answer.value];
  if (answer || last?.opening !== opening) last = { opening, answer };
  return last.answer;
});

function ProtocolPicker() {
  const names = lastRead.value?.protocols ?? [];
  const chosen = protocol.value;
  const missing = chosen !== '' && !names.includes(chosen);
  if (names.length < (missing ? 1 : 2)) return null;
  return (
    <label class="field">
      Protocol
      <select
        value={chosen}
        onChange={({ currentTarget }) => choose({ protocol: currentTarget.value })}
      >
        <option value="">All that no other calls</option>
        {missing && <option disabled>{chosen}</option>}
        {names.map((name) => (
          <option value={name}>{name}</option>
        ))}
      </select>
    </label>
  );
}

function Waiver({ label, onRevoke }: { label: string; onRevoke: () => void }) {
  return (
    <label class="field">
      <input type="checkbox" checked onChange={onRevoke} />
      {label}
    </label>
  );
}

/** What the user has waived for a protocol stays in sight, and can be taken back. */
function Waivers() {
  if (!isProtocol.value) return null;
  const revoke = (role: string) => (optional.value = optional.value.filter((r) => r !== role));
  return (
    <>
      <Capped items={allowedToWait.value} first={6}>
        {(role) => (
          <Waiver
            key={role}
            label={`${role === everyRole ? 'Every role' : role} may wait for ever`}
            onRevoke={() => revoke(role)}
          />
        )}
      </Capped>
      {ignoreData.value && outline.value?.protocols && (
        <Waiver label="Ignore conditions on data" onRevoke={() => (ignoreData.value = false)} />
      )}
    </>
  );
}

let known: Constant[] = [];

/** A value may make the text an error, and its field must stay so that it can be turned back. */
const declared = computed(() => {
  if (outline.value) return (known = outline.value.constants);
  const lets = known.length > 0 ? letsOf(text.value) : undefined;
  return known.filter(({ name }) => lets?.has(name) ?? true);
});

function Constants() {
  const free = declared.value.filter(({ derived }) => !derived);
  const turned = Object.entries(constants.value);
  const fields = [
    ...new Map([...free.map(({ name, value }) => [name, value] as const), ...turned]),
  ];
  if (fields.length === 0) return null;
  return (
    <>
      <Capped items={fields} first={6}>
        {([name, value]) => (
          <NumberField
            key={name}
            label={`${name} =`}
            value={value}
            min={-maxConstant}
            max={maxConstant}
            onChange={(next) => choose({ constants: { ...constants.value, [name]: next } })}
          />
        )}
      </Capped>
      {turned.length > 0 && (
        <button class="quiet" onClick={() => choose({ constants: {} })}>
          Back to the text’s {turned.length > 1 ? 'values' : 'value'}
        </button>
      )}
      <span class="spacer" />
      <button
        class="quiet"
        title="Write the text out in the paper’s notation, for these values"
        onClick={() => void convertText('expanded')}
      >
        Expand
      </button>
    </>
  );
}

/** In an exercise the author's choices are a part of the question. */
function Given() {
  const waiting = allowedToWait.value.map((role) => (role === everyRole ? 'every role' : role));
  const facts = [
    ...Object.entries(constants.value).map(([name, value]) => `${name} = ${value}`),
    ...waiting.map((role) => `${role} may wait for ever`),
  ];
  return facts.length > 0 ? <span>Here {facts.join(', ')}.</span> : null;
}

export const Choices = () => (
  <div class="row text-choices">
    {locked.value ? (
      <Given />
    ) : (
      <>
        <ProtocolPicker />
        <Waivers />
        <Constants />
      </>
    )}
  </div>
);
