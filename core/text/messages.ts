export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The message with its full stop. A reason that is made to follow a path has none of its own. */
export function sentenceOf(error: unknown): string {
  return messageOf(error).replace(/(?<![.?…])$/, '.');
}
