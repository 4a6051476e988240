import { readFile } from 'node:fs/promises';
import { z } from 'zod';
import { describeIssues } from '../../../dialogs/schema-check.js';

const table = z.record(z.string(), z.string()).optional();
const manifestSchema = z.looseObject({
  type: z.string().optional(),
  scripts: table,
  dependencies: table,
  devDependencies: table,
});

export type Manifest = z.infer<typeof manifestSchema>;

export const hasCode = (error: unknown, code: string): boolean =>
  (error as NodeJS.ErrnoException).code === code;

/** A JSON file of npm's with its text; none if there is no such file. */
export async function readJson<Content>(
  path: string,
  schema: z.ZodType<Content>,
): Promise<{ content: Content; text: string } | undefined> {
  try {
    const text = await readFile(path, 'utf8');
    const content: unknown = JSON.parse(text.replace(/^\uFEFF/, ''));
    const { error } = schema.safeParse(content);
    if (error) throw new Error(describeIssues(error));
    // The parsed copy would have its keys in the schema's order.
    return { content: content as Content, text };
  } catch (cause) {
    if (hasCode(cause, 'ENOENT')) return undefined;
    throw new Error(`${path} cannot be read: ${(cause as Error).message}`, { cause });
  }
}

export const readManifest = (path: string): ReturnType<typeof readJson<Manifest>> =>
  readJson(path, manifestSchema);

/** With the indentation and line ends of the text that it replaces. */
export function formatManifest(manifest: Manifest, earlier = ''): string {
  const text = `${JSON.stringify(manifest, null, /^[ \t]+(?=")/m.exec(earlier)?.[0] ?? 2)}\n`;
  return earlier.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text;
}

const isPlaceholder = (script: string): boolean => /^echo "Error: no test specified" && exit 1$/.test(script);

/** Adds what `wanted` has and `own` lacks. The user's own scripts and versions stay. */
export function mergeManifests(own: Manifest, wanted: Manifest): Manifest {
  const scripts = { ...own.scripts };
  for (const [name, script] of Object.entries(wanted.scripts ?? {})) {
    if (isPlaceholder(scripts[name] ?? '')) scripts[name] = script;
    scripts[name] ??= script;
  }
  const listed = { ...own.dependencies, ...own.devDependencies };
  const merged = (kind: 'dependencies' | 'devDependencies'): Record<string, string> => {
    const added = Object.entries(wanted[kind] ?? {}).filter(([name]) => !(name in listed));
    const all = [...Object.entries(own[kind] ?? {}), ...added];
    return Object.fromEntries(added.length > 0 ? all.sort(([a], [b]) => a.localeCompare(b, 'en')) : all);
  };
  return {
    ...own,
    type: wanted.type ?? own.type,
    scripts,
    dependencies: merged('dependencies'),
    devDependencies: merged('devDependencies'),
  };
}
