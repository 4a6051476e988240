import { nodesIn, type Kind, type Node, type Program } from './program.js';

/** `at` and `to` choose among whatever the program has, so that every edit fits every program. */
export type Edit = { at: number; to: number } & (
  | { type: 'reword' | 'reorder' | 'remove' | 'change kind' | 'raise version' }
  | { type: 'insert a namesake' | 'reorder namesakes' | 'raise root version' }
  | { type: 'insert'; node: Node }
);

const KINDS: Kind[] = ['text', 'number', 'confirm'];
// Far enough apart that no id of a removed node is given out again.
const IDS_PER_RELEASE = 100;

const pick = <Item>(items: Item[], at: number): Item | undefined => items[at % items.length];
const isNamesake = (node: Node) => node.type === 'question' && node.sharesName;
const bodiesIn = (body: Node[]) => [
  body,
  ...nodesIn(body).flatMap((node) => ('body' in node ? [node.body] : [])),
];

function apply(program: Program, edit: Edit) {
  const { at, to } = edit;
  const nodes = nodesIn([...program.root, ...program.task]);
  const bodies = [...bodiesIn(program.root), ...bodiesIn(program.task)];
  const questions = nodes.filter((node) => node.type === 'question');
  const question = pick(questions, at);
  const namesake = pick(questions.filter(isNamesake), at);
  const bodyOf = (node: Node) => bodies.find((body) => body.includes(node))!;
  function move(node: Node | undefined) {
    if (!node) return;
    const body = bodyOf(node);
    const from = body.indexOf(node);
    body.splice(from, 1);
    body.splice((from + 1 + (to % Math.max(1, body.length))) % (body.length + 1), 0, node);
  }

  switch (edit.type) {
    case 'reword':
      if (question) question.wording = program.release;
      return;
    case 'change kind':
      if (!question) return;
      question.kind = pick(
        KINDS.filter((kind) => kind !== question.kind),
        to,
      )!;
      question.wording = program.release;
      return;
    case 'raise version': {
      const children = nodes.filter((node) => node.type === 'child');
      const node = to % 3 === 0 ? question : (pick(children, at) ?? question);
      if (node) node.version++;
      if (node?.type === 'question') node.wording = program.release;
      return;
    }
    case 'raise root version':
      program.version++;
      return;
    case 'reorder':
      return move(pick(nodes, at));
    case 'reorder namesakes':
      return move(namesake);
    case 'remove': {
      const node = pick(nodes, at);
      if (node) bodyOf(node).splice(bodyOf(node).indexOf(node), 1);
      return;
    }
    case 'insert a namesake':
      if (namesake) bodyOf(namesake).splice(bodyOf(namesake).indexOf(namesake), 0, { ...namesake, id: 0 });
      return;
    case 'insert': {
      // A task that set timers could start itself for ever.
      const hasTimer = nodesIn([edit.node]).some(({ type }) => type === 'timer');
      const body = pick(hasTimer ? bodiesIn(program.root) : bodies, at)!;
      body.splice(to % (body.length + 1), 0, copy(edit.node));
    }
  }
}

// Not `structuredClone`, which would keep one node that stands in two places as one.
const copy = <Value>(value: Value) => JSON.parse(JSON.stringify(value)) as Value;

/** Gives the new nodes, whose id is 0, their identity. */
function christen(program: Program) {
  let id = program.release * IDS_PER_RELEASE;
  for (const node of nodesIn([...program.root, ...program.task]).filter((node) => node.id === 0)) {
    node.id = ++id;
    if (node.type === 'timer') node.since = program.release;
  }
  return program;
}

export const firstRelease = (draft: Program) => christen(copy(draft));

export function nextRelease(previous: Program, edits: Edit[]) {
  const program = { ...copy(previous), release: previous.release + 1 };
  for (const edit of edits) apply(program, edit);
  return christen(program);
}
