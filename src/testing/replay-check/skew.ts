import { AsyncLocalStorage } from 'node:async_hooks';

/** After this many, numbers are random again, so that a loop that draws until it gets a new one ends. */
const RIGGED_DRAWS = 100;

/** Another time and other luck. `read` collects what the code asked for. */
export interface Skew {
  shiftMs: number;
  /** What `Math.random` gives; without it, what it usually does. */
  random?: number;
  read: Set<'the clock' | 'Math.random()'>;
}

const current = new AsyncLocalStorage<Skew & { draws: number }>();
let running = 0;
let restore: () => void;

function install(): () => void {
  const real = { Date, random: Math.random };
  const now = (): number => {
    const skew = current.getStore();
    skew?.read.add('the clock');
    return real.Date.now() + (skew?.shiftMs ?? 0);
  };
  const random = (): number => {
    const skew = current.getStore();
    skew?.read.add('Math.random()');
    return skew?.random !== undefined && skew.draws++ < RIGGED_DRAWS ? skew.random : real.random();
  };
  const date = new Proxy(Date, {
    apply: (target) => new target(now()).toString(),
    construct: (target, args, newTarget) =>
      Reflect.construct(target, args.length > 0 ? args : [now()], newTarget) as Date,
    get: (target, key) => (key === 'now' ? now : (Reflect.get(target, key) as unknown)),
  });
  globalThis.Date = date;
  Math.random = random;
  return () => {
    if (globalThis.Date === date) globalThis.Date = real.Date;
    if (Math.random === random) Math.random = real.random;
    current.disable();
  };
}

/** Skews `Date` and `Math.random` for this work alone: tests that run beside it see the real ones. */
export async function skewed<Result>(skew: Skew, work: () => Promise<Result>): Promise<Result> {
  if (running++ === 0) restore = install();
  try {
    return await current.run({ ...skew, draws: 0 }, work);
  } finally {
    if (--running === 0) restore();
  }
}
