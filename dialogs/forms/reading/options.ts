import type { Option } from '../../../recognizers/reader/options/names.js';
import { findingsOf, type Finding, type Reading } from '../../../recognizers/reader/reading.js';
import { phrase } from '../../../recognizers/reader/text/phrases.js';
import { tokenize } from '../../../recognizers/reader/text/tokens.js';
import { best, isOffered } from '../../prompts/answers/decide.js';
import type { Field } from '../field.js';
import type { Assigned } from './assign.js';
import { choosing, setting, type Edit } from './edits.js';
import { evidence } from './evidence.js';
import type { NameReader } from './names.js';
import type { Scene } from './scene.js';

type Mention = Finding<'option'>;

/** The choices of all the fields as one list, for the reader. */
export const optionsIn = ({ fields }: Scene): (Option<string | number> & { field: Field })[] =>
  fields.flatMap((field) => field.options.map((option) => ({ ...option, field })));

function listEdit(field: Field, mentions: Mention[], { tokens }: Reading, scene: Scene): Edit {
  const options = optionsIn(scene);
  const follows = (list: readonly string[], { start }: Mention): boolean =>
    tokens.some((_, at) => at < start && phrase(list, tokens, at));
  const removes = (mention: Mention): boolean => mention.negated ?? follows(scene.wording.clear, mention);
  const named = (some: Mention[]): unknown[] =>
    some.flatMap(({ fits }) => fits.map((index) => options[index]?.value));
  // "Add wifi" and "no meal" change the list that there is; "wifi and lounge" is a new one.
  const amends = mentions.every((mention) => removes(mention) || follows(scene.wording.add, mention));
  const kept = [...(amends ? [scene.values.get(field) ?? []].flat() : []), ...named(mentions)];
  const removed = named(mentions.filter(removes));
  return choosing(
    field,
    kept.filter((value) => !removed.includes(value)),
  );
}

/** Gives each choice that a sentence names to its field. */
export function assignOptions(reading: Reading, nameAt: NameReader, scene: Scene): Assigned[] {
  const options = optionsIn(scene);
  const byField = new Map<Field, Mention[]>();
  const unsure: Assigned[] = [];
  for (const mention of findingsOf(reading, 'option')) {
    const fitting = mention.fits.flatMap((index) => options[index] ?? []);
    const likeliest = best(
      fitting,
      ({ field }) => (evidence(mention, field, reading, [], scene) ?? 0) + Number(field === scene.asked),
    );
    const [{ field } = {}, rival] = likeliest;
    // The "first" of "the first date" is no cabin.
    const describesOther = nameAt(mention.end)?.fields.every(
      (other) => other !== field && other.kind !== 'number',
    );
    const offered = isOffered(field?.kind === 'multiChoice' ? { ...mention, negated: undefined } : mention);
    // Part of a name may be an everyday word, or another name: the "Canada" of "Air Canada".
    const typed = reading.tokens[mention.start];
    const opens = likeliest.some(({ label }) => tokenize(label)[0]?.text === typed?.text);
    const plain = mention.whole === true || (opens && (scene.atSummary === true || typed?.capital === true));
    if (!field || field.prompt || describesOther || !offered || !plain) continue;
    if (!rival) byField.set(field, [...(byField.get(field) ?? []), mention]);
    else if (likeliest.some((other) => other.field !== field))
      unsure.push({
        edits: likeliest.map((one) =>
          setting(one.field, one.field.kind === 'choice' ? one.value : [one.value]),
        ),
        sure: false,
        findings: [mention],
      });
  }

  const sure = [...byField].map(([field, findings]): Assigned => {
    if (field.kind === 'multiChoice')
      return { edits: [listEdit(field, findings, reading, scene)], sure: true, findings };
    const named = findings.flatMap(({ fits }) =>
      fits.map((index) => options[index]).filter((one) => one?.field === field),
    );
    const [value, other] = new Set(
      best(
        named.map((one) => one?.value),
        (one) => Number(one !== scene.values.get(field)),
      ),
    );
    const edit =
      other === undefined
        ? setting(field, value)
        : { name: field.name, problem: scene.context.wording.several };
    return { edits: [edit], sure: true, findings };
  });
  return [...sure, ...unsure];
}
