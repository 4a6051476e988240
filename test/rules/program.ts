// A dialog as data, so that a test can make one up and a deploy can edit it. A node's `id` is what it
// means to the bot's author and never changes. turnwise sees only its `name`, which questions may share.

export type Kind = 'text' | 'number' | 'confirm';

export interface Question {
  type: 'question';
  id: number;
  kind: Kind;
  /** Whether it has the one name that its neighbours may have too, as the questions of a `for` do. */
  sharesName: boolean;
  /** Whether, as a confirmation, it repeats the answers so far. */
  quotes: boolean;
  version: number;
  /** The release that last changed its text. */
  wording: number;
}

export type Node =
  | Question
  | { type: 'step'; id: number; readOnly: boolean; slow: boolean; flaky: boolean }
  | { type: 'update'; id: number }
  // Its task came with the release `since`, so the releases before that lack it.
  | { type: 'timer'; id: number; since: number; asks: boolean }
  | { type: 'child'; id: number; version: number; body: Node[] }
  | { type: 'loop'; id: number; body: Node[] }
  | { type: 'try'; id: number; slowUndo: boolean; body: Node[] };

export interface Program {
  /** Counts the deploys. */
  release: number;
  /** Whether the root is one endless loop, each round of which a message opens. */
  menu: boolean;
  version: number;
  root: Node[];
  task: Node[];
}

export const ROUNDS = 2;

export const nameOf = (node: Node) =>
  node.type === 'question' && node.sharesName ? 'item' : `${node.type}${node.id}`;

/** Names one visit to a node: a run of the root or of a task reaches each slot at most once. */
export const slotOf = ({ id }: Node, rounds: readonly number[]) => [`n${id}`, ...rounds].join('.');

export const isEffect = (node: Node) =>
  node.type === 'update' || node.type === 'timer' || (node.type === 'step' && !node.readOnly);

export const nodesIn = (body: Node[]): Node[] =>
  body.flatMap((node) => [node, ...('body' in node ? nodesIn(node.body) : [])]);

export interface Visit {
  node: Node;
  slot: string;
  /** The slots of the `try` blocks around it. */
  guards: string[];
}

/** What an undisturbed run does, in order. */
export function visitsOf(body: Node[], rounds: number[] = [], guards: string[] = []): Visit[] {
  return body.flatMap((node) => {
    const slot = slotOf(node, rounds);
    if (node.type === 'loop')
      return [...Array(ROUNDS).keys()].flatMap((round) => visitsOf(node.body, [...rounds, round], guards));
    if (node.type === 'try') return visitsOf(node.body, rounds, [...guards, slot]);
    return node.type === 'child' ? visitsOf(node.body, rounds, guards) : [{ node, slot, guards }];
  });
}

/** One line of code, for the report of a failure. */
export function print({ release, menu, version, root, task }: Program) {
  const list = (body: Node[]): string => `[${body.map(one).join(', ')}]`;
  function one(node: Node) {
    const { type, id, body, ...rest } = { body: undefined, ...node };
    const traits = Object.entries<unknown>(rest).flatMap(([key, value]) =>
      value === true ? key : value ? `${key}=${value as string}` : [],
    );
    return [type, `n${id}`, ...traits, ...(body ? [list(body)] : [])].join(' ');
  }
  return `release ${release}: ${menu ? 'menu' : 'root'} v${version} ${list(root)}; task ${list(task)}`;
}
