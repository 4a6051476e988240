import type { Host } from '../engine/host.js';
import type { OutsideRequest } from '../engine/outside-request.js';
import type { Outcome } from '../engine/outcome.js';
import type { ReplayResult } from '../engine/replay.js';
import type { Reply } from '../message.js';
import type { Asker, Layer, Origin, OutsideWait } from './layer.js';
import type { Script } from './script.js';
import type { RepairCommand } from '../repair/commands.js';

/** The world as a stack sees it, during one turn. */
export interface StackHost extends Host {
  script: Script;
  /** All the conversation's layers, oldest first. The stack changes its own in place. */
  layers: Layer[];
  /** Everyone in the conversation has the same stack. */
  shared: boolean;
  /** Where a conversation has several threads, each with its own stack. */
  thread?: string;
  /** A question that stands `beside` the stack needs buttons that last. */
  send(reply: Reply, question?: string, how?: { beside: boolean }): void;
  /** For a host whose conversations can write to each other. */
  outside?: {
    begin(wait: OutsideRequest & { id: string }, user: string): void;
    withdraw(wait: OutsideWait): void;
    answer(asker: Asker, outcome: Outcome): void;
  };
  /** For a host that sends replies after the turn. Any other's questions are out as soon as they are asked. */
  outbox?: {
    /** The inbox entry of this turn, if that is a message. */
    message?: string;
    /** Has the host note on the wait when the replies so far are out. */
    watch(question: string): void;
  };
  /** When a task that this code lacks is to be tried again, if it can wait for a process that has it. */
  putOff?(leftSince: number | undefined): { deadline: number; leftSince: number } | undefined;
  newRunId(): string;
  /** A command such as "cancel" is about to be carried out at that question. */
  obeys?(question: string, command: RepairCommand): void;
  ended(origin: Origin, result: ReplayResult): void;
  /** For a fault that the turn gets past. */
  warn(error: unknown, doing: string): void;
  /** Keeps a journal that cannot be read. */
  setAside(layer: Layer, error: unknown): void;
}
