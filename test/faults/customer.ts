import { setTimeout as delay } from 'node:timers/promises';
import type { History } from './audit.js';

/** The person in one conversation, who places order after order and keeps every text that comes back. */
export class Customer implements History {
  orders = 0;
  /** How often another release asked for an amount again, and got it. */
  askedAgain = 0;
  readonly texts: string[] = [];
  readonly steps: History['steps'] = [];
  readonly #reminded = new Set<string>();
  /** Of the current order. */
  #closed = true;
  /** The messages that got the amount question as their reply. A doubled send, or a reminder, adds none. */
  readonly #amountQuestions = new Set<string>();
  #onText?: () => void;

  constructor(
    readonly id: string,
    readonly user: string,
    readonly say: (text: string) => Promise<void>,
  ) {}

  get hasHeardAll() {
    return this.#closed && this.#reminded.size >= this.orders;
  }

  hear(text: string, replyToId?: string) {
    this.texts.push(text);
    const [first, second, , fourth = ''] = text.split(' ');
    if (first === 'reminder') this.#reminded.add(fourth);
    if (first !== `o${this.orders}`) return;
    if (second === 'point' && replyToId !== undefined) this.#amountQuestions.add(replyToId);
    if (second === 'closed') this.#closed = true;
    this.#onText?.();
  }

  /**
   * Types ahead within the order, and then waits for its end, or a slow machine would pile up more work than it
   * can finish. Gives false if that end does not come.
   */
  async order(pauseMs: () => number, patienceMs: number) {
    const order = ++this.orders;
    const amount = `${order + 100}`;
    this.#closed = false;
    this.#amountQuestions.clear();
    for (const text of [`order o${order}`, `item${order}`, amount]) {
      await delay(pauseMs());
      await this.say(text);
    }
    for (let answers = 1; ; answers++) {
      const isAskedAgain = () => this.#amountQuestions.size > answers;
      await this.#until(() => this.#closed || isAskedAgain(), patienceMs);
      if (!isAskedAgain()) return this.#closed as boolean;
      this.askedAgain++;
      await this.say(amount);
    }
  }

  #until(condition: () => boolean, patienceMs: number) {
    return new Promise<boolean>((resolve) => {
      const timer = setTimeout(resolve, patienceMs, false);
      this.#onText = () => {
        if (!condition()) return;
        clearTimeout(timer);
        resolve(true);
      };
      this.#onText();
    });
  }
}
