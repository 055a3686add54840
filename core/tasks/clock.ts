const { process } = globalThis as { process?: { uptime?(): number } };

/** Steady milliseconds. Node loads a dozen modules on the first use of `performance`. */
export function now(): number {
  return process?.uptime ? process.uptime() * 1000 : performance.now();
}
