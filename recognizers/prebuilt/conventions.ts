import { LRUCache } from 'lru-cache';
import { FixedOffsetZone, IANAZone, type Zone } from 'luxon';

/** How a locale writes numbers and dates. */
export interface Conventions {
  /** A tag that `Intl` supports: the one asked for, or else `en-US`. */
  locale: string;
  language: string;
  decimalMark: '.' | ',';
  dayFirst: boolean;
  yearFirst: boolean;
  /** Whether "9:30" may be in the evening, as it may wherever English is spoken. */
  twelveHours: boolean;
}

function supported(locale: string): string {
  try {
    // An unsupported tag would otherwise mean the machine's own locale.
    return Intl.DateTimeFormat.supportedLocalesOf(locale.replaceAll('_', '-'))[0] ?? 'en-US';
  } catch {
    return 'en-US';
  }
}

const known = new LRUCache<string, Conventions>({
  max: 200,
  memoMethod: (tag) => {
    const locale = supported(tag);
    const order = new Intl.DateTimeFormat(locale).formatToParts(0).map((part) => part.type);
    const half = new Intl.NumberFormat(locale, { numberingSystem: 'latn' }).format(0.5);
    const { language } = new Intl.Locale(locale);
    const { hour12 } = new Intl.DateTimeFormat(locale, { hour: 'numeric' }).resolvedOptions();
    return {
      locale,
      language,
      decimalMark: half.includes(',') ? ',' : '.',
      dayFirst: order.indexOf('day') < order.indexOf('month'),
      yearFirst: order.indexOf('year') < order.indexOf('day'),
      twelveHours: language === 'en' || hour12 === true,
    };
  },
});

export function conventionsOf(locale = 'en-US'): Conventions {
  return known.memo(locale);
}

/** An IANA name or an offset such as `+02:00`. Anything else is UTC, never the machine's zone. */
export function zoneOf(timeZone = 'UTC'): Zone {
  if (timeZone === 'UTC') return FixedOffsetZone.utcInstance;
  const offset = /^(?:UTC|GMT)?([+-])(\d\d?):?([0-5]\d)?$/i.exec(timeZone);
  if (offset) {
    const minutes = Number(offset[2]) * 60 + Number(offset[3] ?? 0);
    if (minutes <= 18 * 60) return FixedOffsetZone.instance(offset[1] === '-' ? -minutes : minutes);
  }
  return named.memo(timeZone);
}

// `IANAZone.create` would remember every name that it is ever given.
const named = new LRUCache<string, Zone>({
  max: 600,
  memoMethod: (name) => {
    const zone = new IANAZone(name);
    return zone.isValid ? zone : FixedOffsetZone.utcInstance;
  },
});

/** Writes the digits of any script as 0 to 9. Those outside the BMP stay, so that offsets hold. */
export function withAsciiDigits(text: string): string {
  return text.replace(/(?![0-9\u{10000}-\u{10ffff}])\p{Nd}/gu, (digit) => {
    // Unicode keeps each script's digits together and in order, so the value is the distance from the first.
    let value = 0;
    while (/\p{Nd}/u.test(String.fromCharCode(digit.charCodeAt(0) - value - 1))) value++;
    return String(value % 10);
  });
}
