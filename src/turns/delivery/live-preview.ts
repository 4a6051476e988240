// Shows a stream's text at the channel's pace, leaving out the states in between. Teams refuses an ending that lacks
// anything already shown, so each text is stored (see stream-item.ts) before it is sent. Only the first cannot be, since
// the answer to it is the stream's id. Nothing here can fail the dialog: at worst, its reply arrives as one message.

import { randomUUID } from 'node:crypto';
import { setTimeout as delay } from 'node:timers/promises';
import type { Preview } from '../../../dialogs/engine/host.js';
import { CancelledError } from '../../../dialogs/errors.js';
import type { ReplyActivity } from '../../../dialogs/message.js';
import {
  chunkOf,
  endOfStream,
  finalOf,
  hasSendsToSpare,
  type StreamRules,
} from '../../channels/streaming.js';
import type { LockedConversation } from '../lease/locked-conversation.js';
import { loggable, logFailure } from '../log.js';
import type { Runtime } from '../runtime.js';
import type { Post, Recipient } from '../stored/outbox.js';
import type { Delivery, SendNow } from './delivery.js';
import { nextRetry } from './send-retry.js';
import { isUnfinished } from './stream-item.js';

export interface PreviewSetting extends StreamRules {
  to: Recipient;
  /** The part of a text that may be shown, and the message for it. */
  visible(text: string): string;
  message(text: string, how: { brokeOff: boolean }): ReplyActivity;
}

export class LivePreview implements Preview {
  readonly id = randomUUID();
  private readonly stop = new AbortController();
  readonly stopped: AbortSignal = this.stop.signal;
  private text = '';
  private shown = '';
  private sequence = 0;
  private stream?: { id: string; closed?: true };
  private openedAt = 0;
  private pausedUntil = 0;
  private isOver = false;
  private running?: Promise<void>;

  constructor(
    private readonly runtime: Runtime,
    private readonly conversation: LockedConversation,
    private readonly delivery: Delivery,
    private readonly setting: PreviewSetting,
  ) {}

  async show(text: string): Promise<void> {
    this.text = text;
    // Without a pace, as in the testing kit, every chunk is shown before the next is made.
    if (!this.runtime.paced) await (this.running = this.update());
    else this.running ??= this.keepUpdating();
  }

  async end({ complete }: { complete: boolean }): Promise<void> {
    this.isOver = true;
    await this.running;
    if (!complete && this.stream) await this.store((item) => item && { ...item, stream: this.stream });
  }

  /** It ends with a pause, so that the stream's last message keeps to the pace too. */
  private async keepUpdating(): Promise<void> {
    while (!this.isOver && this.conversation.status.is === 'held') {
      await this.update();
      if (!this.stopped.aborted) await delay(this.setting.everyMs);
    }
  }

  private async update(): Promise<void> {
    const { runtime, conversation, setting } = this;
    const now = runtime.now();
    const text = setting.visible(this.text);
    const isOld =
      this.stream !== undefined && !this.stream.closed && now - this.openedAt >= setting.closeAfterMs;
    const isNews = text !== this.shown && hasSendsToSpare(conversation.state.outbox.pace, now);
    if (this.isOver || now < this.pausedUntil || !(isNews || isOld)) return;
    try {
      const postponedTo = await this.delivery.besideOutbox({ awaited: false }, (send) =>
        this.send(send, text, isOld),
      );
      this.pausedUntil = postponedTo ?? this.pausedUntil;
    } catch (error) {
      this.isOver = true;
      logFailure(runtime.logger, conversation.key, error, 'storing a stream');
    }
  }

  private async send(send: SendNow, text: string, closing: boolean): Promise<void> {
    const { stream, setting, conversation } = this;
    // Earlier replies go first, and so does another stream.
    if (this.isOver || (!stream && conversation.state.outbox.items.some(({ is }) => is !== 'mark'))) return;
    await (stream ? this.storeText(text) : conversation.confirm());
    const message = setting.message(text, { brokeOff: false });
    let activity = chunkOf(text, ++this.sequence, stream?.id);
    if (stream?.closed) activity = { ...message, id: stream.id };
    else if (stream && closing) activity = finalOf(message, stream.id);

    let id: string | undefined;
    try {
      id = await send(activity, setting.to);
    } catch (error) {
      return this.failed(error);
    }
    this.shown = text;
    if (stream && !closing) return;
    if (stream) stream.closed = true;
    else if (id) [this.stream, this.openedAt] = [{ id }, this.runtime.now()];
    else this.isOver = true;
    await this.storeText(text);
  }

  private async failed(error: unknown): Promise<void> {
    const { runtime, conversation, stream } = this;
    const end = stream && endOfStream(error);
    if (end === 'stopped') {
      this.isOver = true;
      this.stop.abort(new CancelledError());
      return this.store(() => undefined);
    }
    if (stream && end === 'expired') {
      stream.closed = true;
      return this.store((item) => item && { ...item, stream: { ...stream, unfinished: true } });
    }
    const retry = nextRetry(error, undefined, runtime.now());
    // An opening that may have arrived cannot be sent again: a conversation has one stream at a time.
    if (!retry || (!stream && retry.doubtful > 0)) this.isOver = true;
    else this.pausedUntil = retry.at;
    if (!stream) this.sequence = 0;
    runtime.logger.warn(
      { conversation: conversation.key, error: loggable(error) },
      'Streamed text was not shown.',
    );
  }

  private async storeText(text: string): Promise<void> {
    const { stream, setting, id: preview } = this;
    const activity = setting.message(text, { brokeOff: true });
    if (stream)
      await this.store(() => ({
        is: 'post',
        ...setting.to,
        preview,
        activity,
        stream: { ...stream, unfinished: true },
      }));
  }

  /** Changes, adds or removes this stream's item. */
  private store(change: (item: Post | undefined) => Post | undefined): Promise<void> {
    return this.conversation.commit(({ content, outbox }) => {
      const item = outbox.items.filter(isUnfinished).find(({ preview }) => preview === this.id);
      const changed = change(item);
      const others = outbox.items.filter((other) => other !== item);
      return { content, outbox: { ...outbox, items: changed ? [changed, ...others] : others } };
    });
  }
}
