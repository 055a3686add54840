import { STRAY_BYTE } from '../../../core/text/index.ts';

/** A bad value. The message says what the flag takes, and the parser names the flag. */
export class ValueError extends Error {}

const SIZE_UNITS: Record<string, number> = { '': 1, K: 2 ** 10, M: 2 ** 20, G: 2 ** 30 };
const ESCAPES: Record<string, string> = { t: '\t', n: '\n', r: '\r', '0': '\0', '\\': '\\' };

export function wholeNumber(value: string): number {
  if (!/^\+?\d{1,20}$/.test(value)) throw new ValueError('a whole number');
  return Number(value);
}

export function byteSize(value: string): number {
  const [, digits, unit = ''] = /^(\d+)([KMG]?)$/.exec(value) ?? [];
  if (digits === undefined) throw new ValueError('a size such as 4096, 50K, 2M or 1G');
  return Number(digits) * SIZE_UNITS[unit]!;
}

export function oneOf<const Choice extends string>(value: string, ...choices: Choice[]): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  throw new ValueError(`one of ${choices.join(', ')}`);
}

/** Turns `\t`, `\x7F` and the like into what they stand for. */
export function unescaped(value: string): string {
  return value.replace(
    /\\(?:x([\dA-Fa-f]{2})|([tnr0\\]))/g,
    (_all, hex?: string, letter?: string) => {
      if (hex === undefined) return ESCAPES[letter!]!;
      const byte = parseInt(hex, 16);
      return String.fromCharCode(byte < 0x80 ? byte : STRAY_BYTE + byte);
    },
  );
}
