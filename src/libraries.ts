// These take longer to load than all the rest of turnwise, so each is loaded when it is first needed: dialogs and
// recognizers need none. They are CommonJS, and `import` would have Node search their files for exports first.

import { ServerResponse } from 'node:http';
import { createRequire } from 'node:module';
import { setImmediate } from 'node:timers/promises';
import type * as Botbuilder from 'botbuilder';
import type * as Connector from 'botframework-connector';
import type * as Restify from 'restify';

const require = createRequire(import.meta.url);

function once<Library>(load: () => Library): () => Library {
  let library: Library | undefined;
  return () => (library ??= load());
}

export const botbuilder = once(() => require('botbuilder') as typeof Botbuilder);
export const botframeworkConnector = once(() => require('botframework-connector') as typeof Connector);

export const restify = once(() => {
  const library = require('restify') as typeof Restify;
  restoreWriteHeadResult();
  return library;
});

/** All that serving needs. The pauses let other work start, which then goes on meanwhile. */
export async function loadLibraries(): Promise<void> {
  for (const load of [restify, botframeworkConnector, botbuilder]) {
    await setImmediate();
    load();
  }
}

/** restify replaces `writeHead` with one that returns nothing, which breaks `writeHead(…).end()` in every server of the process. */
function restoreWriteHeadResult(): void {
  const prototype = ServerResponse.prototype as { writeHead: (...args: unknown[]) => unknown };
  const { writeHead } = prototype;
  prototype.writeHead = function (...args) {
    writeHead.apply(this, args);
    return this;
  };
}
