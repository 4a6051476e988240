import { PassThrough } from 'node:stream';

/** A stream's source that the test writes to. It pays no heed to its signal. */
export function feed() {
  const pipe = new PassThrough({ objectMode: true });
  let enter!: (signal: AbortSignal) => void;
  const entered = new Promise<AbortSignal>((resolve) => (enter = resolve));
  const state = {
    entered,
    runs: 0,
    write: (text: string) => void pipe.write(text),
    end: (text?: string) => void pipe.end(text),
    fail: (error: Error) => void pipe.destroy(error),
    source: ({ signal }: { signal: AbortSignal }): AsyncIterable<string> => (
      state.runs++,
      enter(signal),
      pipe
    ),
  };
  return state;
}
