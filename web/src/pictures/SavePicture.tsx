import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { download, downloadText, nameFor } from '../parts/download.ts';
import { failed } from '../state/notices.ts';
import { dark } from '../state/theme.ts';
import type { Theme } from './files.ts';

/** The text of a file, or why there is none. */
type Written = { text: string } | { refusal: string };

interface Listing {
  name: string;
  extension: string;
  write: () => Written;
}

interface Props {
  /** Goes into the file's name. */
  part: string;
  /** What the picture shows, for screen readers. */
  of: string;
  draw: () => VNode | Written;
  /** Other formats, which have no theme. */
  listings?: Listing[];
}

type Kind = 'SVG' | 'PNG';

const refuse = (why: string) => failed(`The picture was not saved. ${why.replace(/\.?$/, '.')}`);

function saveListing(part: string, { extension, write }: Listing) {
  const written = write();
  if ('text' in written) downloadText(nameFor(extension, part), written.text);
  else refuse(written.refusal);
}

async function save({ part, draw }: Props, kind: Kind, theme: Theme) {
  const picture = draw();
  if ('refusal' in picture) return refuse(picture.refusal);
  const files = await import('./files.ts').catch(() => null);
  const svg = await files
    ?.svgOf('text' in picture ? picture.text : picture, theme)
    .catch(() => null);
  if (!files || !svg)
    return failed('The picture was not saved, because its fonts could not be fetched.');
  const file = kind === 'SVG' ? svg : await files.pngOf(svg).catch(() => null);
  if (file) download(nameFor(kind.toLowerCase(), part), file);
  else failed('This picture is too large for PNG. Save it as SVG.');
}

/** A menu that saves a picture as it is on screen, or from a dark screen also light, for print. */
export function SavePicture(props: Props) {
  const [open, setOpen] = useState(false);
  const [menu, opener] = [useRef<HTMLSpanElement>(null), useRef<HTMLButtonElement>(null)];
  useEffect(() => {
    if (!open) return;
    const leave = ({ target }: Event) => menu.current?.contains(target as Node) || setOpen(false);
    const events = ['pointerdown', 'focusin'];
    for (const name of events) addEventListener(name, leave);
    return () => events.forEach((name) => removeEventListener(name, leave));
  }, [open]);

  function close() {
    setOpen(false);
    opener.current?.focus();
  }
  function choose(kind: Kind, theme: Theme) {
    close();
    void save(props, kind, theme);
  }
  const themes: Theme[] = dark.value ? ['dark', 'light'] : ['light'];
  return (
    <span class="menu" ref={menu} onKeyDown={({ key }) => key === 'Escape' && close()}>
      <button
        class="quiet"
        ref={opener}
        aria-label={`Save ${props.of}`}
        aria-expanded={open}
        onClick={() => setOpen(!open)}
      >
        Save
      </button>
      {open && (
        <span class="choices">
          {themes.flatMap((theme) =>
            (['SVG', 'PNG'] as const).map((kind) => (
              <button class="quiet" onClick={() => choose(kind, theme)}>
                {dark.value ? `${kind}, ${theme}` : kind}
              </button>
            )),
          )}
          {props.listings?.map((listing) => (
            <button
              class="quiet"
              onClick={() => {
                close();
                saveListing(props.part, listing);
              }}
            >
              {listing.name}
            </button>
          ))}
        </span>
      )}
    </span>
  );
}
