import { createRequire, type ResolveHook } from 'node:module';
import { pathToFileURL } from 'node:url';

const { exports } = createRequire(import.meta.url)('turnwise/package.json') as { exports: object };

/** Where this copy's entry points are, by the names that a bot imports. Made before tsx has a say. */
export const entryPoints = (): Map<string, string> =>
  new Map(
    Object.keys(exports)
      .filter((path) => !path.endsWith('.json'))
      .map((path) => `turnwise${path.slice(1)}`)
      .map((name) => [name, pathToFileURL(createRequire(import.meta.url).resolve(name)).href]),
  );

let own = new Map<string, string>();

export function initialize(given: Map<string, string>): void {
  own = given;
}

/**
 * A module hook that gives the bot the copy of turnwise that runs the command. With a second one, from
 * a global install or a path in tsconfig.json, `instanceof` would fail for the classes that both use.
 */
export const resolve: ResolveHook = (specifier, context, next) =>
  next(own.get(specifier) ?? specifier, context);
