import type { ReplyActivity } from '../../dialogs/message.js';
import type { Recognition } from '../../recognizers/recognizer.js';

/** What the Emulator's LUIS inspector shows. */
export function recognitionTrace({ text, intent, score, intents, entities }: Recognition): ReplyActivity {
  const byName = <Item>(item: (entity: (typeof entities)[number]) => Item): Record<string, Item[]> =>
    Object.fromEntries(
      entities.map(({ entity }) => [entity, entities.filter((found) => found.entity === entity).map(item)]),
    );
  const recognizerResult = {
    text,
    intents: Object.fromEntries(intents.map(({ intent, score }) => [intent, { score }])),
    entities: {
      ...byName(({ value }) => value),
      $instance: byName(({ entity, text, start, end, score }) => ({
        type: entity,
        text,
        startIndex: start,
        endIndex: end,
        score,
      })),
    },
  };
  const luisResult = {
    query: text,
    topScoringIntent: { intent, score },
    intents,
    entities: entities.map(({ entity, text, start, end, score }) => ({
      entity: text,
      type: entity,
      startIndex: start,
      endIndex: end - 1,
      score,
    })),
  };
  return {
    type: 'trace',
    name: 'LuisRecognizer',
    label: 'Luis Trace',
    valueType: 'https://www.luis.ai/schemas/trace',
    value: {
      recognizerResult,
      luisModel: { ModelID: 'turnwise' },
      luisOptions: { Staging: false },
      luisResult,
    },
  };
}

const asJson = (_key: string, value: unknown): unknown =>
  value instanceof Map || value instanceof Set
    ? [...value]
    : typeof value === 'bigint'
      ? String(value)
      : value;

/** What the Emulator's state inspector shows. */
export function stateTrace(state: { userState: object; conversationState: object }): ReplyActivity {
  return {
    type: 'trace',
    name: 'BotState',
    label: 'Bot State',
    valueType: 'https://www.botframework.com/schemas/botState',
    value: JSON.parse(JSON.stringify(state, asJson)),
  };
}
