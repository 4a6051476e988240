import { expect, it } from 'vitest';
import { z } from 'zod';
import { compiledWhenHot } from '../../dialogs/hot-schema.js';

it('gives the same verdicts before and after it has compiled its schema', () => {
  const parser = compiledWhenHot(z.object({ at: z.number(), note: z.string().optional() }));
  for (let at = 0; at < 200; at++) {
    expect(parser.parse({ at, stray: true })).toEqual({ at });
    expect(parser.safeParse({ at: String(at) }).error?.issues).toMatchObject([{ path: ['at'] }]);
  }
});
