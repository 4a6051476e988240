import { DateTime } from 'luxon';
import { z } from 'zod';
import type { RecognizeOptions } from '../../../recognizers/recognizer.js';
import { translate } from '../../../recognizers/remote/luis-values.js';
import { dynamicLists, externalEntities, matchLists, withExternal } from './caller-entities.js';
import { rankIntents, toMentions, type App, type Mention } from './prediction.js';
import { isOn, parseBody, RequestError, requireParameter, type Request } from './request.js';

const question = z.object({
  query: z.string(),
  options: z
    .object({ datetimeReference: z.string().nullish(), preferExternalEntities: z.boolean().nullish() })
    .nullish(),
  dynamicLists: dynamicLists.nullish(),
  externalEntities: externalEntities.nullish(),
});

export async function predictV3(app: App, request: Request, signal: AbortSignal): Promise<object> {
  const asked: z.infer<typeof question> =
    request.body === undefined
      ? { query: requireParameter(request, 'query') }
      : parseBody(question, request.body);
  const { query, options } = asked;
  const result = await app.recognizer.recognize(query, { ...clockOf(options?.datetimeReference), signal });
  const found = [...result.entities, ...matchLists(asked.dynamicLists ?? [], query, app.definitions)];
  const mentions = withExternal(toMentions(found, app.definitions), asked, app.definitions);
  const intents = rankIntents(result).slice(0, isOn(request, 'show-all-intents') ? undefined : 1);
  return {
    query,
    prediction: {
      topIntent: result.intent,
      intents: Object.fromEntries(intents.map(({ intent, score }) => [intent, { score }])),
      entities: toTree(withoutParts(mentions), isOn(request, 'verbose')),
    },
  };
}

function clockOf(reference: string | null | undefined): RecognizeOptions {
  if (!reference) return {};
  // Without an offset it is the user's wall clock, which reading it as UTC leaves as it is.
  const time = DateTime.fromISO(reference, { zone: 'UTC', setZone: true });
  if (!time.isValid) throw new RequestError(400, 'datetimeReference must be an ISO 8601 time.');
  return { now: time.toJSDate(), timeZone: time.toFormat('ZZ') };
}

/** LUIS listed a composite's parts only inside it. A match inside any other parent was also listed on its own. */
function withoutParts(mentions: Mention[]): Mention[] {
  const parts = mentions.flatMap(({ kind, children = [] }) => (kind === 'composite' ? children : []));
  return mentions.filter(
    ({ type, start, end }) =>
      !parts.some((part) => part.type === type && part.start === start && part.end === end),
  );
}

function toTree(mentions: Mention[], verbose: boolean): object {
  const groups = new Map<string, Mention[]>();
  for (const mention of mentions.toSorted((a, b) => a.start - b.start)) {
    const key = mention.role ?? mention.entity;
    groups.set(key, [...(groups.get(key) ?? []), mention]);
  }
  const each = (show: (mention: Mention) => unknown): object =>
    Object.fromEntries([...groups].map(([key, group]) => [key, group.map(show)]));
  const values = each((mention) => valueOf(mention, verbose));
  return verbose && groups.size > 0 ? { ...values, $instance: each(instanceOf) } : values;
}

function valueOf({ children, kind, prebuilt, values, text, isExternal }: Mention, verbose: boolean): unknown {
  if (isExternal) return values[0];
  if (children) return toTree(children, verbose);
  if (kind === 'list') return values;
  if (prebuilt !== undefined) return translate('toV3', prebuilt, values[0]);
  return typeof values[0] === 'string' ? values[0] : text;
}

const extractors = {
  learned: { modelTypeId: 1, modelType: 'Entity Extractor' },
  prebuilt: { modelTypeId: 2, modelType: 'Prebuilt Entity Extractor' },
  hierarchical: { modelTypeId: 3, modelType: 'Hierarchical Entity Extractor' },
  composite: { modelTypeId: 4, modelType: 'Composite Entity Extractor' },
  list: { modelTypeId: 5, modelType: 'List Entity Extractor' },
  patternAny: { modelTypeId: 7, modelType: 'Pattern.Any Entity Extractor' },
  regex: { modelTypeId: 8, modelType: 'Regex Entity Extractor' },
};

function instanceOf({ role, type, text, start, end, score, kind, isExternal }: Mention): object {
  const recognitionSources = [isExternal ? 'externalEntities' : 'model'];
  return {
    role,
    type,
    text,
    startIndex: start,
    length: end - start,
    score,
    ...extractors[kind],
    recognitionSources,
  };
}
