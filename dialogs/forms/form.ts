import type { ZodType } from 'zod';
import type { Entity, Recognizer } from '../../recognizers/recognizer.js';
import { dialogFrom } from '../dialog-from.js';
import { Dialog, type DialogContext } from '../dialog.js';
import type { StepContext } from '../step.js';
import { askCard } from './ask-card.js';
import { parse, type Definition } from './check.js';
import { fieldsOf } from './field.js';
import { askMissing } from './fill.js';
import type { FieldOptions, FormOptions } from './options.js';
import { prefill, type Prefilled } from './prefill.js';
import { entitiesIn } from './recognize.js';
import { review } from './review.js';

export type { FieldOptions, FormOptions };

/** An entity's "tomorrow" counts from when it was said, which may be well before the turn. */
const timeOfMessage = dialogFrom(async (ctx) =>
  ctx.forwarded ? (await ctx.receive('message')).timestamp : undefined,
);

const recognitionOfMessage = (recognizer: Recognizer): Dialog<{ text: string; entities: Entity[] }> =>
  dialogFrom(async (ctx) => ({
    text: (await ctx.receive('message')).text,
    entities: await entitiesIn(ctx, recognizer),
  }));

class Form<Result, Input> extends Dialog<Result> {
  override readonly version?: string | number;
  private readonly definition: Definition<Result>;

  constructor(
    schema: ZodType<Result>,
    private readonly options: FormOptions<Input>,
  ) {
    super();
    const { fields, title, confirm, version, recognizer } = options;
    this.version = version;
    this.definition = { schema, fields: fieldsOf(schema, fields), title, confirm, recognizer };
  }

  async run(ctx: DialogContext): Promise<Result> {
    const { definition, options } = this;
    const { known, recognizer, card, summary = true } = options;
    const recognition =
      options.recognition ??
      (recognizer && ctx.forwarded
        ? await ctx.forward('$opening', recognitionOfMessage(recognizer))
        : undefined);
    const said = recognition && (await ctx.forward('$said', timeOfMessage));
    // Recorded, so that a deploy cannot change which questions a conversation is asked, or how.
    const start = async ({ now }: StepContext): Promise<Prefilled & { card?: boolean }> => ({
      ...(await prefill(ctx, said ?? now, definition, { known, recognition })),
      card,
    });
    const prefilled = await ctx.step('$known', start, { readOnly: true });
    const submitted = prefilled.card ? await askCard(ctx, definition, prefilled) : undefined;
    const answers = await askMissing(
      ctx,
      definition,
      (submitted ?? prefilled).answers,
      submitted ? undefined : prefilled.refused,
    );

    // A card that held every field has taken the summary's place.
    if (submitted?.complete || !summary) {
      const parsed = await ctx.step('$result', () => parse(definition, answers, ctx.language), {
        readOnly: true,
      });
      if ('result' in parsed) return parsed.result;
    }
    return review(ctx, definition, answers);
  }
}

/** A dialog that fills in a zod object: it asks for what is missing, then has the user confirm or change it. */
export function form<Result, Input extends object>(
  schema: ZodType<Result, Input>,
  options: FormOptions<NoInfer<Input>> = {},
): Dialog<Result> {
  return new Form(schema, options);
}
