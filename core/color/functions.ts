import { ansiSequence, sgr } from './ansi.ts';
import { painter, type Paint } from './paint.ts';
import type { ColorSpec } from './spec.ts';

/** The colour function for a spec. It adds to the colours around it, so `reset` is not used. */
export function styled(spec: ColorSpec): Paint {
  return painter(ansiSequence({ ...spec, reset: false }));
}

/** The colour function for a number in the 256-colour palette. */
export function color(code: number): Paint {
  return styled({ foreground: code });
}

export function bgColor(code: number): Paint {
  return styled({ background: code });
}

export function rgb(red: number, green: number, blue: number): Paint {
  return styled({ foreground: [red, green, blue] });
}

export function bgRgb(red: number, green: number, blue: number): Paint {
  return styled({ background: [red, green, blue] });
}

export const black = styled({ foreground: 'black' });
export const red = styled({ foreground: 'red' });
export const green = styled({ foreground: 'green' });
export const yellow = styled({ foreground: 'yellow' });
export const blue = styled({ foreground: 'blue' });
export const magenta = styled({ foreground: 'magenta' });
export const cyan = styled({ foreground: 'cyan' });
export const white = styled({ foreground: 'white' });

export const bgBlack = styled({ background: 'black' });
export const bgRed = styled({ background: 'red' });
export const bgGreen = styled({ background: 'green' });
export const bgYellow = styled({ background: 'yellow' });
export const bgBlue = styled({ background: 'blue' });
export const bgMagenta = styled({ background: 'magenta' });
export const bgCyan = styled({ background: 'cyan' });
export const bgWhite = styled({ background: 'white' });

export const bold = styled({ bold: true });
export const dimmed = styled({ dimmed: true });
export const italic = styled({ italic: true });
export const underline = styled({ underline: true });
export const strikethrough = styled({ strikethrough: true });
export const blink = painter(sgr(5));
