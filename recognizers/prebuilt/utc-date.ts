const fields = ['FullYear', 'Month', 'Date', 'Day', 'Hours', 'Minutes', 'Seconds', 'Milliseconds'];

/**
 * Makes this thread's `Date` live in UTC, with a clock that `now` sets. The date library counts in local
 * time, so the machine's daylight saving would shift its answers, and a thread cannot have its own `TZ`.
 * Only for a worker that runs nothing else.
 */
export function useUtcDates(now: () => number): void {
  const prototype = Date.prototype as unknown as Record<string, unknown>;
  for (const field of fields) {
    prototype[`get${field}`] = prototype[`getUTC${field}`];
    prototype[`set${field}`] = prototype[`setUTC${field}`];
  }
  prototype.getTimezoneOffset = () => 0;
  // The library finds midnight by parsing this, and only the ISO form is parsed as UTC.
  prototype.toDateString = function (this: Date) {
    return this.toISOString().slice(0, 10);
  };

  globalThis.Date = new Proxy(Date, {
    construct: (Native, parts: [number, ...number[]] | []) => {
      if (parts.length === 0) return new Native(now());
      return new Native(parts.length === 1 ? parts[0] : Native.UTC(...(parts as [number, number])));
    },
  });
}
