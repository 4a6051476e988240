import { isDeepStrictEqual } from 'node:util';
import { isRecord } from '../../../recognizers/is-record.js';
import type { TestActivity } from '../activities.js';
import { buttonsOf, type Button } from '../cards.js';
import type { TestReply } from '../replies.js';
import { fits } from './wildcards.js';

/** What the bot sent in one exchange when it was recorded, and in the present run. */
export interface Pairing {
  recorded: TestReply[];
  actual?: TestReply[];
}

const offeredIn = (replies: TestReply[] = []): (Button & { card?: string })[] =>
  replies.flatMap(({ activity }) => buttonsOf(activity).map((button) => ({ ...button, card: activity.id })));

const dataOf = ({ action: { data } }: Button): Record<string, unknown> => (isRecord(data) ? data : {});

/**
 * A recorded click as it would be sent today. A button's data holds ids that differ in every run,
 * the question's among them, so the same button on this run's card gives its own.
 */
export function asOfThisRun(activity: TestActivity, earlier: Pairing[]): TestActivity {
  const { type, value, replyToId } = activity;
  const execute = type === 'invoke' && isRecord(value) && isRecord(value.action) ? value.action : undefined;
  const submitted = execute ? execute.data : value;
  if (!isRecord(submitted)) return activity;

  const carried = earlier.flatMap(({ recorded, actual }) => {
    const then = offeredIn(recorded);
    return then
      .filter(({ action }) => action.type === (execute ? 'Action.Execute' : 'Action.Submit'))
      .filter((button) =>
        Object.entries(dataOf(button)).every(([key, own]) => isDeepStrictEqual(own, submitted[key])),
      )
      .map((button) => {
        const twins = ({ title }: Button): boolean => fits(button.title, title);
        const now = offeredIn(actual).filter(twins)[then.filter(twins).indexOf(button)];
        return { button, now, size: Object.keys(dataOf(button)).length };
      });
  });
  const onItsCard = carried.filter(({ button }) => replyToId !== undefined && button.card === replyToId);
  // The button that accounts for most of the value, and of those the latest.
  const clicked = (onItsCard.length > 0 ? onItsCard : carried.filter(({ size }) => size > 0))
    .sort((a, b) => a.size - b.size)
    .at(-1);
  if (!clicked) return activity;
  const { button, now } = clicked;
  if (!now)
    throw new Error(`The recorded click is on the button ${JSON.stringify(button.title)}, which is gone.`);
  const inputs = Object.entries(submitted).filter(([key]) => !Object.hasOwn(dataOf(button), key));
  const data = { ...Object.fromEntries(inputs), ...dataOf(now) };
  return {
    ...activity,
    replyToId: replyToId === undefined ? undefined : now.card,
    value: execute ? { ...(value as object), action: { ...execute, data } } : data,
  };
}
