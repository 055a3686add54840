import { readFileSync } from 'node:fs';
import { format } from 'prettier';
import { expect, test } from 'vitest';
import { FLAGS } from '../main/cli/grep/flags.ts';

// After a change to the flags, `npx vitest run docs --update` rewrites the page.
test('the page lists the flags as the command defines them', async () => {
  const tables = Object.entries(FLAGS).map(([title, flags]) => {
    const rows = flags.map(({ usage, help, negation }) => {
      return `| \`${usage}\` | ${help} | ${negation ? `\`--${negation}\`` : ''} |\n`;
    });
    return `### ${title}\n\n| Flag | Does | Undone by |\n|-|-|-|\n${rows.join('')}\n`;
  });
  const page = readFileSync(new URL('grep.md', import.meta.url), 'utf8');
  const current = page.replace(/^### .*?(?=^## )/ms, () => tables.join(''));
  await expect(await format(current, { parser: 'markdown' })).toMatchFileSnapshot('grep.md');
});
