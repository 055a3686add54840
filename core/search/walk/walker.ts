import { messageOf, type FileStatus, type FileSystem, type FolderEntry } from '../file-system.ts';
import type { WalkOptions } from '../query.ts';
import { Filter, type SkipReason } from './filter.ts';
import { expanded, type Found } from './found.ts';
import { comparable } from './glob.ts';
import { IgnoreFiles, isAbsolute, NO_SCOPE, SCOPE_NAMES, type Scope } from './ignore-files.ts';
import { comparePaths } from './path-order.ts';

/** A folder that is being gone through. */
interface Level {
  prefix: string;
  entries: readonly FolderEntry[];
  next: number;
  scope: Scope;
  /** Known when links are followed, to notice loops. */
  realPath: string | undefined;
}

const RUN_LENGTH = 256;

/** Lists the files that a query covers, in its order. */
export class Walker {
  readonly skipped: Record<SkipReason, number> = { ignored: 0, hidden: 0, filtered: 0 };
  readonly #fileSystem: FileSystem;
  readonly #options: WalkOptions;
  readonly #ignoreFiles: IgnoreFiles;
  readonly #filter: Filter;
  #found: Found[] = [];
  readonly #levels: Level[] = [];
  // The names leading to the current entry, from the root of the disk and from the working folder.
  #absolute: string[] = [];
  #relative: string[] = [];

