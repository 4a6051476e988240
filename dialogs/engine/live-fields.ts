// Getters that are written in an object literal are new functions for each object. V8 then gives up on that object's shape,
// and keeps all that the functions refer to until a full collection. Shared getters cost neither.

import type { Host } from './host.js';

type Speech = Pick<Host, 'locale' | 'language'>;

const SOURCE = Symbol('source');

/** Gives a function that adds fields to an object, which are read from a source whenever they are used. */
export function liveFields<Source, Fields>(getters: {
  [Name in keyof Fields]: (source: Source) => Fields[Name];
}): <Target extends object>(target: Target, source: Source) => Target & Fields {
  const descriptors = Object.entries<(source: Source) => unknown>(getters).map(([name, read]) => {
    function get(this: { [SOURCE]: Source }): unknown {
      return read(this[SOURCE]);
    }
    return [name, { get, enumerable: true, configurable: true }] as const;
  });
  return (target, source) => {
    (target as { [SOURCE]?: Source })[SOURCE] = source;
    for (const [name, descriptor] of descriptors) Object.defineProperty(target, name, descriptor);
    return target as typeof target & Fields;
  };
}

/** Adds the two that `ctx.setLocale` changes. */
export const withSpeech = liveFields<Speech, Speech>({
  locale: ({ locale }) => locale,
  language: ({ language }) => language,
});
