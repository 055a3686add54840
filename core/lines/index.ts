/**
 * Line sources: stores that keep their lines compactly and format only those that are read.
 *
 * @module
 */
export { fixedLines, type LineSource } from './line-source.ts';
export { SearchResults } from './search-results.ts';
export type { SearchTally } from './search-tally.ts';