  /** Throws a `QueryError` for a bad glob or type. */
  constructor(fileSystem: FileSystem, options: WalkOptions) {
    this.#fileSystem = fileSystem;
    this.#options = options;
    this.#ignoreFiles = new IgnoreFiles(fileSystem, options, (problem) =>
      this.#found.push(problem),
    );
    this.#filter = new Filter(options, this.#ignoreFiles);
  }

  /** Runs of files. A run may be empty, so that a long stretch of skipping can be interrupted. */
  runs(): AsyncGenerator<Found[], void> {
    const { sort = 'path', reverse } = this.#options;
    return sort === 'path' && !reverse ? this.#inPathOrder() : this.#sortedAfterwards(sort);
  }

  async *#inPathOrder(): AsyncGenerator<Found[], void> {
    const { paths = [], ignoreFiles = [] } = this.#options;
    for (const path of ignoreFiles) await this.#ignoreFiles.addExplicit(path);
    for (const root of paths.length > 0 ? paths : [undefined]) {
      await this.#attempt(root ?? '.', () => this.#enterRoot(root));
      while (this.#levels.length > 0) {
        await this.#advance();
        yield this.#takeFound();
      }
    }
    yield this.#takeFound();
  }

  async *#sortedAfterwards(sort: NonNullable<WalkOptions['sort']>): AsyncGenerator<Found[], void> {
    const all: { found: Found; path: string; time: number }[] = [];
    for await (const run of this.#inPathOrder()) {
      for (const found of run) {
        const { path } = expanded(found);
        all.push({ found, path, time: sort === 'path' ? 0 : await this.#timeOf(path, sort) });
      }
      yield [];
    }
    const direction = this.#options.reverse ? -1 : 1;
    all.sort(
      (a, b) => direction * (sort === 'path' ? comparePaths(a.path, b.path) : a.time - b.time),
    );
    for (let at = 0; at < all.length; at += RUN_LENGTH) {
      yield all.slice(at, at + RUN_LENGTH).map(({ found }) => found);
    }
  }

  async #timeOf(path: string, time: 'modified' | 'accessed' | 'created'): Promise<number> {
    try {
      return (await this.#fileSystem.stat(path))?.[time] ?? Number.MAX_VALUE;
    } catch {
      return Number.MAX_VALUE; // The fault is reported when the file is opened.
    }
  }

  async #enterRoot(root: string | undefined): Promise<void> {
    const path = root ?? '.';
    const kind = (await this.#stat(path)).kind;
    if (kind !== 'folder') {
      this.#found.push({ type: 'file', path, origin: kind === 'file' ? 'named' : 'stream' });
      return;
    }
    const realPath = await this.#fileSystem.resolve(path);
    const inside = `${await this.#fileSystem.resolve('.')}/`;
    const isInside = isAbsolute(path) && `${path}/`.startsWith(inside);
    this.#absolute = namesIn(realPath);
    this.#relative = namesIn(isInside ? path.slice(inside.length) : path);
    const prefix = root === undefined || root.endsWith('/') ? (root ?? '') : `${root}/`;
    await this.#enter(path, prefix, await this.#scopeAbove(realPath));
  }

  async #scopeAbove(realPath: string): Promise<Scope> {
    const { parents, git } = this.#ignoreFiles.sources;
    let scope = NO_SCOPE;
    if (!parents && !git) return scope;
    const slashes = [...realPath.replace(/\/$/, '').matchAll(/\//g)];
    for (const prefix of slashes.map(({ index }) => realPath.slice(0, index + 1))) {
      const present: string[] = [];
      for (const name of SCOPE_NAMES) if (await this.#exists(prefix + name)) present.push(name);
      scope = await this.#ignoreFiles.enter(scope, prefix, namesIn(prefix).length, present);
    }
    return parents ? scope : { ...scope, layers: [] };
  }

  /** Starts on a folder whose name is already last in `absolute` and `relative`. */
  async #enter(path: string, prefix: string, outer: Scope): Promise<void> {
    const { followLinks, maxDepth = Infinity } = this.#options;
    const realPath = followLinks ? await this.#fileSystem.resolve(path) : undefined;
    if (followLinks && this.#levels.some((level) => level.realPath === realPath)) {
      throw new Error('The link leads back to a folder above it');
    }
    if (this.#levels.length >= maxDepth) return;

    const entries = [...(await this.#fileSystem.list(path))];
    entries.sort((a, b) => comparePaths(a.name, b.name));
    const present: string[] = [];
    for (const { name } of entries) {
      if (name.startsWith('.') && SCOPE_NAMES.includes(name)) present.push(name);
    }
    const changesScope = present.length > 0 || this.#levels.length === 0;
    const scope = changesScope
      ? await this.#ignoreFiles.enter(outer, prefix, this.#absolute.length, present)
      : outer;
    this.#levels.push({ prefix, entries, next: 0, scope, realPath });
    this.#absolute.push('');
    this.#relative.push('');
  }

  /** Goes through about one run of entries. Plain files, which are most, need no waiting. */
  async #advance(): Promise<void> {
    const levels = this.#levels;
    const absolute = this.#absolute;
    const relative = this.#relative;
    const needsSize = this.#options.maxFileSize !== undefined;
    for (let seen = 0; seen < RUN_LENGTH && levels.length > 0; seen++) {
      const level = levels[levels.length - 1]!;
      const entry = level.entries[level.next++];
      if (!entry) {
        levels.pop();
        absolute.pop();
        relative.pop();
        continue;
      }
      absolute[absolute.length - 1] = relative[relative.length - 1] = comparable(entry.name);
      const path = level.prefix + entry.name;
      if (entry.kind !== 'file' || needsSize) {
        await this.#attempt(path, () => this.#visit(path, entry.kind, level.scope));
      } else if (!this.#skips(level.scope, false)) {
        this.#found.push(path);
      }
    }
  }

  async #visit(path: string, listedKind: FolderEntry['kind'], scope: Scope): Promise<void> {
    const { followLinks, maxFileSize } = this.#options;
    const kind = listedKind === 'link' && followLinks ? (await this.#stat(path)).kind : listedKind;
    if (kind === 'link' || kind === 'other' || this.#skips(scope, kind === 'folder')) return;
    if (kind === 'folder') return this.#enter(path, `${path}/`, scope);
    const isTooLarge = maxFileSize !== undefined && (await this.#stat(path)).size > maxFileSize;
    if (isTooLarge) this.skipped.filtered++;
    else this.#found.push(path);
  }

  #skips(scope: Scope, isFolder: boolean): boolean {
    const reason = this.#filter.reasonToSkip(scope, this.#absolute, this.#relative, isFolder);
    if (reason) this.skipped[reason]++;
    return reason !== undefined;
  }

  async #stat(path: string): Promise<FileStatus> {
    const status = await this.#fileSystem.stat(path);
    if (!status) throw new Error('No such file or directory');
    return status;
  }

  async #exists(path: string): Promise<boolean> {
    try {
      return (await this.#fileSystem.stat(path)) !== undefined;
    } catch {
      return false; // A folder above that may not be read has no say.
    }
  }

  async #attempt(path: string, action: () => Promise<void>): Promise<void> {
    try {
      await action();
    } catch (error) {
      this.#found.push({ type: 'error', path, message: messageOf(error) });
    }
  }

  #takeFound(): Found[] {
    const found = this.#found;
    this.#found = [];
    return found;
  }
}

function namesIn(path: string): string[] {
  return path
    .split('/')
    .filter((name) => name !== '' && name !== '.')
    .map(comparable);
}
