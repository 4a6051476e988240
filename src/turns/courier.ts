import { setTimeout as delay } from 'node:timers/promises';
import type { TurnContext } from 'botbuilder';
import type { ReplyActivity } from '../../dialogs/message.js';
import { afterSend, nextSendAt, type TenantPace } from '../channels/teams-pace.js';
import type { Hold } from './hold.js';
import type { Destination, Outlet } from './outlet.js';
import { loggable } from './log.js';
import type { Runtime } from './runtime.js';
import { nextRetry } from './send-retry.js';
import { inSpan } from './spans.js';
import { sendAt, type Outgoing, type Route, type State } from './state.js';

export interface Post {
  outlet: Outlet;
  tenants: TenantPace;
  /** The context of an inbox entry's request, if that is open in this process. */
  contextOf(entry: string): TurnContext | undefined;
}

/** Delivers one conversation's stored replies in order, and records each as it goes. */
export class Courier {
  private queue: Promise<void> = Promise.resolve();
  private queued = 0;

  constructor(
    private readonly runtime: Runtime,
    private readonly hold: Hold,
    private readonly post: Post,
  ) {}

  get idle(): boolean {
    return this.queued === 0;
  }

  get hasDue(): boolean {
    return sendAt(this.hold.state) <= this.runtime.now();
  }

  /** Sends what is due. With `last`, no turn is running, and the final commit may release the lock. */
  deliver({ last = false } = {}): Promise<void> {
    return this.inOrder(async () => {
      while (this.hasDue && !this.hold.released) {
        this.hold.check();
        await this.hold.commit(await this.sendNext(), { last });
      }
    });
  }

  /** For typing and traces, which are not worth storing or sending twice. */
  sendOnce(
    activity: ReplyActivity,
    to: Omit<Outgoing, 'activity'>,
    route = this.hold.state.content.route,
  ): Promise<void> {
    return this.inOrder(async () => {
      const { pace } = this.hold.state;
      if (!route || (pace && nextSendAt(pace) > this.runtime.now())) return;
      try {
        await this.send({ ...to, activity }, route);
      } catch (error) {
        this.log('warn', error, `A ${activity.type ?? 'message'} activity was not delivered.`);
      }
      this.hold.state = this.paced(this.hold.state);
    });
  }

  private inOrder(work: () => Promise<void>): Promise<void> {
    this.queued++;
    return (this.queue = this.queue.then(work).finally(() => this.queued--));
  }

  /** Gives the change to the state that records how the send went. */
  private async sendNext(): Promise<(state: State) => State> {
    const {
      outbox: [item],
      cards,
      content: { route },
    } = this.hold.state;
    const drop = (state: State): State => ({
      ...state,
      outbox: state.outbox.filter((other) => other !== item),
    });
    const replaced = cards.find(({ question }) => question === item?.replaces);
    if (!item || !route || (item.replaces !== undefined && !replaced)) return drop;

    let id: string | undefined;
    try {
      id = await this.send({ ...item, activity: { ...item.activity, id: replaced?.id } }, route);
    } catch (error) {
      const retry = nextRetry(error, item.retry, this.runtime.now());
      if (retry) {
        this.log('warn', error, 'A reply was not delivered, and will be tried again.');
        return (state) =>
          this.paced({
            ...state,
            outbox: state.outbox.map((other) => (other === item ? { ...item, retry } : other)),
          });
      }
      this.log('error', error, 'A reply could not be delivered, and is dropped.');
    }
    return (state) => {
      const left = state.cards.filter((card) => card !== replaced);
      const sent = item.card !== undefined && id ? [{ question: item.card, id }] : [];
      // A question that was asked again has several cards, and the item stays until all are replaced.
      const again = left.some(({ question }) => question === item.replaces);
      return this.paced({ ...(again ? state : drop(state)), cards: [...left, ...sent] });
    };
  }

  private async send({ activity, ...to }: Outgoing, route: Route): Promise<string | undefined> {
    const { outlet, tenants } = this.post;
    const wait = this.isPaced(route)
      ? tenants.reserve(route.conversation.tenantId ?? '', performance.now())
      : 0;
    if (wait > 0) await delay(wait).then(() => this.hold.check());
    return inSpan('send', { 'turnwise.channel': route.channelId }, () =>
      outlet.send(activity, this.destination(to, route)),
    );
  }

  destination({ user, entry, replyToId }: Omit<Outgoing, 'activity'>, route: Route): Destination {
    const name = this.hold.state.content.people.find(({ id }) => id === user)?.name;
    const context = entry === undefined ? undefined : this.post.contextOf(entry);
    return { route, user: { id: user, name }, replyToId, context };
  }

  private isPaced(route?: Route): boolean {
    return this.runtime.paced && route?.channelId === 'msteams';
  }

  private paced(state: State): State {
    if (!this.isPaced(state.content.route)) return state;
    return { ...state, pace: afterSend(state.pace ?? { recent: [], minutes: [] }, this.runtime.now()) };
  }

  private log(level: 'warn' | 'error', error: unknown, message: string): void {
    const { statusCode } = Object(error) as { statusCode?: unknown };
    this.runtime.logger[level](
      { conversation: this.hold.lease.conversation, statusCode, error: loggable(error) },
      message,
    );
  }
}
