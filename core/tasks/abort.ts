/** Calls `listener` with the reason if `signal` is aborted from now on. Returns the way to stop. */
export function onAbort(
  signal: AbortSignal | undefined,
  listener: (reason: unknown) => void,
): () => void {
  const hear = (): void => listener(signal!.reason);
  signal?.addEventListener('abort', hear);
  return () => signal?.removeEventListener('abort', hear);
}
