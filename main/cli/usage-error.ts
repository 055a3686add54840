/** A command line that cannot be followed. The command prints the message and exits with 2. */
export class UsageError extends Error {
  override name = 'UsageError';
}
