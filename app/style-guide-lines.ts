import { printStyleGuide } from '../core/bullet/style-guide.ts';
import { fixedLines, type LineSource } from '../core/lines/index.ts';

export function styleGuideLines(): LineSource {
  let output = '';
  printStyleGuide({ write: (text) => (output += text) }, { color: 'always' });
  return fixedLines(output.split('\n'));
}
