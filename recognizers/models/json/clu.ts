import { z } from 'zod';
import { isRecord } from '../../is-record.js';
import type { Draft } from '../draft.js';
import { ModelError, quote } from '../model-error.js';
import { listOf, Section } from './shapes.js';

const text = z.string().nullish();
/** The first preview said `name` or `entityName` where later versions say `category`. */
const categorized = <Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodType<{ category: string } & z.infer<z.ZodObject<Shape>>> =>
  z.preprocess(
    (value) =>
      isRecord(value) ? { ...value, category: value.category ?? value.name ?? value.entityName } : value,
    z.object({ category: z.string() }).and(z.object(shape)),
  );

const sublist = z.object({ listKey: z.string(), synonyms: listOf(z.object({ values: listOf(z.string()) })) });
const intent = categorized({ orchestration: z.unknown().optional() });
const entity = categorized({
  compositionSetting: text,
  requiredComponents: listOf(z.string()),
  list: z.object({ sublists: listOf(sublist) }).nullish(),
  prebuilts: listOf(categorized({})),
  regex: z.object({ expressions: listOf(z.object({ regexPattern: z.string() })) }).nullish(),
});
const utterance = z.object({
  text: z.string(),
  intent: z.string(),
  language: text,
  dataset: text,
  entities: listOf(categorized({ offset: z.int(), length: z.int() })),
});
const metadata = z.object({
  projectKind: text,
  language: text,
  settings: z.object({ confidenceThreshold: z.number().nullish() }).nullish(),
});

/** A project exported from Conversational Language Understanding. */
export async function readClu(draft: Draft, project: Section): Promise<void> {
  const { reading, entities } = draft;
  const { projectKind, language, settings } = project.get('metadata', metadata.nullish()) ?? {};
  if (projectKind && !/^(conversation|orchestration)/i.test(projectKind)) {
    throw new ModelError(
      project.place,
      `a ${quote(projectKind)} project has no intents: only conversation projects can be read`,
    );
  }
  if (settings?.confidenceThreshold) {
    reading.warn(project.place, "the confidenceThreshold was chosen for CLU's scores, and is ignored");
  }
  draft.culture = language ?? undefined;

  const assets = new Section(
    reading,
    project.place.file,
    project.get('assets', z.custom<Record<string, unknown>>(isRecord, 'expected an object')),
  );
  await assets.each('intents', intent, ({ category, orchestration }, place) => {
    draft.addIntent(place, category);
    if (orchestration)
      reading.warn(
        place,
        `the intent ${quote(category)} routes to another project, whose examples are not in this file`,
      );
  });
  await assets.each('entities', entity, (item, place) => {
    const declared = entities.declare(place, item.category);
    for (const { listKey, synonyms } of item.list?.sublists ?? []) {
      declared.addItem(
        listKey,
        synonyms.flatMap(({ values }) => values),
      );
    }
    for (const { category } of item.prebuilts) entities.addPrebuilt(place, declared, category);
    for (const { regexPattern } of item.regex?.expressions ?? [])
      entities.addRegex(place, declared, regexPattern);
    const hasRules = Boolean(declared.items) || declared.prebuilts.size + declared.regexes.size > 0;
    if (
      hasRules &&
      (item.requiredComponents.length > 0 || item.compositionSetting === 'requireExactOverlap')
    ) {
      reading.warn(
        place,
        `the components of ${quote(item.category)} cannot be required: any one of them finds it`,
      );
    }
  });
  const unit = project.get('stringIndexType', text) ?? undefined;
  for (const key of ['utterances', 'examples']) await readCluUtterances(draft, assets, key, unit);
  assets.warnOfUnread(['projectKind']);
  project.warnOfUnread(['projectFileVersion', 'api-version']);
}

export async function readCluUtterances(
  draft: Draft,
  assets: Section,
  key: string,
  unit = 'Utf16CodeUnit',
): Promise<void> {
  await assets.each(key, utterance, (item, place) => {
    draft.culture ??= item.language ?? undefined;
    if (item.dataset?.toLowerCase() === 'test')
      draft.reading.warn(place, 'utterances of the Test set are read like the others');
    const toUtf16 = offsetsIn(item.text, unit);
    const entities = item.entities.map(({ category, offset, length }) => {
      draft.entities.declare(place, category).learned = true;
      return { entity: category, start: toUtf16(offset), end: toUtf16(offset + length) };
    });
    draft.addUtterance(place, { text: item.text, intent: item.intent, entities });
  });
}

const graphemes = new Intl.Segmenter();

function offsetsIn(source: string, unit: string): (offset: number) => number {
  if (!/^(UnicodeCodePoint|TextElement)/i.test(unit)) return (offset) => offset;
  const characters = /^Unicode/i.test(unit) ? source.matchAll(/./gsu) : graphemes.segment(source);
  const starts = [...Array.from<{ index: number }>(characters).map(({ index }) => index), source.length];
  return (offset) => starts[offset] ?? -1;
}
