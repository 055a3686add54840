import { QueryError, type QueryFault } from '../query-error.ts';
import type { WalkOptions } from '../query.ts';
import { typeRules } from './file-types.ts';
import { GlobError } from './glob.ts';
import type { IgnoreFiles, Scope } from './ignore-files.ts';
import { RuleSet } from './rule-set.ts';

export type SkipReason = 'ignored' | 'hidden' | 'filtered';

/** Decides which entries a walk leaves out: by globs, then ignore files, types, and a leading dot. */
export class Filter {
  readonly #ignoreFiles: IgnoreFiles;
  readonly #globs = new RuleSet();
  readonly #types: RuleSet;
  readonly #showsHidden: boolean;

  /** Throws a `QueryError` for a bad glob or type. */
  constructor(options: WalkOptions, ignoreFiles: IgnoreFiles) {
    this.#ignoreFiles = ignoreFiles;
    for (const each of options.globs ?? []) {
      const { glob, ignoreCase } =
        typeof each === 'string' ? { glob: each, ignoreCase: false } : each;
      explain(`the glob \`${glob}\``, { field: 'globs', entry: glob }, () =>
        this.#globs.addLine(glob, 'include', { ignoreCase }),
      );
    }
    const { types = [], typeDefinitions } = options;
    this.#types = explain("a file type's glob", { field: 'typeDefinitions' }, () =>
      typeRules(types, typeDefinitions),
    );
    this.#showsHidden = options.hidden ?? false;
  }

  reasonToSkip(
    scope: Scope,
    absolute: string[],
    relative: string[],
    isFolder: boolean,
  ): SkipReason | undefined {
    const byGlob = this.#globs.verdictOn(relative, 0, isFolder);
    if (byGlob === 'include') return undefined;
    if (byGlob === 'exclude' || (this.#globs.hasIncludes && !isFolder)) return 'filtered';

    const byIgnoreFile = this.#ignoreFiles.verdictOn(scope, absolute, relative, isFolder);
    if (byIgnoreFile === 'exclude') return 'ignored';

    const last = relative.length - 1;
    const byType = isFolder ? undefined : this.#types.verdictOn(relative, last, false);
    if (byType === 'exclude' || (!byType && this.#types.hasIncludes && !isFolder))
      return 'filtered';

    const isWanted = this.#showsHidden || byIgnoreFile === 'include' || byType === 'include';
    return !isWanted && relative[last]!.startsWith('.') ? 'hidden' : undefined;
  }
}

function explain<T>(what: string, fault: QueryFault, parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof GlobError)) throw error;
    throw new QueryError(
      `Cannot use ${what}: ${error.message}. A backslash escapes a character.`,
      fault,
    );
  }
}
