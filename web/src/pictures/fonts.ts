// The fonts of pictures: to measure text with, and to put into saved files.
import { signal } from '@preact/signals';
import { fromUint8Array } from 'js-base64';
import italicUrl from '../../../build/fonts/italic.woff2?url';
import regularUrl from '../../../build/fonts/regular.woff2?url';
import sansBoldUrl from '../../../build/fonts/sans-bold.woff2?url';
import sansUrl from '../../../build/fonts/sans.woff2?url';

/** As theme.css declares them. */
const faces = {
  serif: {
    family: 'STIX Two Text',
    stack: '--serif',
    style: 'normal',
    weight: 400,
    url: regularUrl,
  },
  italic: {
    family: 'STIX Two Text',
    stack: '--serif',
    style: 'italic',
    weight: 400,
    url: italicUrl,
  },
  sans: { family: 'Inter', stack: '--sans', style: 'normal', weight: 400, url: sansUrl },
  bold: { family: 'Inter', stack: '--sans', style: 'normal', weight: 600, url: sansBoldUrl },
};

export interface Font {
  face: keyof typeof faces;
  size: number;
}

/** The attributes that set SVG text in `font`. */
export function setIn({ face, size }: Font) {
  const { stack, style, weight } = faces[face];
  return {
    'font-family': `var(${stack})`,
    'font-size': size,
    'font-style': style,
    'font-weight': weight,
  };
}

/** Whatever measures text reads this, and so is laid out again when the fonts have come. */
export const fontsLoaded = signal(false);
void Promise.allSettled(
  Object.values(faces).map(({ style, weight, family }) =>
    document.fonts.load(`${style} ${weight} 16px "${family}"`),
  ),
).then(() => (fontsLoaded.value = true));

const ruler = document.createElement('canvas').getContext('2d')!;
const stacks = new Map<string, string>();

export function measure(text: string, { face, size }: Font): number {
  void fontsLoaded.value;
  const { stack, style, weight } = faces[face];
  if (!stacks.get(stack))
    stacks.set(stack, getComputedStyle(document.documentElement).getPropertyValue(stack));
  ruler.font = `${style} ${weight} ${size}px ${stacks.get(stack)}`;
  return ruler.measureText(text).width;
}

async function inline(url: string): Promise<string> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} gave status ${response.status}`);
  return `data:font/woff2;base64,${fromUint8Array(new Uint8Array(await response.arrayBuffer()))}`;
}

/** A style sheet that holds the fonts themselves. */
export async function embeddedFonts(): Promise<string> {
  const rules = Object.values(faces).map(
    async ({ family, style, weight, url }) =>
      `@font-face{font-family:'${family}';font-style:${style};font-weight:${weight};src:url(${await inline(url)})}`,
  );
  return (await Promise.all(rules)).join('');
}
