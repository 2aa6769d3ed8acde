// `JSON.stringify` drops some values, turns others into null, and throws on the rest. A dropped option
// would give the answer to another question, so each of these is refused.

// The core has tighter limits of its own. These keep JavaScript's stack and the instance's memory safe.
const DEEPEST = 64;
const LONGEST = 2 ** 27;

/** The message is for the caller of `respond`. */
class Unwritable extends Error {}

/** UTF-8 has no lone surrogates. U+FFFD is as long in UTF-16, so places in the text stay right. */
export const wellFormed = (text: string) => text.replace(/\p{Surrogate}/gu, '\uFFFD');

/** Names a value that JSON cannot hold. */
function foreignKind(value: unknown, inList: boolean): string | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? undefined : String(value);
  if (typeof value === 'bigint') return 'a BigInt';
  if (typeof value === 'function' || typeof value === 'symbol') return `a ${typeof value}`;
  if (value === undefined && inList) return 'undefined in a list';
  return ArrayBuffer.isView(value) ? 'binary data' : undefined;
}

/** With those that it inherits, as from `Object.create(defaults)`, but for methods. */
function fieldsOf(request: object): object {
  const fields = Object.create(null) as Record<string, unknown>;
  for (const key in request) {
    const value: unknown = Reflect.get(request, key);
    if (typeof value !== 'function' || Object.hasOwn(request, key)) fields[key] = value;
  }
  return fields;
}

function stringify(request: unknown): string {
  // For each object met, the field of the request that holds it, and how deep it lies.
  const places = new Map<object, { field: string; depth: number }>();

  function checked(this: object, key: string, given: unknown): unknown {
    const value = given instanceof Number || given instanceof String ? given.valueOf() : given;
    const holder = places.get(this);
    if (!holder) {
      const isRecord = Object.prototype.toString.call(value) === '[object Object]';
      if (!isRecord) throw new Unwritable('a request must be a JSON object');
      const fields = fieldsOf(value as object);
      places.set(fields, { field: '', depth: 1 });
      return fields;
    }
    const field = holder.depth === 1 ? key : holder.field;
    const refusal = (problem: string) => new Unwritable(`\`${wellFormed(field)}\` ${problem}`);
    const kind = foreignKind(value, Array.isArray(this));
    if (kind) throw refusal(`cannot hold ${kind}`);
    if (typeof value === 'object' && value !== null) {
      if (places.has(value)) throw refusal('holds a cycle, or one object twice');
      if (holder.depth === DEEPEST) throw refusal('is nested too deeply');
      places.set(value, { field, depth: holder.depth + 1 });
    }
    return typeof value === 'string' ? wellFormed(value) : value;
  }

  const json = JSON.stringify(request, checked);
  if (json.length > LONGEST) throw new Unwritable('the request is over 128 MiB as JSON');
  return json;
}

/** The request as JSON, or why it has none. A field that is `undefined` is absent. */
export function requestToJson(request: unknown): { json: string } | { problem: string } {
  try {
    return { json: stringify(request) };
  } catch (error) {
    if (error instanceof Unwritable) return { problem: error.message };
    // A getter, a proxy or a `toJSON` threw.
    const reason = error instanceof Error ? `: ${error.message}` : '';
    return { problem: `the request cannot be read${reason}` };
  }
}
