// The situations in which a rule can be broken. A check that never meets its own proves nothing.
import { isTask, samePlace } from './history.js';
import { TIMER_MS } from './interpreter.js';
import type { Model } from './model.js';

export type Situation = (model: Model) => boolean;

const spansReleases = (model: Model, run: string) => model.releasesIn(run).length > 1;

export const stoppedByADeploy: Situation = ({ history }) =>
  history.stops.some(({ error }) => error === 'DialogChangedError');

export const effectsUnderTwoReleases: Situation = ({ effects }) =>
  effects.some((one) =>
    effects.some(({ run, release, type }) => run === one.run && release > one.release && type !== 'undo'),
  );

export const stepRetried: Situation = ({ history }) =>
  history.acts.some(({ outcome }) => outcome === 'failed');

export const stepInALaterRound: Situation = ({ effects }) =>
  effects.some(({ type, slot }) => type === 'step' && slot.endsWith('.1'));

export const stepReopened: Situation = ({ history: { acts } }) =>
  acts.some((one) => acts.some((other) => other.key && samePlace(one, other) && other.release > one.release));

export const yesAskedForAgain: Situation = (model) =>
  model.messages.some(({ text, facing, turn }) => {
    const question = text === 'yes' && facing?.question;
    return question && model.questionsOf(question.run, turn).some(({ slot }) => slot === question.slot);
  });

/** A name under which the person had answered one question then led to another one first. */
export const namesakesMoved: Situation = ({ history: { reached }, messages }) =>
  messages.some(({ facing }) => {
    const question = facing?.question;
    const namesakes = reached.filter(({ run, name }) => run === question?.run && name === question.name);
    const firstIn = (release: number) => namesakes.find((asking) => asking.release === release)!.slot;
    return new Set(namesakes.map(({ release }) => firstIn(release))).size > 1;
  });

export const spokeBeforeATasksQuestion: Situation = ({ messages, history }) =>
  messages.some(
    ({ early, facing, seen, turn }) =>
      early &&
      facing?.question &&
      history.lines.slice(seen, turn).some(({ question }) => question && isTask(question.run)),
  );

export const olderProcessMetANewTimer: Situation = ({ history: { ordered, begun, sweeps } }) =>
  ordered.some(({ run, at, since }) => {
    const began = begun.find((other) => other.run === run)?.at ?? Infinity;
    return sweeps.some((sweep) => sweep.release < since && sweep.at > at + TIMER_MS && sweep.at < began);
  });

export const olderProcessGotANewerDialog: Situation = (model) =>
  model.messages.some(
    ({ facing, via, at }) =>
      facing?.question && model.releasesIn(facing.question.run, at).some((other) => other > via),
  );

export const cancelledDuringAnUndo: Situation = ({ history: { acts, lines }, messages }) =>
  acts.some(({ type, at }) => {
    const told = lines.find((line) => line.at > at && !line.question)?.at ?? 0;
    return (
      type === 'undo' && messages.some((said) => said.text === 'cancel' && said.at > at && said.at < told)
    );
  });

export const finishedAcrossADeploy: Situation = (model) =>
  model.history.lines.some(({ ends }) => ends && spansReleases(model, ends));

export const finishedWithoutADeploy: Situation = ({ deployed, history }) =>
  !deployed && history.acts.some(({ slot, inputs }) => slot === 'end' && inputs.length > 1);
