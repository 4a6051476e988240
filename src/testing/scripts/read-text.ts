import { readFile } from 'node:fs/promises';
import { setImmediate } from 'node:timers/promises';
import { decode } from '../../../recognizers/models/decode.js';
import { showWarning } from '../../../recognizers/local/terminal.js';
import { ScriptError } from './script.js';

export async function readBytes(file: string): Promise<Buffer> {
  try {
    return await readFile(file);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new ScriptError(file, code === 'ENOENT' ? 'no such file' : message);
  }
}

export const decodeText = (file: string, bytes: Buffer): Promise<string> =>
  decode(file, bytes, {
    pause: () => setImmediate(),
    warn: (place, message) => showWarning({ ...place, message }),
  });

export const readText = async (file: string): Promise<string> => decodeText(file, await readBytes(file));
