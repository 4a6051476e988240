import type { Readable } from 'node:stream';
import { FileError, MisuseError } from '../../dialogs/errors.js';
import type { Attachment } from '../../dialogs/message.js';
import { FILE_DOWNLOAD } from '../../dialogs/send-file.js';
import type { DownloadedFile } from '../../dialogs/step-services.js';
import { isRecord } from '../../recognizers/is-record.js';
import type { Backend } from './backend.js';
import { callFileHost, fileUrl, mayHaveToken, type Origin } from './file-hosts.js';
import { whatFailed } from './service-error.js';

const DEFAULT_MAX_BYTES = 10 * 1024 * 1024;
const MAX_REDIRECTS = 5;

interface Fetching extends Pick<Backend, 'authorization'> {
  channel: Origin;
  signal: AbortSignal;
  maxBytes?: number;
}

interface Body {
  type?: string;
  length?: number;
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
  close?: () => void;
}

/** Not with `fetch`: botbuilder-ai puts one in its place that reads no data URLs. */
function decode(dataUrl: string): Body {
  const [, type, base64, data] = /^data:([^,]*?)(; *base64)? *,([^#]*)/i.exec(dataUrl) ?? [];
  // One character for each byte.
  const bytes = Buffer.from(data ?? '')
    .toString('latin1')
    .replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  if (data === undefined || (base64 && /[^\w+/=\s-]/.test(bytes)))
    throw new FileError('failed', "The attachment's data URL is not valid.");
  return { type: type || 'text/plain', chunks: [Buffer.from(bytes, base64 ? 'base64' : 'latin1')] };
}

/** Follows redirects itself, so that each address is judged like the first. */
async function request(first: unknown, { channel, signal, authorization }: Fetching): Promise<Body> {
  let url = fileUrl(first, channel);
  for (let redirects = 0; ; redirects++) {
    const token = mayHaveToken(url, channel) ? await authorization?.(url) : undefined;
    const { status, headers, data } = await callFileHost<Readable>(url, channel, {
      headers: { accept: '*/*', authorization: token },
      responseType: 'stream',
      maxContentLength: -1,
      signal,
    });
    const {
      location,
      'content-type': type,
      'content-length': length,
    } = headers as Partial<Record<string, string>>;
    if (status === 200) return { type, length: Number(length), chunks: data, close: () => data.destroy() };
    data.destroy();
    if (status < 300 || status >= 400 || location === undefined || redirects === MAX_REDIRECTS)
      throw new FileError('failed', `${url.host} answered ${status} for the file.`);
    url = fileUrl(URL.parse(location, url.href)?.href, channel);
  }
}

async function collect({ length = 0, chunks, close }: Body, maxBytes: number): Promise<Buffer> {
  const tooLarge = new FileError('tooLarge', `The file is larger than ${maxBytes} bytes.`);
  const parts: Uint8Array[] = [];
  let size = 0;
  try {
    if (length > maxBytes) throw tooLarge;
    for await (const chunk of chunks) {
      size += chunk.length;
      if (size > maxBytes) throw tooLarge;
      parts.push(chunk);
    }
    return Buffer.concat(parts);
  } catch (error) {
    if (error === tooLarge) throw tooLarge;
    throw new FileError('failed', `The file broke off: its host ${whatFailed(error)}.`);
  } finally {
    close?.();
  }
}

export async function download(attachment: Attachment, fetching: Fetching): Promise<DownloadedFile> {
  const { name, contentType, contentUrl, content } = attachment;
  const { maxBytes = DEFAULT_MAX_BYTES } = fetching;
  if (!(maxBytes > 0)) throw new MisuseError(`step.download: maxBytes must be above 0, not ${maxBytes}.`);
  // A Teams document's `contentUrl` is its page in SharePoint.
  const isDocument = contentType === FILE_DOWNLOAD;
  const url = isDocument && isRecord(content) ? content.downloadUrl : contentUrl;
  const body =
    typeof url === 'string' && url.startsWith('data:') ? decode(url) : await request(url, fetching);
  // Teams says no more of a picture than `image/*`.
  const type = isDocument || contentType.endsWith('/*') ? body.type?.split(';')[0] : contentType;
  return { name, contentType: type ?? 'application/octet-stream', bytes: await collect(body, maxBytes) };
}
