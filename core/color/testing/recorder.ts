/** A writer that keeps each write. */
export function recorder(properties = {}) {
  return {
    ...properties,
    writes: [] as string[],
    write(text: string) {
      this.writes.push(text);
    },
    get text() {
      return this.writes.join('');
    },
  };
}
