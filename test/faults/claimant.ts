import { setTimeout as delay } from 'node:timers/promises';
import type { Claims } from './audit.js';
import { until } from './bot-process.js';

export interface Office {
  say(text: string): Promise<void>;
  /** Tells the bot of a payment, as a webhook that may be called twice would. */
  pay(claim: string): Promise<void>;
}

/** The person in one conversation, whose claims each need a manager's decision and then a payment. */
export class Claimant implements Claims {
  claims = 0;
  readonly texts: string[] = [];
  /** What their manager was asked. */
  readonly questions: string[] = [];

  constructor(
    readonly id: string,
    private readonly office: Office,
  ) {}

  /** Gives false if the claim's end does not come. Every third payment comes before anything waits for it. */
  async claim(pauseMs: () => number, patienceMs: number) {
    const claim = `c${++this.claims}`;
    const hears = (start: string) => {
      const deadline = performance.now() + patienceMs;
      const heard = () => this.texts.slice(-20).some((text) => text.startsWith(start));
      return until(() => heard() || performance.now() > deadline, Infinity).then(heard);
    };
    const isEarly = this.claims % 3 === 0;
    await delay(pauseMs());
    if (isEarly) await this.office.pay(claim);
    await this.office.say(`claim ${claim}`);
    if (!(await hears(`${claim} decided`))) return false;
    await delay(pauseMs());
    if (!isEarly) await this.office.pay(claim);
    return hears(`${claim} paid`);
  }
}
