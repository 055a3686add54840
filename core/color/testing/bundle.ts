import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';

/** A module and its imports as one script, for a real thread, process or bare context to run. */
export async function bundle(url: URL, output = { format: 'cjs' }) {
  const built = await build({ input: fileURLToPath(url), platform: 'node', output, write: false });
  return built.output[0];
}
