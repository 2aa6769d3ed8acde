// Pictures as files that stand alone.
import { render, type VNode } from 'preact';
import { embeddedFonts } from './fonts.ts';

export type Theme = 'light' | 'dark';

/** Browsers draw no canvas much larger than this on a side, or in all. */
const [maxSide, maxArea] = [16_000, 2 ** 26];

/** With the colours of `theme` filled in, and its fonts inside. */
export async function svgOf(picture: VNode | string, theme: Theme): Promise<Blob> {
  const fonts = await embeddedFonts();
  const host = document.createElement('div');
  host.hidden = true;
  host.dataset.theme = theme;
  document.body.append(host);
  if (typeof picture !== 'string') render(picture, host);
  const variables = getComputedStyle(host);
  const svg =
    typeof picture === 'string'
      ? new DOMParser().parseFromString(picture, 'image/svg+xml').documentElement
      : (host.firstElementChild!.cloneNode(true) as SVGElement);
  for (const element of [svg, ...svg.querySelectorAll('*')]) {
    for (const name of ['fill', 'stroke', 'font-family']) {
      const variable = /^var\((.*)\)$/.exec(element.getAttribute(name) ?? '')?.[1];
      if (variable) element.setAttribute(name, variables.getPropertyValue(variable).trim());
    }
  }
  render(null, host);
  host.remove();
  const style = document.createElementNS(svg.namespaceURI, 'style');
  style.textContent = fonts;
  svg.append(style);
  return new Blob([new XMLSerializer().serializeToString(svg)], { type: 'image/svg+xml' });
}

/** Null if the picture is too large. */
export async function pngOf(svg: Blob): Promise<Blob | null> {
  const image = new Image();
  image.src = URL.createObjectURL(svg);
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const { width, height } = image;
  const scale = Math.min(3, maxSide / Math.max(width, height), Math.sqrt(maxArea / width / height));
  if (scale < 1) return null;
  const canvas = document.createElement('canvas');
  canvas.width = width * scale;
  canvas.height = height * scale;
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve) => canvas.toBlob(resolve));
}
