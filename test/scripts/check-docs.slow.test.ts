import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, script, SLOW } from './run.js';

const block = (code, language = 'ts') => `\`\`\`${language}\n${code}\n\`\`\`\n`;

test('names the line of each wrong sample and dead link, and of nothing else', SLOW, async () => {
  const folder = await folderWith({
    'other.md': '# The `other` page\n',
    'page.md': [
      block("import { findEntity } from 'turnwise/recognizers';\nconst shared = findEntity;"),
      block('const shared: number = "text";'),
      block('console.log(shared);'),
      block('[not a link](absent.md), nor code', 'text'),
      '[good](other.md#the-other-page) [outside](https://site.invalid/) `[code](absent.md)`\n',
      '[no file](absent.md)\n[no heading](other.md#absent)\n',
    ].join(''),
  });
  const { failed, output } = await script('check-docs', join(folder, 'page.md'));
  expect(output.match(/(?<=page\.md:)\d+/g)).toEqual(['6', '9', '15', '16']);
  expect(failed).toBe(true);
});
