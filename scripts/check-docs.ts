// Type-checks each `ts` block of the manual as a module of its own, against the built package, and
// follows its relative links. Usage: tsx scripts/check-docs.ts [FILE…]
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const root = fileURLToPath(new URL('..', import.meta.url));
const FENCE = /^[ \t]*(`{3,})(\S*).*\n([^]*?)^[ \t]*\1[ \t]*$/gm;

interface Page {
  path: string;
  blocks: { line: number; code: string }[];
  /** The text with its code blocks blanked, so that line numbers hold. */
  prose: string;
}

const lineAt = (text: string, index: number): number => text.slice(0, index).split('\n').length;
const place = (page: Page, line: number): string => `${relative('.', page.path)}:${line}`;

function readPage(path: string): Page {
  const text = readFileSync(path, 'utf8').replaceAll('\r\n', '\n');
  const blocks = [...text.matchAll(FENCE)]
    .filter(([, , language]) => language === 'ts' || language === 'typescript')
    .map(({ index, 3: code = '' }) => ({ line: lineAt(text, index), code }));
  return { path, blocks, prose: text.replace(FENCE, (block) => block.replace(/.+/g, '')) };
}

function typeErrors(pages: Page[]): string[] {
  // Inside the package, where "turnwise" means what its `exports` say.
  const samples = new Map(
    pages
      .flatMap((page) => page.blocks.map((block) => ({ page, ...block })))
      .map((sample, index) => [join(root, `sample-${index}.ts`).replaceAll('\\', '/'), sample]),
  );
  const { options } = ts.convertCompilerOptionsFromJson(
    {
      target: 'ES2023',
      lib: ['ES2023'],
      module: 'NodeNext',
      types: ['node'],
      strict: true,
      skipLibCheck: true,
    },
    root,
  );
  const host = ts.createCompilerHost(options);
  host.getCurrentDirectory = () => root;
  host.readFile = (path) => samples.get(path)?.code ?? ts.sys.readFile(path);
  const program = ts.createProgram([...samples.keys()], options, host);

  return ts.getPreEmitDiagnostics(program).map(({ file, start = 0, messageText }) => {
    const sample = file && samples.get(file.fileName);
    const where = sample ? place(sample.page, sample.line + lineAt(sample.code, start)) : file?.fileName;
    return `${where ?? 'tsc'}: ${ts.flattenDiagnosticMessageText(messageText, '\n  ')}`;
  });
}

/** As GitHub makes them from headings. */
function anchorsOf({ prose }: Page): string[] {
  const slugs = [...prose.matchAll(/^#+ +(.*)/gm)].map(([, heading = '']) =>
    heading
      .trim()
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
  return slugs.map((slug, index) => {
    const repeats = slugs.slice(0, index).filter((other) => other === slug).length;
    return repeats > 0 ? `${slug}-${repeats}` : slug;
  });
}

function brokenLinks(page: Page): string[] {
  const text = page.prose.replace(/`[^`\n]*`/g, '');
  return [...text.matchAll(/(?:\]\(|^\[[^\]]+\]: +)([^)\s]+)/gm)].flatMap(({ index, 1: link = '' }) => {
    if (/^[a-z]+:/i.test(link)) return [];
    const [file, anchor] = link.split('#').map(decodeURIComponent);
    const target = file ? resolve(dirname(page.path), file) : page.path;
    const found =
      existsSync(target) &&
      (!anchor || !target.endsWith('.md') || anchorsOf(readPage(target)).includes(anchor));
    return found ? [] : `${place(page, lineAt(text, index))}: The link ${link} leads nowhere.`;
  });
}

const manual = (): string[] => [
  join(root, 'README.md'),
  ...readdirSync(join(root, 'docs')).flatMap((name) =>
    name.endsWith('.md') ? join(root, 'docs', name) : [],
  ),
];

const given = process.argv.slice(2);
const pages = (given.length > 0 ? given : manual()).map(readPage);
const problems = [...typeErrors(pages), ...pages.flatMap(brokenLinks)];
for (const problem of problems) console.error(problem);
const samples = pages.flatMap(({ blocks }) => blocks).length;
console.log(`${pages.length} pages, ${samples} samples, ${problems.length} problems.`);
if (problems.length > 0) process.exitCode = 1;
