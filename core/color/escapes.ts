// The grammar of escape sequences. Every part has a longest length, so that a sequence which never
// ends holds back only so much of a stream.
const CONTROL = String.raw`\[[0-?]{0,256}[ -/]{0,8}`;
const STRING = String.raw`[\]PX^_][^\x07\x1b\r\n]{0,8192}`;
const SHORT = String.raw`(?![[\]PX^_])[ -/]{0,8}`;

/** The source of a pattern for one whole sequence, or else for an ESC that starts none. */
export const ESCAPE = String.raw`\x1b(?:${CONTROL}[@-~]|${STRING}(?:\x07|\x1b\\)|${SHORT}[0-~])?`;

const escapes = new RegExp(ESCAPE, 'g');
const unfinished = new RegExp(String.raw`\x1b(?:${CONTROL}|${STRING}\x1b?|${SHORT})$`);

/** Removes colours, links, cursor movement and every other escape sequence. */
export function stripAnsi(text: string): string {
  return text.replace(escapes, '');
}

/** The end of `text`, if more text could complete it to an escape sequence. */
export function unfinishedEscape(text: string): string {
  return unfinished.exec(text)?.[0] ?? '';
}
