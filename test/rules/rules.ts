// What replay may never do. Each check yields a sentence for every violation that it finds.
import { isTask, placeOf, samePlace, type Act, type Answer, type Place } from './history.js';
import type { Message, Model } from './model.js';
import { nameOf } from './program.js';

export type Check = (model: Model) => Iterable<string>;

const valuesOf = ({ inputs }: Act) => inputs.map(({ slot, value }) => `${slot}=${value}`).join(' ');

export const thePastIsFixed: Check = function* (model) {
  const { effects, history } = model;
  /** Whether this release has an effect that is already done further on. */
  function liesInThePast(place: Place & { at: number; release: number }) {
    const visits = model.visits(place.run, place.release);
    const slots = visits.map(({ slot }) => slot);
    const later = slots.slice(slots.indexOf(place.slot) + 1);
    // Code that has come to something which followed an effect has passed it. Only a look ahead could tell that a deploy
    // has moved that effect further on, and not removed it. Replay knows a place by its name.
    const wasPassed = (effect: Act) =>
      [...history.reached, ...history.acts].some((met) => {
        if (met.run !== place.run || met.at < effect.at || met.at > place.at) return false;
        const then = model.visits(place.run, met.release);
        const index = then.findIndex(({ slot }) => slot === met.slot);
        if (index <= then.findIndex(({ slot }) => slot === effect.slot)) return false;
        const name = nameOf(then[index]!.node);
        return visits.slice(0, slots.indexOf(effect.slot)).some(({ node }) => nameOf(node) === name);
      });
    return effects.some(
      (effect) =>
        effect.run === place.run && effect.at < place.at && later.includes(effect.slot) && !wasPassed(effect),
    );
  }

  for (const effect of effects) {
    if (effects.find((other) => samePlace(other, effect)) !== effect)
      yield `${placeOf(effect)} took effect twice.`;
    else if (effect.type !== 'undo' && liesInThePast(effect))
      yield `${placeOf(effect)} ran before a finished effect.`;

    for (const answer of effect.inputs) {
      const source = model.sourceOf(answer, effect.at);
      if (
        source &&
        model.questionsOf(answer.run, source.message.turn).some(({ slot }) => slot === answer.slot)
      )
        yield `${placeOf(answer)} was asked again, though ${effect.slot} used its answer.`;
      const differs = (other: Answer) => samePlace(other, answer) && other.value !== answer.value;
      if (history.acts.some(({ at, inputs }) => at > effect.at && inputs.some(differs)))
        yield `${placeOf(answer)} changed its answer after ${effect.slot} used it.`;
    }
  }
  for (const { run } of history.begun)
    if (history.begun.filter((other) => other.run === run).length > 1) yield `${run} began twice.`;

  // Inserting a question stays free, since that reopens nothing. A confirmation there would come too late.
  for (const question of model.runs.flatMap((run) => model.questionsOf(run))) {
    if (question.kind !== 'confirm') continue;
    const reached = history.reached.filter((other) => samePlace(other, question) && other.at < question.at);
    if (reached.every(liesInThePast)) yield `${placeOf(question)} was first asked before a finished effect.`;
  }
};

export const aKeyStandsForOneEffect: Check = function* ({ history }) {
  const keyed = history.acts.filter(({ key }) => key !== undefined);
  for (const act of keyed) {
    const first = keyed.find(({ key }) => key === act.key)!;
    if (!samePlace(first, act)) yield `${placeOf(act)} got the key of ${placeOf(first)}.`;
    // A read-only step of a turn that is left runs again, in the other release's code.
    else if (
      valuesOf(first) !== valuesOf(act) &&
      (act.type !== 'read-only step' || act.release === first.release)
    )
      yield `${placeOf(act)} had one key for "${valuesOf(first)}" and for "${valuesOf(act)}".`;
    const previous = keyed.findLast((other) => other.at < act.at && samePlace(other, act));
    if (previous?.outcome === 'failed' && previous.key !== act.key)
      yield `${placeOf(act)} was retried under a new key.`;
  }
};

