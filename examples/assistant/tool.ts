import { dialogFrom, type Dialog, type Handler, type ToolCall, type ToolDescription } from 'turnwise';
import { z } from 'zod';

/** A dialog that the model may call. It can ask the person questions, and its result goes back to the model. */
export interface Tool<Input = unknown> extends ToolDescription {
  schema: z.ZodType<Input>;
  run(...given: Parameters<Handler<Input>>): Promise<unknown>;
}

/** Gives `run` the type of its schema. */
export const tool = <Input>(definition: Tool<Input>): Tool => definition;

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined; // Which no schema accepts.
  }
}

/** Runs a call of the model's. A call that makes no sense is explained to the model, which can then try again. */
export const useTool = (tools: Record<string, Tool>, call: ToolCall): Dialog<string> =>
  dialogFrom(async (ctx) => {
    const called = Object.hasOwn(tools, call.name) ? tools[call.name] : undefined;
    if (!called) return JSON.stringify({ error: `There is no tool named ${call.name}.` });
    const input = called.schema.safeParse(parseJson(call.arguments));
    if (!input.success) return JSON.stringify({ error: z.prettifyError(input.error) });
    return JSON.stringify(await called.run(ctx, input.data));
  });
