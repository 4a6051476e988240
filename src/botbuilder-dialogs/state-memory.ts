import type { BotState, TurnContext } from 'botbuilder';
import type { Host } from '../../dialogs/engine/host.js';
import { decode, encode } from '../../dialogs/engine/values.js';
import { MisuseError } from '../../dialogs/errors.js';
import type { Remembered } from '../../dialogs/remembered.js';
import { checked } from '../../dialogs/schema-check.js';
import { toRecord } from '../turns/stored/format.js';
import { readValue, valueLabel } from '../turns/stored/value.js';

const propertyOf = ({ name }: Remembered<unknown>): string => `turnwise:${name}`;

/** Remembered values as properties of botbuilder's state, which the bot saves as it saves its own. */
export function stateMemory(
  context: TurnContext,
  states: { userState?: BotState; conversationState?: BotState },
): Pick<Host, 'read' | 'write'> {
  const stateOf = (remembered: Remembered<unknown>): BotState => {
    const setting = `${remembered.scope}State` as const;
    const state = states[setting];
    if (state) return state;
    throw new MisuseError(
      `${valueLabel(remembered)} has nowhere to be kept. Write new TurnwiseDialog(id, create, { ${setting} }).`,
    );
  };
  return {
    read: async (remembered) => {
      const record = await stateOf(remembered).createProperty<string>(propertyOf(remembered)).get(context);
      const stored =
        record === undefined ? structuredClone(remembered.initial) : decode(readValue(record, remembered));
      return checked(remembered.schema, stored, `${valueLabel(remembered)}, which is left as it is,`);
    },
    write: (remembered, given) => {
      const parsed = checked(remembered.schema, given, valueLabel(remembered));
      // The `read` before it has loaded the state.
      const properties = stateOf(remembered).get(context) as Record<string, unknown>;
      properties[propertyOf(remembered)] = toRecord({ value: encode(parsed, () => valueLabel(remembered)) });
      return parsed;
    },
  };
}
