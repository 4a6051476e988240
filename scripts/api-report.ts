// Writes api/*.api.md from the built package, one report for each entry point. With --check it writes
// nothing and fails if one differs. Usage: tsx scripts/api-report.ts [--check] [PACKAGE_FOLDER]
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { CompilerState, Extractor, ExtractorConfig, ExtractorLogLevel } from '@microsoft/api-extractor';
import ts from 'typescript';

const { values, positionals } = parseArgs({
  options: { check: { type: 'boolean' } },
  allowPositionals: true,
});
const root = resolve(positionals[0] ?? fileURLToPath(new URL('..', import.meta.url)));
const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')) as {
  name: string;
  exports: Record<string, string | { types: string }>;
};
const entries = Object.entries(manifest.exports).flatMap(([subpath, target]) =>
  typeof target === 'string'
    ? []
    : { name: subpath.slice(2) || manifest.name, types: join(root, target.types) },
);
const problems: string[] = [];

function configFor({ name, types }: (typeof entries)[number], scratch: string): ExtractorConfig {
  const compilerOptions = { target: 'ES2023', module: 'NodeNext', strict: true, skipLibCheck: true };
  return ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(root, 'package.json'),
    configObject: {
      projectFolder: root,
      mainEntryPointFilePath: types,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: entries.map((entry) => entry.types) } },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: scratch,
        reportTempFolder: join(scratch, 'temp'),
        // A type that users cannot name is a promise all the same.
        includeForgottenExports: true,
      },
      messages: { compilerMessageReporting: { default: { logLevel: ExtractorLogLevel.Error } } },
    },
  });
}

function extract(scratch: string): { name: string; report: string }[] {
  let compilerState: CompilerState | undefined;
  return entries.map((entry) => {
    const config = configFor(entry, scratch);
    Extractor.invoke(config, {
      localBuild: true,
      compilerState: (compilerState ??= CompilerState.create(config)),
      messageCallback: (message) => {
        message.handled = true;
        if (message.logLevel === ExtractorLogLevel.Error)
          problems.push(message.formatMessageWithLocation(root));
      },
    });
    const report = readFileSync(join(scratch, `${entry.name}.api.md`), 'utf8');
    // Whether a member has a comment is no part of the promise.
    return {
      name: entry.name,
      report: report.replace(/^ *\/\/ (@public|\(undocumented\)|\(No @package).*\n/gm, ''),
    };
  });
}

const parse = (report: string): ts.SourceFile =>
  ts.createSourceFile('report.d.ts', report.split(/^```.*$/m)[1] ?? '', ts.ScriptTarget.Latest, true);

function usesOfAny(node: ts.Node): string[] {
  const found = node.kind === ts.SyntaxKind.AnyKeyword ? [node.parent.getText()] : [];
  node.forEachChild((child) => void found.push(...usesOfAny(child)));
  return found;
}

const namesIn = (report: string, prefix: string): string[] =>
  Array.from(
    report.matchAll(
      new RegExp(`^${prefix}(?:abstract )?(?:class|interface|type|const|function) (\\w+?)(?:_\\d)?\\b`, 'gm'),
    ),
    ([, name = '']) => name,
  );

const scratch = mkdtempSync(join(tmpdir(), 'api-report-'));
let reports;
try {
  reports = extract(scratch);
} finally {
  rmSync(scratch, { recursive: true });
}

// A name that clashes with a global is declared as `name_2`, and exported in a statement of its own.
const renamed = (report: string): string[] => report.match(/(?<=^export \{ \w+ as )\w+/gm) ?? [];
const exported = new Set(
  reports.flatMap(({ report }) => [...namesIn(report, 'export '), ...renamed(report)]),
);
const shown = new Set<string>();
for (const { name, report } of reports) {
  const file = `api/${name}.api.md`;
  const path = join(root, file);
  for (const use of usesOfAny(parse(report))) problems.push(`${file} has an any: ${use}`);
  const forgotten = [...new Set(namesIn(report, ''))].filter(
    (type) => !exported.has(type) && !shown.has(type),
  );
  for (const type of forgotten) shown.add(type);
  if (forgotten.length > 0) console.log(`${file} uses, and no entry point exports: ${forgotten.join(', ')}.`);

  if (!values.check) {
    mkdirSync(join(root, 'api'), { recursive: true });
    writeFileSync(path, report);
  } else if (!existsSync(path) || readFileSync(path, 'utf8').replaceAll('\r\n', '\n') !== report) {
    problems.push(
      `${file} differs from the build. Run this without --check, and review the change with git diff.`,
    );
  }
}
for (const problem of problems) console.error(problem);
if (problems.length > 0) process.exitCode = 1;
