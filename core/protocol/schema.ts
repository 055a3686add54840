// What the schemas of all three conversations are made of.
import * as v from 'valibot';

export const flag = v.optional(v.boolean());
export const wholeNumber = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

/** Throws an error that names the first fault. */
export function parse<Output>(schema: v.GenericSchema<unknown, Output>, message: unknown): Output {
  const result = v.safeParse(schema, message, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  throw new Error(`Bad message at \`${v.getDotPath(issue) ?? 'type'}\`. ${issue.message}.`);
}