export const aYesIsConsentToWhatWasShown: Check = function* (model) {
  for (const { act, answer } of model.freshUses()) {
    const yes = answer.kind === 'confirm' && answer.value === 'yes' && model.sourceOf(answer, act.at);
    if (!yes) continue;
    if (yes.shown.text !== answer.text)
      yield `${act.slot} took a yes to ${yes.shown.text} for one to ${answer.text}`;
    for (const before of act.inputs.slice(0, act.inputs.indexOf(answer))) {
      if ((model.sourceOf(before, act.at)?.message.at ?? 0) > yes.message.at)
        yield `${act.slot} used the yes to ${placeOf(answer)}, which is older than the answer to ${before.slot}.`;
    }
  }
};

/** The uses of an answer that nobody gave to that question. */
const strayUses = (model: Model) =>
  model.freshUses().filter(({ act, answer }) => !model.sourceOf(answer, act.at));

function cameTooEarly(model: Model, { act, answer }: { act: Act; answer: Answer }) {
  const wasOpen = (message: Message) => model.openIn(answer.run, message)?.text === answer.text;
  return isTask(answer.run) && model.saying(answer, act.at).some(wasOpen);
}

/**
 * The one documented limit. While a name has been used once, and not by a confirmation, nothing tells another
 * question in its place from a rewording.
 */
function passesForRewording(model: Model, { act, answer }: { act: Act; answer: Answer }) {
  const { name, kind, version, run } = answer;
  if (kind === 'confirm' || act.inputs.filter((other) => other.name === name).length > 1) return false;
  return model.saying(answer, act.at).some((message) => {
    const shown = model.givenFor(run, message);
    const namesakes = model.history.lines
      .slice(0, message.turn)
      .flatMap(({ question }) => (question?.run === run && question.name === name ? question.slot : []));
    return (
      shown?.name === name &&
      shown.kind === kind &&
      shown.version === version &&
      new Set(namesakes).size === 1
    );
  });
}

export const positionNeverDecides: Check = function* (model) {
  for (const use of strayUses(model)) {
    if (!cameTooEarly(model, use) && !passesForRewording(model, use))
      yield `${use.act.slot} used "${use.answer.value}" for ${use.answer.text}, which it was not given for.`;
  }
};

/** Whether a message that suits the question in front of the person failed to reach it. */
export function wentAstray({ history }: Model, { facing, text }: Message) {
  const question = facing?.question;
  if (!question || text === 'cancel') return false;
  return !history.taken.some((answer) => samePlace(answer, question) && answer.value === text);
}

export const nobodyAnswersTheUnseen: Check = function* (model) {
  for (const use of strayUses(model))
    if (cameTooEarly(model, use))
      yield `${use.answer.text} took a "${use.answer.value}" from before it went out.`;
  // A deploy may rightly drop an answer.
  for (const message of model.messages.filter(({ early }) => early && !model.deployed))
    if (wentAstray(model, message)) yield `${message.id} did not go to ${message.facing!.text}`;
};

export const unknownWorkIsLeft: Check = function* (model) {
  const { ordered, begun, stops } = model.history;
  for (const { run } of ordered) if (!begun.some((other) => other.run === run)) yield `${run} never began.`;
  for (const { run, at, release, error } of stops) {
    if (error !== 'CancelledError' && model.releasesIn(run, at).some((other) => other > release))
      yield `Release ${release} stopped ${run}, which a newer one had taken up.`;
  }
  for (const run of model.runs) {
    const questions = model.questionsOf(run);
    for (const { slot, wording, at, text } of questions) {
      if (questions.some((other) => other.slot === slot && other.at < at && other.wording > wording))
        yield `${text} was asked after its newer form.`;
    }
  }
  // Each deploy may reopen a question once. More often, two releases are undoing each other's work.
  const answered = model.messages.flatMap(({ facing, text }) =>
    text === 'cancel' ? [] : (facing?.question ?? []),
  );
  for (const place of new Set(answered.map(placeOf))) {
    const times = answered.filter((other) => placeOf(other) === place).length;
    if (model.deployed && times > model.history.releases.length)
      yield `${place} had to be answered ${times} times.`;
  }
};
