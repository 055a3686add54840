import { fileURLToPath } from 'node:url';
import ts from 'typescript';

/** What the compiler says of some files. Vitest itself strips types without checking them. */
export function typeErrors(files: URL[], options = {}) {
  const base = fileURLToPath(new URL('../../../tsconfig.base.json', import.meta.url));
  const { compilerOptions } = ts.readConfigFile(base, ts.sys.readFile).config;
  const json = { ...compilerOptions, lib: ['es2023'], types: ['node'], ...options };
  const program = ts.createProgram(
    files.map((file) => fileURLToPath(file)),
    ts.convertCompilerOptionsFromJson(json, '.').options,
  );
  const host = ts.createCompilerHost({});
  return ts.getPreEmitDiagnostics(program).map((error) => ts.formatDiagnostic(error, host));
}
