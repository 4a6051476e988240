import { z } from 'zod';
import { isRecord } from '../../is-record.js';
import { lineOf, parseJson } from '../../models/json/parse-json.js';
import { check, listOf } from '../../models/json/shapes.js';
import { ModelError } from '../../models/model-error.js';
import { faqPairsIn, field } from '../../models/other-formats.js';
import type { Pairs, Prompt } from './pairs.js';

/** The services write `qnaId` in one export and `QnaId` in the next. */
const inAnyCase = <Shape extends z.ZodRawShape>(shape: Shape): z.ZodType<z.infer<z.ZodObject<Shape>>> =>
  z.preprocess(
    (value) =>
      isRecord(value) ? Object.fromEntries(Object.keys(shape).map((key) => [key, field(value, key)])) : value,
    z.object(shape),
  );

const scalar = z.union([z.string(), z.number(), z.boolean()]).transform(String);

export const prompts: z.ZodType<Prompt[]> = listOf(
  inAnyCase({ displayOrder: z.coerce.number().nullish(), qnaId: scalar, displayText: z.string().nullish() }),
).transform((all) =>
  all
    .toSorted((a, b) => (a.displayOrder ?? 0) - (b.displayOrder ?? 0))
    .map(({ qnaId, displayText }) => ({ text: displayText ?? '', target: qnaId })),
);

export const metadata: z.ZodType<Record<string, string>> = z.union([
  listOf(inAnyCase({ name: z.string(), value: scalar })).transform((all) =>
    Object.fromEntries(all.map(({ name, value }) => [name, value])),
  ),
  // `z.record` would refuse the symbol under which our parser keeps an object's line.
  z
    .custom<Record<string, unknown>>(isRecord)
    .transform((all) => Object.fromEntries(Object.entries(all)))
    .pipe(z.record(z.string(), scalar)),
]);

/** QnA Maker calls it `context`, and question answering `dialog`. */
const context = inAnyCase({ isContextOnly: z.boolean().nullish(), prompts }).nullish();

const pair = inAnyCase({
  id: scalar.nullish(),
  questions: z.array(z.string()),
  answer: z.string().nullish(),
  metadata,
  context,
  dialog: context,
});

const synonyms = listOf(inAnyCase({ alterations: z.array(z.string()) }));

/** A knowledge base from QnA Maker's API or tools, or a project from Azure's question answering. */
export async function readFaqJson(pairs: Pairs, file: string, text: string): Promise<void> {
  const json = await parseJson(pairs.reading, file, text);
  const list = faqPairsIn(json);
  if (!list)
    throw new ModelError(
      { file },
      'not a FAQ: expected pairs under "qnaDocuments", "qnaList" or "assets.qnas"',
    );
  for (const item of list) {
    const place = { file, line: lineOf(item) };
    const { id, questions, answer, ...rest } = check(place, 'pair', pair, item);
    const { isContextOnly, prompts = [] } = rest.context ?? rest.dialog ?? {};
    pairs.add({
      place,
      id: id ?? undefined,
      questions,
      answer: answer ?? '',
      prompts,
      contextOnly: isContextOnly ?? false,
      metadata: rest.metadata,
    });
    await pairs.reading.pause();
  }
  const groups = field(field(json, 'assets'), 'synonyms') ?? field(json, 'wordAlterations');
  for (const { alterations } of check({ file }, 'synonyms', synonyms, groups))
    pairs.synonyms.push(alterations);
}
