/** In the order of their ANSI numbers. */
export const COLOR_NAMES = [
  'black',
  'red',
  'green',
  'yellow',
  'blue',
  'magenta',
  'cyan',
  'white',
] as const;

export type ColorName = (typeof COLOR_NAMES)[number];

/** A name, a number in the 256-colour palette, or red, green and blue from 0 to 255. */
export type Color = ColorName | number | readonly [red: number, green: number, blue: number];

/** How text looks. */
export interface ColorSpec {
  readonly foreground?: Color;
  readonly background?: Color;
  readonly bold?: boolean;
  readonly dimmed?: boolean;
  readonly italic?: boolean;
  readonly underline?: boolean;
  readonly strikethrough?: boolean;
  /** Use the bright variants of named colours. */
  readonly intense?: boolean;
  /** Clear the previous look first. Default: true. */
  readonly reset?: boolean;
}

/** Whether a spec asks for nothing, apart from its reset. */
export function isPlain(spec: ColorSpec): boolean {
  const { foreground, background, bold, dimmed, italic, underline, strikethrough, intense } = spec;
  const isStyled = bold || dimmed || italic || underline || strikethrough || intense;
  return foreground === undefined && background === undefined && !isStyled;
}
