import { useEffect, useState } from 'preact/hooks';
import { failed, succeeded } from '../state/notices.ts';

/** False if the browser refuses, as it does on plain HTTP and in some frames. */
export async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

interface Props {
  text: string;
  label?: string;
  class?: string;
}

export function Copy({ text, label = 'Copy', class: kind }: Props) {
  const [copied, setCopied] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setCopied(false), 1500);
    return () => clearTimeout(timer);
  }, [copied]);

  async function press() {
    const done = await copy(text);
    if (done) succeeded();
    else failed('The browser did not let the page copy. Select the text and copy it by hand.');
    setCopied(done);
  }
  return (
    <button class={kind} aria-live="polite" onClick={() => void press()}>
      {copied ? 'Copied' : label}
    </button>
  );
}
