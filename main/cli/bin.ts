#!/usr/bin/env node
// Starts the command from the compiled code that the build has left, which is quicker than parsing
// its source. V8 passes over code that another version of it made.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { Script } from 'node:vm';
import { distPath } from '../install-paths.ts';

/** The build sets this for one search, so that the code which a search needs is compiled. */
const isRecording = process.env.TERMLENS_RECORD_CODE !== undefined;
const nodeRequire = createRequire(import.meta.url);

function load(id: string): unknown {
  if (!id.startsWith('./')) return nodeRequire(id);
  const path = distPath(id);
  const codePath = `${path}.code`;
  if (nodeRequire.cache[path] || !(isRecording || existsSync(codePath))) return nodeRequire(path);

  const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(path, 'utf8')}\n})`;
  const cachedData = isRecording ? undefined : readFileSync(codePath);
  const script = new Script(source, { filename: path, cachedData });
  if (isRecording) process.on('exit', () => writeFileSync(codePath, script.createCachedData()));

  const module = { exports: {}, loaded: true };
  nodeRequire.cache[path] = module as NodeJS.Module;
  const evaluate = script.runInThisContext() as (...scope: unknown[]) => void;
  evaluate(module.exports, load, module, path, dirname(path));
  return module.exports;
}

load('./cli.cjs');
