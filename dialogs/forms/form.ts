import type { ZodType } from 'zod';
import { dialogFrom } from '../dialog-from.js';
import { Dialog, type DialogContext, type StepContext } from '../dialog.js';
import { askCard } from './ask-card.js';
import { askMissing } from './ask.js';
import { parse, type Definition } from './check.js';
import { fieldsOf } from './field.js';
import type { FieldOptions, FormOptions } from './options.js';
import { prefill, type Prefilled } from './prefill.js';
import { review } from './review.js';

export type { FieldOptions, FormOptions };

/** An entity's "tomorrow" counts from when it was said, which may be well before the turn. */
const timeOfMessage = dialogFrom(async (ctx) =>
  ctx.forwarded ? (await ctx.receive('message')).timestamp : undefined,
);

class Form<Result, Input> extends Dialog<Result> {
  override readonly version?: string | number;
  private readonly definition: Definition<Result>;

  constructor(
    schema: ZodType<Result>,
    private readonly options: FormOptions<Input>,
  ) {
    super();
    const { fields, title, confirm, version } = options;
    this.version = version;
    this.definition = { schema, fields: fieldsOf(schema, fields), title, confirm };
  }

  async run(ctx: DialogContext): Promise<Result> {
    const { definition, options } = this;
    const { fields } = definition;
    const said = options.recognition && (await ctx.forward('$said', timeOfMessage));
    // Recorded, so that a deploy cannot change which questions a conversation is asked, or how.
    const start = async ({ now }: StepContext): Promise<Prefilled & { card?: boolean }> => ({
      ...(await prefill(ctx, said ?? now, fields, options.known, options.recognition?.entities)),
      card: options.card,
    });
    const prefilled = await ctx.step('$known', start, { readOnly: true });
    if (!prefilled.card)
      return review(ctx, definition, await askMissing(ctx, fields, prefilled.answers, prefilled.refused));

    const { answers, complete } = await askCard(ctx, definition, prefilled);
    if (complete) {
      const parsed = await ctx.step('$result', () => parse(definition, answers, ctx.language), {
        readOnly: true,
      });
      if ('result' in parsed) return parsed.result;
    }
    return review(ctx, definition, await askMissing(ctx, fields, answers));
  }
}

/** A dialog that fills in a zod object: it asks for what is missing, then has the user confirm or change it. */
export function form<Result, Input extends object>(
  schema: ZodType<Result, Input>,
  options: FormOptions<NoInfer<Input>> = {},
): Dialog<Result> {
  return new Form(schema, options);
}
