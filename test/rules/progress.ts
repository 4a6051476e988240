// A bot that did nothing would break none of the rules. These checks say what it must do.
import { isTask, placeOf, samePlace } from './history.js';
import type { Model } from './model.js';
import { isEffect, type Program } from './program.js';
import { wentAstray, type Check } from './rules.js';

export const cleanUpFinishes: Check = function* (model) {
  const { acts, stops } = model.history;
  // An older process may unwind, and then leave the turn. What counts is the replay of the one that takes it up.
  const unwound = model.history.unwound.filter(({ run, at, release }) => {
    const stop = stops.find((other) => other.run === run && other.at > at);
    return !stop || stop.release <= release;
  });
  const undone = acts.filter(({ type, outcome }) => type === 'undo' && outcome === 'finished');
  // After a deploy the question may no longer stand in the same blocks.
  const cancelled = model.messages.flatMap(({ text, facing }) => {
    if (text !== 'cancel' || !facing?.question || model.deployed) return [];
    const { run, slot } = facing.question;
    return model
      .visits(run, 0)
      .flatMap((visit) => (visit.slot === slot ? visit.guards.map((slot) => ({ run, slot })) : []));
  });
  for (const place of [...unwound, ...cancelled])
    if (!undone.some((act) => samePlace(act, place))) yield `The undo of ${placeOf(place)} did not finish.`;
};

/** The code, but for the text of the questions that have a name to themselves. */
const shapeOf = ({ version, root, task }: Program) =>
  JSON.stringify([version, root, task], (_, value) =>
    value?.type === 'question' && !value.sharesName ? { ...value, wording: 0 } : value,
  );

/** Past this many open questions of tasks, the oldest makes way in silence. */
const MOST_TASK_QUESTIONS = 20;

export const stopsHaveAReason: Check = function* ({ history, effects, messages }) {
  const { stops, releases, lines } = history;
  for (const { run, at, error } of stops) {
    const stop = `${run ?? 'The root'} was stopped by a ${error}`;
    if (error === 'CancelledError') {
      const begun = history.begun.filter((task) => task.at < at);
      if (isTask(run ?? '') && begun.length > MOST_TASK_QUESTIONS) continue;
      if (!messages.some((message) => message.at < at && message.text === 'cancel')) yield `${stop} unasked.`;
    } else if (error === 'DialogChangedError') {
      // A menu's earlier rounds are part of its past.
      const isOwn = (other: string) => other === run || (!isTask(other) && (!run || releases[0]!.menu));
      if (!effects.some((effect) => effect.at < at && isOwn(effect.run))) yield `${stop} before any effect.`;
      if (new Set(releases.filter((release) => release.at < at).map(shapeOf)).size === 1)
        yield `${stop}, though its code was at most reworded.`;
    } else yield `${stop}.`;
    // Between requests the person has nothing to lose, and a new root takes their message.
    if (run !== undefined && !lines.some((line) => line.at > at && !line.question && !line.ends))
      yield `${stop}, and nobody was told.`;
  }
  for (const line of history.errorsLogged) if (!line.includes('DialogChangedError')) yield `Logged: ${line}`;
};

export const everythingIsDealtWith: Check = function* (model) {
  const { lines, stops, releases, acts } = model.history;
  if (lines.at(-1)?.question) yield `The questions never end: ${lines.at(-1)!.text}`;
  // A "cancel" that aborts a step is answered in that step's turn.
  for (const { id, facing, early, text } of model.messages.filter(({ text }) => text !== 'cancel')) {
    if (!lines.some(({ replyTo }) => replyTo === id)) yield `${id} got no reply.`;
    if (facing && !facing.question && !early && !model.runs.includes(id))
      yield `${id}, "${text}", opened nothing.`;
  }
  for (const run of model.runs) {
    // Code that returns without coming to an effect that it has had is stopped after its last line.
    const returnedAt = acts.find((act) => act.run === run && act.slot === 'end')?.at ?? Infinity;
    const isRefused = lines.find(({ at }) => at > returnedAt)?.text.includes('lost track') ?? false;
    const ended =
      isRefused || lines.some(({ ends }) => ends === run) || stops.some((stop) => stop.run === run);
    // A root with a new version may end or start again before its code learns which run it was.
    if (!ended && (isTask(run) || releases.at(-1)!.version === 0)) yield `${run} never ended.`;
  }
};

function* departures(model: Model, run: string) {
  const visits = model.visits(run, 0);
  const finished = model.history.lines.some(({ ends }) => ends === run);
  const compared = {
    // A task that comes between has the open question repeated.
    asked: [
      model.questionsOf(run).filter(({ slot }, index, all) => slot !== all[index - 1]?.slot),
      visits.filter(({ node }) => node.type === 'question'),
    ],
    did: [
      model.effects.filter((effect) => effect.run === run && effect.type !== 'undo'),
      visits.filter(({ node }) => isEffect(node)),
    ],
  };
  for (const [verb, lists] of Object.entries(compared)) {
    const [found = [], all = []] = lists.map((list) => list.map(({ slot }) => slot));
    const expected = finished ? all : all.slice(0, found.length);
    if (found.join() !== expected.join()) yield `${run} ${verb} [${found.join()}], not [${expected.join()}].`;
  }
}

export const withoutADeployTheCodeIsFollowed: Check = function* (model) {
  if (model.deployed) return;
  for (const run of model.runs) yield* departures(model, run);
  for (const message of model.messages)
    if (!message.early && wentAstray(model, message))
      yield `${message.id} did not go to ${message.facing!.text}`;
};
