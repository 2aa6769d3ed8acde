import { expect, test } from 'vitest';
import { homeOf } from '../../web/src/keeping/home.ts';

test.each([
  ['', 'https://example.org/play/#example=ring', 'https://example.org/play/'],
  ['', 'file:///home/ada/secret/racetrack.html#example=ring', ''],
  ['', 'content://downloads/ada/racetrack.html', ''],
  ['https://example.org/', 'file:///home/ada/racetrack.html', 'https://example.org/'],
  ['https://example.org/', 'http://localhost:4173/', 'https://example.org/'],
])('with the public address %j, links from %s start with %j', (publicUrl, own, home) => {
  expect(homeOf(publicUrl, own)).toBe(home);
});
