// Reads the traces that the bot sends for the Emulator's inspectors. Middleware may send others like them.
/** @import { Activity, LuisTrace, Recognition, State } from './types.js' */

/** @param {Activity} trace @returns {Recognition | undefined} */
export function recognitionIn({ valueType, value }) {
  if (valueType !== 'https://www.luis.ai/schemas/trace' || !value) return undefined;
  const { recognizerResult = {}, luisResult } = /** @type {LuisTrace} */ (value);
  const { text = '', intents = {}, entities } = recognizerResult;
  const scored =
    luisResult?.intents ?? Object.entries(intents).map(([intent, { score }]) => ({ intent, score }));
  const ranked = [...scored].sort((a, b) => b.score - a.score);
  return {
    text,
    intent: luisResult?.topScoringIntent?.intent ?? ranked[0]?.intent ?? 'None',
    intents: ranked.slice(0, 5),
    entities: Object.entries(entities?.$instance ?? {})
      .flatMap(([name, found]) =>
        found.map(({ type, role, text, startIndex: start, endIndex: end, score }, index) => {
          const entity = role && type ? `${type}:${role}` : name;
          return { entity, text, start, end, score, value: entities?.[name]?.[index] };
        }),
      )
      .sort((a, b) => a.start - b.start || b.end - a.end),
  };
}

/** @param {Activity} trace @returns {State | undefined} */
export function stateIn({ valueType, value }) {
  if (valueType !== 'https://www.botframework.com/schemas/botState') return undefined;
  const state = /** @type {Partial<State> | undefined} */ (value);
  return Array.isArray(state?.conversationState?.stack) ? /** @type {State} */ (state) : undefined;
}
