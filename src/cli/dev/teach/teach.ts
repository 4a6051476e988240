// A lesson becomes one more line at the end of its intent's section. The edit is made in memory first, and the whole
// model is read again with it: only if the sentence then stands under that intent, and under no other, is a file
// written. Lines that already hold the sentence are shown to the person, who has to send them back to have them go.

import { relative } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { textKey } from '../../../../recognizers/local/intents/known-texts.js';
import { tokenize } from '../../../../recognizers/local/text/tokenize.js';
import { parseExample } from '../../../../recognizers/models/lu/example.js';
import type { Block } from '../../../../recognizers/models/lu/parse-lu.js';
import { type Place, quote } from '../../../../recognizers/models/model-error.js';
import { Reading } from '../../../../recognizers/models/reading.js';
import { HttpError } from '../../../host/http-error.js';
import { choicesOf } from './choices.js';
import { type Edit, editLines } from './edit-lines.js';
import { exampleLine, type Mark, nameOf } from './example-line.js';
import { type LuModel, type ModelSource, readLuModel } from './lu-model.js';
import { type Change, isOwnFile, saveChanges } from './own-files.js';

/** A line of a model, with its file named from the project's folder. */
export interface Standing {
  file: string;
  line: number;
  intent: string;
  example: string;
}

interface Lesson {
  text: string;
  intent: string;
  marks: Mark[];
  /** The lines of an earlier `conflict`, which may go. */
  replace?: Standing[];
}

type Outcome =
  | { outcome: 'added'; added: Standing; removed: Standing[] }
  | { outcome: 'known' | 'conflict'; standing: Standing[] };

/** As the recognizer tells sentences apart: not by case, accents or punctuation. */
const sentenceKey = (text: string): number => textKey(tokenize(text));

export async function teach(project: string, source: ModelSource, lesson: Lesson): Promise<Outcome> {
  const lu = await readLuModel(source);
  if (!lu)
    throw new HttpError(422, `Only .lu files can be taught, and ${relative(project, source.path)} is none.`);
  checkLesson(lu, lesson);
  const { intent } = lesson;
  const example = exampleLine(lesson.text, lesson.marks);
  const key = sentenceKey(lesson.text);
  const shown = ({ file, line = 0 }: Place): Pick<Standing, 'file' | 'line'> => ({
    file: relative(project, file),
    line,
  });

  const twins = await linesWith(lu, key);
  const standing = twins.map(({ place, ...rest }) => ({ ...shown(place), ...rest }));
  const isKnown =
    standing.every((each) => each.intent === intent) && standing.some((each) => each.example === example);
  if (isKnown) return { outcome: 'known', standing };

  const own = new Set<string>();
  for (const file of lu.files.keys()) if (await isOwnFile(project, file)) own.add(file);
  const foreign = twins.find(({ place }) => !own.has(place.file));
  if (foreign) throw cannotMove(shown(foreign.place), foreign.intent, "that file is not the project's own");
  if (!isDeepStrictEqual(standing, lesson.replace ?? []) && standing.length > 0)
    return { outcome: 'conflict', standing };

  // The addition is written first, so that a failure between two files loses no example.
  const { file, add } = placeFor(lu, own, intent, example);
  const edits = new Map<string, Edit>([[file, { add, remove: [] }]]);
  for (const { place } of twins) {
    const edit = edits.get(place.file) ?? { remove: [] };
    edits.set(place.file, { ...edit, remove: [...edit.remove, place.line ?? 0] });
  }
  const changes: Change[] = [];
  for (const [path, edit] of edits) {
    const [name, before = Buffer.alloc(0)] = [relative(project, path), lu.files.get(path)?.bytes];
    changes.push({ file: path, name, before, after: await editLines(name, before, edit) });
  }

  const taught = await readLuModel(source, new Map(changes.map((change) => [change.file, change.after])));
  const found = taught?.utterances.filter(({ text }) => sentenceKey(text) === key) ?? [];
  const rival = found.find((each) => each.intent !== intent);
  if (rival) {
    // Its line in the file as it stays, not as it would have been.
    const { place } = lu.utterances.find((each) => each.text === rival.text) ?? rival;
    throw cannotMove(shown(place), rival.intent, 'it comes there by a link, or from no .lu file');
  }
  const added = found.find(({ place }) => place.file === file);
  if (!added) throw new HttpError(422, `The model takes no examples from ${relative(project, file)}.`);
  await saveChanges(changes);
  return { outcome: 'added', added: { ...shown(added.place), intent, example }, removed: standing };
}

function checkLesson({ model }: LuModel, { text, intent, marks }: Lesson): void {
  if (tokenize(text).length === 0) throw new HttpError(400, 'The sentence is empty.');
  const { intents, entities } = choicesOf(model);
  if (!intents.includes(intent)) throw new HttpError(400, `The model has no intent ${quote(intent)}.`);
  const unknown = marks.map(nameOf).find((name) => !entities.some((each) => each.name === name));
  if (unknown !== undefined) throw new HttpError(400, `The model has no entity ${quote(unknown)} to mark.`);
}

const cannotMove = ({ file, line }: Place, intent: string, reason: string): HttpError =>
  new HttpError(
    409,
    `The sentence stands under ${quote(intent)} at ${file}:${line ?? 1}, and ${reason}. Remove it there first.`,
  );

/** From the sections, since the model keeps only the first of two equal lines. */
async function linesWith(
  lu: LuModel,
  key: number,
): Promise<{ place: Place; intent: string; example: string }[]> {
  const pacing = new Reading(undefined);
  const lines = [];
  for (const { text: intent, items } of lu.sections) {
    for (const { text: example, place } of items) {
      const { text, isPattern } = parseExample(example, place);
      if (!isPattern && sentenceKey(text) === key) lines.push({ place, intent, example });
      await pacing.pause();
    }
  }
  return lines;
}

/** An intent without a section in the project's own files, as `None` may be, gets one after the last. */
function placeFor(
  lu: LuModel,
  own: Set<string>,
  intent: string,
  example: string,
): { file: string; add: Edit['add'] } {
  const endOf = (section?: Block): number | undefined => (section?.items.at(-1) ?? section)?.place.line;
  const section = lu.sections.find(({ text, place }) => text === intent && own.has(place.file));
  if (section) {
    const { file } = section.place;
    const after = endOf(section) ?? 0;
    const bullet = /^[ \t]*[-*+]/.exec(lu.files.get(file)?.text.split('\n')[after - 1] ?? '')?.[0] ?? '-';
    return { file, add: { after, lines: [`${bullet} ${example}`] } };
  }
  const [file] = own;
  if (file === undefined)
    throw new HttpError(422, "None of the model's files is in the project's own folder.");
  const after = endOf(lu.sections.findLast(({ place }) => place.file === file));
  return { file, add: { after, lines: ['', `# ${intent}`, `- ${example}`] } };
}
