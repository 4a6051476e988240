import type { ReplyActivity } from '../../dialogs/message.js';
import type { Entity, Recognition } from '../../recognizers/recognizer.js';

/** What the Emulator's LUIS inspector shows. */
export function recognitionTrace({ text, intent, score, intents, entities }: Recognition): ReplyActivity {
  // As LUIS does, it lists an entity under its role.
  const nameOf = ({ entity, role }: Entity): string => role ?? entity;
  const byName = <Item>(item: (entity: Entity) => Item): Record<string, Item[]> =>
    Object.fromEntries(
      entities
        .map(nameOf)
        .map((name) => [name, entities.filter((found) => nameOf(found) === name).map(item)]),
    );
  // The inspector takes the highest score here for the result. The whole ranking is in `luisResult`.
  const outranked = intents.filter((other) => other.intent !== intent && other.score < score);
  const recognizerResult = {
    text,
    intents: Object.fromEntries(
      [{ intent, score }, ...outranked].map(({ intent, score }) => [intent, { score }]),
    ),
    entities: {
      ...byName(({ value }) => value),
      $instance: byName(({ entity, role, text, start, end, score }) => ({
        type: entity,
        role,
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
    entities: entities.map(({ entity, role, text, start, end, score }) => ({
      entity: text,
      type: entity,
      role,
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
