import { FixedOffsetZone } from 'luxon';
import { z } from 'zod';
import { translate } from '../../../recognizers/remote/luis-values.js';
import { isLearned, rankIntents, toMentions, type App, type Mention } from './prediction.js';
import { isOn, parseBody, RequestError, requireParameter, type Request } from './request.js';

export async function predictV2(app: App, request: Request, signal: AbortSignal): Promise<object> {
  const query = request.body === undefined ? requireParameter(request, 'q') : textOf(request.body);
  const result = await app.recognizer.recognize(query, { timeZone: timeZoneOf(request), signal });
  const intents = rankIntents(result);
  const mentions = flatten(toMentions(result.entities, app.definitions));
  const compositeEntities = mentions.flatMap((parent) => {
    const children = parent.children?.map((child) => ({ type: child.type, value: wordsOf(child) }));
    return children ? [{ parentType: parent.type, value: wordsOf(parent), children }] : [];
  });
  return {
    query,
    topScoringIntent: intents[0],
    intents: isOn(request, 'verbose') ? intents : undefined,
    entities: mentions.map((mention) => ({
      entity: wordsOf(mention),
      type: mention.type,
      startIndex: mention.start,
      endIndex: mention.end - 1,
      score: mention.score,
      resolution: resolutionOf(mention),
      role: roleOf(mention),
    })),
    compositeEntities: compositeEntities.length ? compositeEntities : undefined,
  };
}

/** The SDKs send a JSON string; LUIS took bare text too. */
function textOf(body: string): string {
  return /^\s*".*"\s*$/s.test(body) ? parseBody(z.string(), body) : body;
}

function timeZoneOf({ query }: Request): string {
  const minutes = Number(query.get('timezoneoffset') ?? 0);
  if (Math.abs(minutes) <= 18 * 60)
    return FixedOffsetZone.instance(Math.round(minutes)).formatOffset(0, 'short');
  throw new RequestError(400, 'timezoneOffset must be a number of minutes from -1080 to 1080.');
}

/** botbuilder takes a composite's children off the list, and fails if one of them is a composite still to come. */
const innermostFirst = (mention: Mention): Mention[] => [
  ...(mention.children ?? []).flatMap(innermostFirst),
  mention,
];

/** A rule's match inside a parent is found twice, as a child and on its own; v2 lists it once. */
function flatten(mentions: Mention[]): Mention[] {
  const all = mentions.flatMap(innermostFirst);
  const keys = all.map((mention) =>
    JSON.stringify([mention.type, roleOf(mention), mention.start, mention.end]),
  );
  return all.filter((_, index) => keys.indexOf(keys[index] ?? '') === index);
}

/** A prebuilt entity's type must start with `builtin`, which leaves the role to carry a name of its own. */
function roleOf({ role, kind, prebuilt, entity }: Mention): string | undefined {
  if (role !== undefined) return role;
  if (kind === 'patternAny') return '';
  return kind === 'prebuilt' && prebuilt !== entity ? entity : undefined;
}

/** Bots written for v2 compare against lower case, and expect a learned entity's punctuation to be spaced out. */
function wordsOf({ text, kind }: Mention): string {
  const words = text.toLowerCase();
  return isLearned(kind)
    ? words
        .replace(/[!-/:-@[-^`{-~]/g, ' $& ')
        .replace(/\s+/g, ' ')
        .trim()
    : words;
}

function resolutionOf({ kind, prebuilt, values, text }: Mention): unknown {
  if (kind === 'list') return { values };
  if (prebuilt === undefined || prebuilt === 'geographyV2') return undefined;
  const resolution = translate('toV2', prebuilt, values[0]);
  return resolution === text ? undefined : resolution;
}
