// Replies are stored with their turn, and sent from there one by one. Each send is recorded before the next begins, so
// a crash can double one reply at most, and none overtakes another.

import { setTimeout as delay } from 'node:timers/promises';
import type { TurnContext } from 'botbuilder';
import type { ReplyActivity } from '../../../dialogs/message.js';
import { afterSend, nextSendAt, type TenantPace } from '../../channels/teams-pace.js';
import type { Edit, LockedConversation } from '../lease/locked-conversation.js';
import { loggable } from '../log.js';
import type { Runtime } from '../runtime.js';
import { inSpan } from '../spans.js';
import { dueAt, isAwaited, type Item, type Outbox, type Recipient, type Send } from '../stored/outbox.js';
import type { Route } from '../stored/state.js';
import type { AdapterSender, Destination, WithContext } from './adapter-sender.js';
import { afterFailure, afterSuccess, targetOf, without } from './record-send.js';
import { nextRetry } from './send-retry.js';
import { activityOf, afterRefusal, hasOpenStream, isUnfinished } from './stream-item.js';
import { WentOut } from './went-out.js';

export interface Channel {
  sender: AdapterSender;
  tenants: TenantPace;
  /** The context of an inbox entry's request, if that is open in this process. */
  contextOf(entry: string): TurnContext | undefined;
}

export type SendNow = (activity: ReplyActivity, to: Recipient) => Promise<string | undefined>;

/** Delivers one conversation's outbox. */
export class Delivery {
  private queue: Promise<void> = Promise.resolve();
  private queued = 0;
  private readonly wentOut = new WentOut();

  constructor(
    private readonly runtime: Runtime,
    private readonly conversation: LockedConversation,
    private readonly channel: Channel,
  ) {}

  get isIdle(): boolean {
    return this.queued === 0;
  }

  get isDue(): boolean {
    return dueAt(this.conversation.state.outbox) <= this.runtime.now();
  }

  /** Deals with all that is due. The final commit may release the lock. */
  betweenTurns(): Promise<void> {
    return this.deliver((items) => items[0], 'ifIdle');
  }

  /** Sends what is due, up to an open stream. It leaves the marks: they change dialogs, which the turn has a copy of. */
  duringTurn(): Promise<void> {
    return this.deliver((items) => {
      const item = items.find(({ is }) => is !== 'mark');
      return item && isUnfinished(item) ? undefined : item;
    });
  }

  /** For typing and traces, which are not worth storing or sending twice. */
  async sendOnce(
    activity: ReplyActivity,
    to: Recipient,
    route = this.conversation.state.content.route,
  ): Promise<void> {
    await this.besideOutbox({ awaited: true, route }, async (send) => {
      if (activity.type === 'typing' && hasOpenStream(this.conversation.state.outbox)) return;
      await send(activity, to).catch((error: unknown) => {
        this.log('warn', error, `A ${activity.type ?? 'message'} activity was not delivered.`);
      });
    });
  }

  /** Lends one send between those of the outbox, if the channel's pace allows it. Otherwise it says when that may. */
  async besideOutbox(
    { awaited, route = this.conversation.state.content.route }: { awaited: boolean; route?: Route },
    use: (send: SendNow) => Promise<void>,
  ): Promise<number | undefined> {
    const { conversation } = this;
    let postponedTo: number | undefined;
    await this.inOrder(async () => {
      if (!route) return;
      const { pace } = conversation.state.outbox;
      const allowedAt = pace ? nextSendAt(pace) : 0;
      postponedTo = allowedAt > this.runtime.now() ? allowedAt : await this.takeSlot(route, { awaited });
      if (postponedTo !== undefined) return;
      await use((activity, to) =>
        this.send(activity, to, route).finally(() => {
          conversation.state = {
            ...conversation.state,
            outbox: this.paced(conversation.state.outbox, route),
          };
        }),
      );
    });
    return postponedTo;
  }

  async inContext(to: Recipient, route: Route | undefined, use: Parameters<WithContext>[0]): Promise<void> {
    if (route) await this.channel.sender.inContext(this.destination(to, route), use);
  }

