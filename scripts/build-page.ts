// Puts the chat page's files, and Web Chat's prebuilt bundle, where the server looks for them.
import { copyFile, mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { pinnedFile, type Pin } from './pinned-file.js';

const WEB_CHAT: Pin = {
  spec: 'botframework-webchat@4.18.1',
  integrity:
    'sha512-7jpEUJ7olT62Xm+8eh7BhhIcXVfU2xD4pZDaeBt8K4XcNy6K/83UGIxE9BFkXmHMZ4hDEVOzs5cre07GWuaXzg==',
};

const source = new URL('../src/chat-page/browser/', import.meta.url);
const target = new URL('../dist/src/chat-page/browser/', import.meta.url);

await mkdir(target, { recursive: true });
for (const name of await readdir(source)) {
  if (/\.(html|css|js|svg|txt)$/.test(name)) await copyFile(new URL(name, source), new URL(name, target));
}
const licences = 'webchat.js.LICENSE.txt';
await copyFile(await pinnedFile(WEB_CHAT, `dist/${licences}`), new URL(licences, target));

// Web Chat turns "(c)" into "©" and "--" into a dash, and has no option against it. Replies must show as they are.
const pieces = (await readFile(await pinnedFile(WEB_CHAT, 'dist/webchat.js'), 'utf8')).split(
  'typographer:!0',
);
if (pieces.length !== 2)
  throw new Error(`${WEB_CHAT.spec} does not turn its typographer on in exactly one place.`);
await writeFile(new URL('webchat.js', target), pieces.join('typographer:!1'));
