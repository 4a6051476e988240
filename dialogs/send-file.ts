// Teams takes a file in three moves: a card asks the person's consent, their click brings a place in their OneDrive to
// upload it to, and a second card links to it there.

import { z } from 'zod';
import { Dialog, type DialogContext } from './dialog.js';
import { FileError, MisuseError } from './errors.js';
import { judgeConfirm } from './prompts/answers/confirm.js';
import { PromptDialog, type Asking } from './prompts/prompt-dialog.js';
import type { Step } from './step.js';

export const FILE_CONSENT = 'application/vnd.microsoft.teams.card.file.consent';
export const FILE_INFO = 'application/vnd.microsoft.teams.card.file.info';
export const FILE_DOWNLOAD = 'application/vnd.microsoft.teams.file.download.info';
// The chat page passes for the Emulator.
const CHANNELS = ['msteams', 'emulator'];

export interface OutgoingFile {
  name: string;
  description?: string;
  /** The bytes are never stored, so this runs twice: to tell the size, and once the person has agreed. */
  content: (step: Step) => Uint8Array | string | Promise<Uint8Array | string>;
}

const placeSchema = z.object({
  name: z.string(),
  uploadUrl: z.string(),
  contentUrl: z.string(),
  uniqueId: z.string().optional(),
  fileType: z.string().optional(),
});
const consentSchema = z.union([
  z
    .object({ action: z.literal('accept'), uploadInfo: placeSchema })
    .transform(({ uploadInfo }) => uploadInfo),
  z.object({ action: z.literal('decline') }).transform(() => null),
]);

function askConsent(
  { name, description = '' }: OutgoingFile,
  sizeInBytes: number,
): Asking<z.infer<typeof consentSchema>> {
  // The question's id goes in here when the card is sent.
  const context = { turnwise: {} };
  const content = { description, sizeInBytes, acceptContext: context, declineContext: context };
  return {
    question: { attachments: [{ contentType: FILE_CONSENT, name, content }] },
    sentOnce: true,
    judge: ({ text, value }, context) => {
      const clicked = consentSchema.safeParse(value);
      if (clicked.success) return { value: clicked.data };
      // Only a click brings a place for the file, so a typed yes will not do.
      const typed = judgeConfirm(text, context);
      return 'value' in typed && !typed.value
        ? { ...typed, value: null }
        : { problem: context.wording.needClick };
    },
  };
}

class SendFile extends Dialog<boolean> {
  constructor(
    private readonly file: OutgoingFile,
    private readonly timeoutMs: number | undefined,
  ) {
    super();
  }

  async run(ctx: DialogContext): Promise<boolean> {
    const { file, timeoutMs } = this;
    if (ctx.inGroup || !CHANNELS.includes(ctx.address.channel))
      throw new FileError(
        'unsupported',
        'A file can be sent only in a personal chat in Teams. Send a link to it.',
      );
    const size = await ctx.step('size', async (step) => (await this.bytes(step)).length, { readOnly: true });
    const consent = new PromptDialog('card', { timeoutMs }, file.name, () => askConsent(file, size));
    const place = await ctx.call('consent', consent);
    if (!place) return false;

    const { name, uploadUrl, contentUrl, uniqueId, fileType } = place;
    await ctx.step('upload', async (step) => step.edge.upload(uploadUrl, await this.bytes(step)));
    ctx.send({
      attachments: [{ contentType: FILE_INFO, name, contentUrl, content: { uniqueId, fileType } }],
    });
    return true;
  }

  private async bytes(step: Step): Promise<Uint8Array> {
    const content: unknown = await this.file.content(step);
    const bytes = typeof content === 'string' ? Buffer.from(content) : content;
    if (!(bytes instanceof Uint8Array))
      throw new MisuseError("sendFile's content must give text, a Buffer or a Uint8Array.");
    if (bytes.length === 0) throw new FileError('unsupported', 'An empty file cannot be sent.');
    return bytes;
  }
}

/** Offers the person a file, and gives whether they took it. Throws `FileError` if it cannot be sent. */
export const sendFile = (file: OutgoingFile, options: { timeoutMs?: number } = {}): Dialog<boolean> =>
  new SendFile(file, options.timeoutMs);
