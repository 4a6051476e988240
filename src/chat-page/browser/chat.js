/** @import { Activity, Observer, WebChat } from './types.js' */
import { clickableAttachments, withoutNote } from './clicks.js';
import { styleOptions } from './theme.js';

// Direct Line's connection states: uninitialized, connecting, online.
const CONNECTING = [0, 1, 2];

/** As much of an RxJS observable as Web Chat uses. @template Value @param {(to: Observer<Value>) => void} start */
const observable = (start) => ({
  /** @param {Observer<Value>} observer */
  subscribe(observer) {
    start(observer);
    return { unsubscribe: () => undefined };
  },
});

/** Web Chat, given the page's channel in place of Direct Line. */
export class Chat {
  #webChat = /** @type {WebChat} */ (Reflect.get(window, 'WebChat'));
  #store = this.#webChat.createStore();
  /** Where each activity stands, so that an update stays in its place. @type {Map<unknown, number>} */
  #places = new Map();
  /** @type {Observer<Activity> | undefined} */
  #observer;

  /**
   * Resolves once activities can be shown.
   * @param {HTMLElement} element
   * @param {string} user
   * @param {(activity: Activity) => Promise<string>} send Resolves to the activity's id.
   */
  async open(element, user, send) {
    /** @type {(observer: Observer<Activity>) => void} */
    let subscribed;
    /** @type {Promise<Observer<Activity>>} */
    const observer = new Promise((resolve) => (subscribed = resolve));
    const directLine = {
      activity$: observable((to) => subscribed(to)),
      connectionStatus$: observable((to) => setTimeout(() => CONNECTING.forEach((state) => to.next(state)))),
      postActivity: (/** @type {Activity} */ { type, name, text, textFormat, value, channelData }) =>
        observable((to) => {
          send(withoutNote({ type, name, text, textFormat, value, channelData })).then(
            (id) => {
              to.next(id);
              to.complete?.();
            },
            (/** @type {unknown} */ error) => to.error?.(error),
          );
        }),
      end: () => undefined,
    };
    const nonce = /** @type {HTMLElement | null} */ (document.querySelector('[nonce]'))?.nonce;
    this.#webChat.renderWebChat(
      { directLine, store: this.#store, userID: user, locale: navigator.language, nonce, styleOptions },
      element,
    );
    this.#observer = await observer;
  }

  /** Adds an activity, or replaces the one with its id. @param {Activity} activity */
  show(activity) {
    if (activity.type === 'trace') return;
    const place = this.#places.get(activity.id) ?? this.#places.size + 1;
    this.#places.set(activity.id, place);
    this.#observer?.next({
      ...activity,
      // Web Chat would hold a reply back until it has what it replies to, which may be long gone.
      replyToId: undefined,
      attachments: clickableAttachments(activity),
      channelData: { ...activity.channelData, 'webchat:sequence-id': place },
      ...(activity.from?.role === 'user' && { textFormat: 'plain' }),
    });
  }

  /** @param {Activity} activity */
  remove({ id }) {
    this.#store.dispatch({ type: 'WEB_CHAT/DELETE_ACTIVITY', payload: { activityID: id } });
  }
}
