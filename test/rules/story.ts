import { placeOf, type History } from './history.js';
import { print } from './program.js';

/** A history in order of time, for a person who has to find out what went wrong. */
export function storyOf({ releases, said, lines, acts, begun, stops }: History) {
  const told = <Event extends { at: number }>(events: Event[], tell: (event: Event) => string) =>
    events.map((event) => ({ at: event.at, text: tell(event) }));
  return [
    ...told(releases, print),
    ...told(said, ({ id, text, via }) => `  person (${id}, to release ${via}): ${text}`),
    ...told(lines, ({ text, replyTo }) => `  bot (${replyTo ?? 'unprompted'}): ${text.replace(/\s+/g, ' ')}`),
    ...told(begun, ({ run }) => `    ${run} begins`),
    ...told(stops, ({ run, release, error }) => `    release ${release}: ${error} ends ${run ?? 'the root'}`),
    ...told(acts, (act) => {
      const inputs = act.inputs.map(({ slot, value }) => `${slot}=${value}`).join(' ');
      return `    release ${act.release}: ${act.type} ${placeOf(act)} [${inputs}] ${act.outcome ?? ''}`;
    }),
  ]
    .sort((one, other) => one.at - other.at)
    .map(({ text }) => text)
    .join('\n');
}
