import { FileError } from '../../dialogs/errors.js';
import { callFileHost, fileUrl, type Origin } from './file-hosts.js';

// OneDrive wants a multiple of 320 KiB, and recommends 5 to 10 MiB.
const PART_BYTES = 32 * 320 * 1024;

/** Fills a OneDrive upload session. Its URL is all the authorization that it needs. */
export async function upload(
  address: string,
  bytes: Uint8Array,
  { channel, signal }: { channel: Origin; signal: AbortSignal },
): Promise<void> {
  const url = fileUrl(address, channel);
  const whole = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let start = 0; start < whole.length; start += PART_BYTES) {
    const part = whole.subarray(start, start + PART_BYTES);
    const { status } = await callFileHost(url, channel, {
      method: 'PUT',
      headers: {
        'content-type': 'application/octet-stream',
        'content-range': `bytes ${start}-${start + part.length - 1}/${whole.length}`,
      },
      data: part,
      signal,
    });
    // 416 says that it has this part already, from an attempt that a crash cut off.
    if (status >= 300 && (status !== 416 || start + part.length === whole.length))
      throw new FileError('failed', `${url.host} answered ${status} to the upload.`);
  }
}
