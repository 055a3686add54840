/** An answer that may come at once or later. At once is faster. */
export type Awaitable<T> = T | Promise<T>;

/** `then` that does not wait for what is already there. */
export function andThen<T, Result>(
  value: Awaitable<T>,
  next: (value: T) => Awaitable<Result>,
): Awaitable<Result> {
  return value instanceof Promise ? value.then(next) : next(value);
}
