import type { ColorChoice } from '../../../core/color/choice.ts';
import type { SummaryKind } from '../../../core/printer/summary-printer.ts';
import type { IgnoreSources, Query } from '../../../core/search/query.ts';

export type Mode = 'lines' | 'json' | SummaryKind;

/** What the flags said. Where nothing is said, the plan decides. */
export interface Settings {
  /** The options that go to the search as they are. */
  query: Omit<Query, 'pattern'>;
  patterns: string[];
  patternFiles: string[];
  positionals: string[];
  globs: string[];
  caselessGlobs: string[];
  types: string[];
  typeDefinitions: string[];
  ignoreFiles: string[];
  ignore: IgnoreSources;
  noIgnoreFiles?: boolean;
  unrestricted: number;
  /** `-A` and `-B` win over `-C` in any order. */
  context: { before?: number; after?: number; both?: number } | 'all';
  threads?: number;

  /** Something other than a search. */
  action?: 'files' | 'type-list' | 'help' | 'version';
  mode: Mode;
  quiet?: boolean;
  stats?: boolean;
  progress?: boolean;
  noMessages?: boolean;
  noIgnoreMessages?: boolean;
  includeZero?: boolean;

  color: ColorChoice;
  colorSpecs: string[];
  hyperlinkFormat: string;
  showPaths?: boolean;
  heading?: boolean;
  lineNumbers?: boolean;
  columns?: boolean;
  byteOffsets?: boolean;
  onlyMatching?: boolean;
  vimgrep?: boolean;
  nulAfterPath?: boolean;
  trim?: boolean;
  maxColumns?: number;
  preview?: boolean;
  separator: string | undefined;
}

export function defaultSettings(): Settings {
  return {
    query: {},
    patterns: [],
    patternFiles: [],
    positionals: [],
    globs: [],
    caselessGlobs: [],
    types: [],
    typeDefinitions: [],
    ignoreFiles: [],
    ignore: {},
    unrestricted: 0,
    context: {},
    mode: 'lines',
    color: 'auto',
    colorSpecs: [],
    hyperlinkFormat: '',
    separator: '--',
  };
}
