import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';

const ANY_IMPORT = /^(?:import|export) [^;]*?from '(\.[^']+)\.js'/gm;
const VALUE_IMPORT = /^(?:import|export) (?!type )[^;]*?from '(\.[^']+)\.js'/gm;

const files = ['src', 'dialogs', 'recognizers'].flatMap((folder) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => join(folder, name)),
);

const importsOf = (file: string, pattern = ANY_IMPORT) =>
  [...readFileSync(file, 'utf8').matchAll(pattern)].map(([, path]) => join(dirname(file), `${path}.ts`));

function cycleAmong(files: string[], next: (file: string) => string[]) {
  const cleared = new Set<string>();
  function visit(file: string, way: string[]): string[] | undefined {
    if (way.includes(file)) return [...way.slice(way.indexOf(file)), file];
    if (cleared.has(file)) return undefined;
    cleared.add(file);
    return next(file)
      .map((imported) => visit(imported, [...way, file]))
      .find(Boolean);
  }
  return files.map((file) => visit(file, [])).find(Boolean);
}

it('finds a cycle', () => {
  const graph = { a: ['b'], b: ['c'], c: ['b'] };
  expect(cycleAmong(['a'], (file) => graph[file])).toEqual(['b', 'c', 'b']);
});

it('has no module that imports itself through others', () => {
  expect(importsOf('src/index.ts', VALUE_IMPORT)).toContain(join('src', 'bot.ts'));
  expect(cycleAmong(files, (file) => importsOf(file, VALUE_IMPORT))).toBeUndefined();
});

it('has no cycle of types either, except that the parts of a replay name the run and the scope that own them', () => {
  const owners = ['run.ts', 'scope.ts'].map((name) => join('dialogs', 'engine', name));
  expect(cycleAmong(files, (file) => importsOf(file))).toBeDefined();
  expect(cycleAmong(files, (file) => importsOf(file).filter((to) => !owners.includes(to)))).toBeUndefined();
});