  private deliver(next: (items: Item[]) => Item | undefined, release?: 'ifIdle'): Promise<void> {
    const { conversation, runtime, wentOut } = this;
    return this.inOrder(async () => {
      while (conversation.status.is !== 'released') {
        const { outbox } = conversation.state;
        const item = next(outbox.items);
        if (!item || dueAt(outbox, item) > runtime.now()) return;
        let edit: Edit;
        if (item.is === 'mark') edit = wentOut.tell(item, conversation.inbox, runtime.now());
        else {
          const record = await this.attempt(item);
          edit = ({ content, outbox }) => ({ content, outbox: record(outbox) });
        }
        await conversation.commit(edit, { release });
      }
    });
  }

  private inOrder(work: () => Promise<void>): Promise<void> {
    this.queued++;
    return (this.queue = this.queue.then(work).finally(() => this.queued--));
  }

  /** Gives the change to the outbox that records how the send went. */
  private async attempt(item: Send): Promise<(outbox: Outbox) => Outbox> {
    const { conversation, runtime } = this;
    const { content, outbox } = conversation.state;
    const { route } = content;
    const target = item.is === 'post' ? undefined : targetOf(outbox, item);
    if (!route || (item.is !== 'post' && !target)) return (outbox) => without(outbox, item);
    const postponedTo = await this.takeSlot(route, { awaited: isAwaited(outbox) });
    if (postponedTo !== undefined) return (outbox) => ({ ...outbox, postponedTo });
    await conversation.confirm();

    try {
      const id = await this.send(
        item.is === 'post' ? activityOf(item) : { ...item.activity, id: target?.id },
        item,
        route,
      );
      if (item.is === 'post') this.wentOut.note(item.question, conversation.inbox, runtime.now());
      return (outbox) => this.paced(afterSuccess(outbox, item, id), route);
    } catch (error) {
      const retry = nextRetry(error, item.retry, runtime.now());
      if (!retry && item.is === 'post' && item.stream)
        return (outbox) => this.paced(afterRefusal(outbox, item, error), route);
      if (retry) this.log('warn', error, 'A reply was not delivered, and will be tried again.');
      else this.log('error', error, 'A reply could not be delivered, and is dropped.');
      return (outbox) => this.paced(afterFailure(outbox, item, retry), route);
    }
  }

  /** Waits until the tenant takes another send, or gives the time at which to come back. */
  private async takeSlot(route: Route, { awaited }: { awaited: boolean }): Promise<number | undefined> {
    if (!this.isPaced(route)) return undefined;
    const slot = this.channel.tenants.reserve(route.conversation.tenantId ?? '', performance.now(), awaited);
    if (!slot.taken) return this.runtime.now() + Math.ceil(slot.inMs);
    if (slot.inMs > 0) await delay(slot.inMs);
    return undefined;
  }

  private send(activity: ReplyActivity, to: Recipient, route: Route): Promise<string | undefined> {
    return inSpan('send', { 'turnwise.channel': route.channelId }, () =>
      this.channel.sender.send(activity, this.destination(to, route)),
    );
  }

  private destination({ user, entry, replyToId }: Recipient, route: Route): Destination {
    const name = this.conversation.state.content.people.find(({ id }) => id === user)?.name;
    const context = entry === undefined ? undefined : this.channel.contextOf(entry);
    return { route, user: { id: user, name }, replyToId, context };
  }

  private isPaced({ channelId }: Route): boolean {
    return this.runtime.paced && channelId === 'msteams';
  }

  private paced(outbox: Outbox, route: Route): Outbox {
    if (!this.isPaced(route)) return outbox;
    return { ...outbox, pace: afterSend(outbox.pace ?? { recent: [], minutes: [] }, this.runtime.now()) };
  }

  private log(level: 'warn' | 'error', error: unknown, message: string): void {
    const { statusCode } = Object(error) as { statusCode?: unknown };
    this.runtime.logger[level](
      { conversation: this.conversation.key, statusCode, error: loggable(error) },
      message,
    );
  }
}
