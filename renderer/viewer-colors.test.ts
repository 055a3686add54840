import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const css = readFileSync(new URL('viewer.css', import.meta.url), 'utf8');
const [light, dark] = css.split('prefers-color-scheme: dark');

/** As WCAG 2 defines it. */
function luminance(hex) {
  const [r, g, b] = [...Buffer.from(hex, 'hex')]
    .map((byte) => byte / 255)
    .map((c) => (c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4));
  return 0.2126 * r + 0.7152 * g + 0.0722 * b;
}

test.each(Object.entries({ light, dark }))('every %s colour is readable', (_name, rules) => {
  const { background, selection, ...inks } = Object.fromEntries(
    [...rules.matchAll(/--termlens-([\w-]+): #(\w{6})/g)].map(([, name, hex]) => [
      name,
      luminance(hex) + 0.05,
    ]),
  );
  const faintOn = (paper, contrast) =>
    Object.keys(inks).filter((name) => Math.max(inks[name] / paper, paper / inks[name]) < contrast);

  expect(Object.keys(inks)).toHaveLength(17);
  expect(faintOn(background, 4.5)).toEqual([]);
  expect(faintOn(selection, 3)).toEqual([]);
});
