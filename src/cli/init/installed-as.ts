import { join, relative, resolve, sep } from 'node:path';
import { z } from 'zod';
import { readJson, readManifest } from './manifest.js';

const lockSchema = z.object({
  packages: z.record(z.string(), z.object({ resolved: z.string().optional() })),
});

/** What the project that holds this installation asked npm for. The folder that npx keeps is such a project. */
async function requested(project: string): Promise<string | undefined> {
  const manifest = (await readManifest(join(project, 'package.json')))?.content;
  const listed = manifest?.dependencies?.turnwise ?? manifest?.devDependencies?.turnwise;
  if (listed !== undefined) return listed;
  // In a workspace it is listed by one of the members.
  const lock = await readJson(join(project, 'node_modules', '.package-lock.json'), lockSchema);
  const resolved = lock?.content.packages['node_modules/turnwise']?.resolved;
  return resolved && /^(file:|git)/.test(resolved) ? resolved : undefined;
}

/** The dependency by which a project in `directory` gets the turnwise that lies in `root`. */
export async function installedAs(root: string, version: string, directory: string): Promise<string> {
  const local = (path: string): string => `file:${relative(directory, path).replaceAll(sep, '/')}`;
  const end = root.indexOf(`${sep}node_modules${sep}`);
  if (end < 0) return local(root);

  const project = root.slice(0, end) || sep;
  const spec = (await requested(project)) ?? `^${version}`;
  const path = /^file:(?!\/\/|~)(.*)/.exec(spec)?.[1];
  return path === undefined ? spec : local(resolve(project, path));
}
