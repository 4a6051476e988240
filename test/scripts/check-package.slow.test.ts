import { expect, test } from 'vitest';
import { checkDeclarations, checkImports, checkManual } from '../../scripts/package/contents.js';
import { folderWith, SLOW } from './run.js';

test('finds the imports of packages that are not installed with ours', async () => {
  const folder = await folderWith({
    'package.json': JSON.stringify({ dependencies: { '@a/b': '1' }, devDependencies: { vitest: '1' } }),
    'dist/good.js': "import '@a/b/c'; import 'node:fs'; import './bad.js'; import '#dist/bad.js';",
    'dist/bad.js': "export const load = () => import('vitest/node');",
  });
  await expect(checkImports(folder)).rejects.toMatchObject({ actual: ['bad.js imports vitest'] });
});

test('finds a declaration that needs types which users lack', SLOW, async () => {
  const folder = await folderWith({
    'node_modules/turnwise/package.json': JSON.stringify({ name: 'turnwise', types: 'dist/index.d.ts' }),
    'node_modules/turnwise/dist/index.d.ts': "export { Server } from 'restify';",
  });
  await expect(checkDeclarations(folder, ['turnwise'])).rejects.toThrow("module 'restify'");
});

test('finds a link of the manual to a file that the package lacks', async () => {
  const folder = await folderWith({
    'README.md': '[Dialogs](docs/a.md)',
    'docs/a.md': '[Code](../src/a.ts)',
  });
  expect(() => checkManual(folder)).toThrow('The link ../src/a.ts leads nowhere');
});
