const prefix = 'racetrack.';

/** The page's keys in one of the browser's stores, which may be blocked or full. */
export class Store {
  /** When storage is blocked even naming it throws, so `area` is called anew each time. */
  constructor(private readonly area: () => Storage) {}

  get(key: string): string | null {
    try {
      return this.area().getItem(prefix + key);
    } catch {
      return null;
    }
  }

  /** Null removes the key. Returns false if the browser refuses. */
  set(key: string, value: string | null): boolean {
    try {
      if (value === null) this.area().removeItem(prefix + key);
      else this.area().setItem(prefix + key, value);
      return true;
    } catch {
      return false;
    }
  }

  keys(): string[] {
    try {
      const area = this.area();
      return Array.from({ length: area.length }, (_, i) => area.key(i) ?? '')
        .filter((key) => key.startsWith(prefix))
        .map((key) => key.slice(prefix.length));
    } catch {
      return [];
    }
  }
}

/** Shared by all tabs. */
export const local = new Store(() => localStorage);
/** This tab's own, which outlasts a reload. */
export const session = new Store(() => sessionStorage);

/** Undefined for anything but JSON. */
export function parseJson(text: string | null): unknown {
  try {
    return text === null ? undefined : JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function fingerprint(text: string): string {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  return `${text.length}.${hash}`;
}

/** `crypto.randomUUID` is absent on plain HTTP. */
export const newId = () =>
  Array.from(crypto.getRandomValues(new Uint32Array(2)), (part) => part.toString(36)).join('');
