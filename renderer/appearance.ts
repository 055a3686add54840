import type { ITheme } from '@xterm/xterm';

const COLORS = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];

function variable(element: Element, name: string): string {
  return getComputedStyle(element).getPropertyValue(`--termlens-${name}`).trim();
}

/** The colours that the CSS variables give `element` now. */
export function readTheme(element: Element): ITheme {
  const palette = COLORS.flatMap((color): [string, string][] => [
    [color, variable(element, color)],
    [`bright${color[0]!.toUpperCase()}${color.slice(1)}`, variable(element, `bright-${color}`)],
  ]);
  return {
    ...Object.fromEntries(palette),
    background: variable(element, 'background'),
    foreground: variable(element, 'foreground'),
    selectionBackground: variable(element, 'selection'),
  };
}

/**
 * Resolves to the font family of `element` once all its faces have loaded or failed. xterm.js
 * measures each character once, so a face that came later would stay out of line.
 */
export async function loadFont(element: Element): Promise<string> {
  const family = variable(element, 'font');
  const loads: Promise<FontFace>[] = [];
  document.fonts.forEach((face) => {
    if (family.includes(face.family.replaceAll('"', ''))) loads.push(face.load());
  });
  await Promise.allSettled(loads);
  return family;
}
