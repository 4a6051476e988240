// LUIS said what kind of place a `geographyV2` is, and bots branch on that. Labels do not say, so the name must.
// LUIS had this entity in English only.
import { textKey } from '../../../recognizers/local/intents/known-texts.js';
import { tokenize } from '../../../recognizers/local/text/tokenize.js';

const CONTINENTS = 'Africa, Antarctica, Asia, Europe, North America, Oceania, South America';

/** New York and Georgia are left to the city and the country. */
const STATES = `Alabama, Alaska, Arizona, Arkansas, California, Colorado, Connecticut, Delaware, Florida, Hawaii, Idaho,
  Illinois, Indiana, Iowa, Kansas, Kentucky, Louisiana, Maine, Maryland, Massachusetts, Michigan, Minnesota,
  Mississippi, Missouri, Montana, Nebraska, Nevada, New Hampshire, New Jersey, New Mexico, North Carolina,
  North Dakota, Ohio, Oklahoma, Oregon, Pennsylvania, Rhode Island, South Carolina, South Dakota, Tennessee, Texas,
  Utah, Vermont, Virginia, Washington, West Virginia, Wisconsin, Wyoming`;

/** Everyday names that the runtime's list of countries lacks. */
const COUNTRIES = `America, USA, United States of America, Britain, Great Britain, England, Scotland, Wales,
  Northern Ireland, Holland, Czech Republic, Turkey, Korea, Congo, Ivory Coast, UAE`;

function countryNames(): string[] {
  const letters = Array.from({ length: 26 }, (_, at) => String.fromCharCode(65 + at));
  const codes = letters.flatMap((first) => letters.map((second) => first + second));
  return (['long', 'short'] as const).flatMap((style) => {
    const names = new Intl.DisplayNames('en', { type: 'region', style, fallback: 'none' });
    return codes.flatMap((code) => names.of(code)?.replace('&', 'and') ?? []);
  });
}

const keyOf = (name: string): number => textKey(tokenize(name.replace(/^the\s|\./gi, '')));

function kindsByName(): Map<number, string> {
  // Antarctica is in the runtime's list too, so the continents come last.
  const names = {
    countryRegion: [...countryNames(), ...COUNTRIES.split(',')],
    state: STATES.split(','),
    continent: CONTINENTS.split(','),
  };
  return new Map(Object.entries(names).flatMap(([kind, all]) => all.map((name) => [keyOf(name), kind])));
}

let kinds: Map<number, string> | undefined;

/** Any other place is taken for a city, since clients need one of LUIS's kinds. */
export const placeKind = (name: string): string => (kinds ??= kindsByName()).get(keyOf(name)) ?? 'city';
