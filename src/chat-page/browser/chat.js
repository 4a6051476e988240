/** @import { Activity, Observer, WebChat } from './types.js' */
import { clickableAttachments, withoutNote } from './clicks.js';
import { activityStatusMiddleware, asVote, labelsFor } from './labels.js';
import { showable } from './teams-cards.js';
import { styleOptions } from './theme.js';

// Direct Line's connection states: uninitialized, connecting, online.
const STATES = [0, 1, 2];

/**
 * As much of an RxJS observable as Web Chat uses.
 * @template Value
 * @param {(observer: Observer<Value>) => void} start
 * @param {(observer: Observer<Value>) => void} [stop]
 */
const observable = (start, stop) => ({
  /** @param {Observer<Value>} observer */
  subscribe(observer) {
    start(observer);
    return { unsubscribe: () => stop?.(observer) };
  },
});

/** Web Chat, given the page's channel in place of Direct Line. */
export class Chat {
  /** By id. Web Chat subscribes in its own time, and then needs all that came before. */
  #shown = /** @type {Map<unknown, Activity>} */ (new Map());
  #observers = /** @type {Set<Observer<Activity>>} */ (new Set());
  #count = 0;

  /**
   * @param {HTMLElement} element
   * @param {string} user
   * @param {(activity: Activity) => Promise<string>} send Resolves to the activity's id.
   */
  constructor(element, user, send) {
    const directLine = {
      activity$: observable(
        (/** @type {Observer<Activity>} */ observer) => {
          this.#observers.add(observer);
          for (const activity of this.#shown.values()) observer.next(activity);
        },
        (observer) => this.#observers.delete(observer),
      ),
      connectionStatus$: observable((observer) => STATES.forEach((state) => observer.next(state))),
      postActivity: (
        /** @type {Activity} */ { type, name, text, textFormat, value, attachments, channelData, entities },
      ) =>
        observable((observer) => {
          send(
            asVote({ type, name, entities }) ??
              withoutNote({ type, name, text, textFormat, value, attachments, channelData }),
          ).then(
            (id) => observer.next(id),
            (/** @type {unknown} */ error) => observer.error?.(error),
          );
        }),
      end: () => undefined,
    };
    /** @type {Window & { WebChat?: WebChat }} */
    const { WebChat: webChat } = window;
    if (!webChat) throw new Error('Web Chat did not load.');
    webChat.renderWebChat(
      { directLine, userID: user, locale: navigator.language, styleOptions, activityStatusMiddleware },
      element,
    );
  }

  /** Adds an activity, or replaces the one with its id. @param {Activity} activity */
  show(activity) {
    if (activity.type === 'trace') return;
    const place = this.#shown.get(activity.id)?.channelData?.['webchat:sequence-id'] ?? ++this.#count;
    const shown = {
      ...activity,
      ...labelsFor(activity),
      // Web Chat would hold a reply back until it has what it replies to, which may be long gone.
      replyToId: undefined,
      attachments: clickableAttachments({ ...activity, attachments: activity.attachments?.map(showable) }),
      channelData: { ...activity.channelData, 'webchat:sequence-id': place },
    };
    this.#shown.set(activity.id, shown);
    for (const observer of this.#observers) observer.next(shown);
  }

  /** Web Chat queues what it is given, so a deletion must join that queue: as something invisible. */
  remove(/** @type {Activity} */ { id }) {
    if (this.#shown.has(id)) this.show({ type: 'event', id, from: { id: 'bot', role: 'bot' } });
  }
}
