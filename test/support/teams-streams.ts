import { onTestFinished, expect } from 'vitest';
import { Connector, type Call, type Fault } from './connector.js';

const refusal = (status: number, code: string, message: string): Fault => ({
  status,
  body: { error: { code, message } },
});
const notAllowed = (message: string) => refusal(403, 'ContentStreamNotAllowed', message);

export interface Bubble {
  id: string;
  text: string;
  state: 'streaming' | 'complete' | 'stopped' | 'expired';
  /** The texts that it showed as a stream. */
  chunks: string[];
  activity: Call['activity'];
  openedAt: number;
  lastAt: number;
}

/**
 * One Teams chat on loopback, which holds a bot to the rules of streaming. Whatever Teams would refuse or show wrongly,
 * though the bot could have known better, is a violation and fails the test.
 */
export class TeamsChat {
  readonly bubbles: Bubble[] = [];
  readonly violations: string[] = [];
  /** Comes before the rules. */
  fault: (call: Call) => Fault | undefined = () => undefined;
  allowsStreams = true;
  /** How far the clock has been moved. */
  skippedMs = 0;
  limitMs = 120_000;

  private constructor(readonly connector: Connector) {
    connector.fault = (call) => this.fault(call) ?? this.answer(call);
  }

  static async start() {
    const teams = new TeamsChat(await Connector.start());
    onTestFinished(async () => {
      await teams.connector.close();
      expect(teams.violations).toEqual([]);
    });
    return teams;
  }

  get open() {
    return this.bubbles.find(({ state }) => state === 'streaming');
  }

  /** What the person sees. */
  get screen() {
    return this.bubbles.map(({ text, state }) => (state === 'complete' ? text : `${text} <${state}>`));
  }

  shows(...screen: string[]) {
    return this.connector.until(
      () => JSON.stringify(this.screen) === JSON.stringify(screen),
      () =>
        `${JSON.stringify(screen)}, and shows ${JSON.stringify(this.screen)} ${this.violations.join(' ')}`,
    );
  }

  pressStop() {
    this.open!.state = 'stopped';
  }

  private violation(what: string, fault?: Fault) {
    this.violations.push(what);
    return fault;
  }

  private answer(call: Call): Fault | undefined {
    const { kind, id, activity } = call;
    const now = performance.now() + this.skippedMs;
    if (this.open && now - this.open.openedAt > this.limitMs) this.open.state = 'expired';
    const { text = '', type, entities = [] } = activity as Partial<Call['activity']>;
    if (JSON.stringify(activity).length * 2 > 100 * 1024)
      return this.violation('Too large.', { status: 413 });
    if (entities.filter((entity) => entity.type === 'https://schema.org/Message').length > 1)
      return this.violation('Two message entities.', { status: 400 });
    const info = entities.find((entity) => entity.type === 'streaminfo');
    if (info && kind === 'post') return this.inStream(call, info, now);

    if (this.open) this.violation(`A ${type} ${kind} came inside a stream.`);
    if (kind === 'update') {
      const bubble = this.bubbles.find((other) => other.id === id);
      if (!bubble) return refusal(404, 'ActivityNotFoundInConversation', 'No such message.');
      if (bubble.state === 'stopped' || info) this.violation('A wrong edit.');
      Object.assign(bubble, { text, activity, state: 'complete' });
    } else if (type === 'message')
      this.bubbles.push({ id, text, activity, state: 'complete', chunks: [], openedAt: now, lastAt: now });
    return undefined;
  }

  private inStream(
    { id, activity }: Call,
    { streamId, streamType, streamSequence }: Record<string, unknown>,
    now: number,
  ) {
    const { text = '', type } = activity as Partial<Call['activity']>;
    const isFinal = streamType === 'final';
    if (!this.allowsStreams) return notAllowed('Content stream is not allowed');
    if (
      type !== (isFinal ? 'message' : 'typing') ||
      isFinal !== (streamSequence === undefined) ||
      text.trim() === ''
    )
      return this.violation(`A malformed ${String(streamType)} ${type}.`, { status: 400 });
    if (streamId === undefined) {
      if (this.open || streamSequence !== 1)
        return this.violation('A wrong opening.', notAllowed('Not allowed'));
      this.bubbles.push({
        id,
        text,
        activity,
        state: 'streaming',
        chunks: [text],
        openedAt: now,
        lastAt: now,
      });
      return { status: 201, body: { id }, arrives: true };
    }

    const bubble = this.bubbles.find((other) => other.id === streamId);
    if (bubble?.state === 'stopped') return notAllowed('Content stream was canceled by user.');
    if (bubble?.state === 'expired')
      return notAllowed('Content stream finished due to exceeded streaming time.');
    if (bubble?.state !== 'streaming')
      return this.violation(
        'The stream is over.',
        notAllowed('Not allowed on an already completed streamed message'),
      );
    if (now - bubble.lastAt < 1000) return this.violation('Too fast.', { status: 429 });
    if (!text.startsWith(bubble.text))
      return this.violation('Rewritten text.', notAllowed('Should contain the previously streamed content'));
    const before = bubble.activity.entities!.find((entity) => entity.type === 'streaminfo')!.streamSequence;
    if (!isFinal && !(Number(streamSequence) > before)) this.violation('Out of order.');
    Object.assign(bubble, { text, activity, lastAt: now, state: isFinal ? 'complete' : 'streaming' });
    if (!isFinal) bubble.chunks.push(text);
    return { status: 202, body: {}, arrives: true };
  }
}
