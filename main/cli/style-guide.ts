import { printStyleGuide } from '../../core/bullet/style-guide.ts';
import { parseArguments } from './arguments.ts';
import { outputWriter, printOutput } from './output.ts';

const HELP = `Usage: termlens style-guide

Shows each element of bullet-stream output, and says when to use it.
Set FORCE_COLOR=1 to keep the colours in a pipe.
`;

export function run(args: string[]): number {
  const { values } = parseArguments({ args, options: { help: { type: 'boolean', short: 'h' } } });
  if (values.help) printOutput(HELP);
  else printStyleGuide(outputWriter());
  return 0;
}
