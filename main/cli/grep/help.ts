import { FLAGS } from './flags.ts';

const USAGE = `Searches files for a regular expression, with ripgrep's flags, output and exit codes.

Usage:
  termlens grep [FLAGS] PATTERN [PATH…]
  termlens grep [FLAGS] -e PATTERN… [PATH…]
  termlens grep [FLAGS] --files [PATH…]

With no path it searches the current folder, or standard input if that is a pipe or a file.
The exit code is 0 for a match, 1 for none, and 2 for an error.
A flag marked * is undone by adding or removing no-, as in --no-hidden.
`;

export function help(): string {
  const sections = Object.entries(FLAGS).map(([title, flags]) => {
    const rows = flags.map(({ usage, help, negation }) => {
      const aligned = (usage.startsWith('--') ? '    ' : '') + usage + (negation ? ' *' : '');
      return `  ${aligned.padEnd(32)}${help}\n`;
    });
    return `\n${title}:\n${rows.join('')}`;
  });
  return USAGE + sections.join('');
}
