import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { statIfThere } from '../../../recognizers/stat-if-there.js';
import { runNode } from './run-node.js';

/** The project's own compiler, so that the build agrees with its editor and its `tsc`. */
function findCompiler(): string {
  const require = createRequire(resolve('package.json'));
  try {
    const path = require.resolve('typescript/package.json');
    return join(dirname(path), (require(path) as { bin: { tsc: string } }).bin.tsc);
  } catch (cause) {
    throw new Error('The build needs TypeScript. Run: npm install --save-dev typescript', { cause });
  }
}

/** Compiles into `out`, with each file at the path that its source has in the project. */
export async function compile(project: string | undefined, out: string): Promise<void> {
  const hasOwnConfig = await statIfThere('tsconfig.build.json');
  const config = project ?? (hasOwnConfig ? 'tsconfig.build.json' : 'tsconfig.json');
  const { passed, output } = await runNode(
    findCompiler(),
    ...['--project', config, '--noEmit', 'false', '--rootDir', '.', '--outDir', out],
    // An incremental build would leave out what it wrote the last time.
    ...['--incremental', 'false', '--composite', 'false', '--tsBuildInfoFile', 'null'],
  );
  process.stderr.write(output);
  if (!passed) throw new Error(`${config} does not compile.`);
}
