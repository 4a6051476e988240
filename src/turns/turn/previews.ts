import type { Preview } from '../../../dialogs/engine/host.js';
import { escapeText } from '../../../dialogs/escape-text.js';
import type { Labels } from '../../../dialogs/labels.js';
import type { StackHost } from '../../../dialogs/stack/host.js';
import { Stack } from '../../../dialogs/stack/stack.js';
import { checkLabels, labelled } from '../../channels/labels.js';
import { MAX_TEXT } from '../../channels/render.js';
import { surelyInFirstPart } from '../../channels/split-text.js';
import { streamRules } from '../../channels/streaming.js';
import type { Delivery } from '../delivery/delivery.js';
import { LivePreview, type PreviewSetting } from '../delivery/live-preview.js';
import type { LockedConversation } from '../lease/locked-conversation.js';
import type { Runtime } from '../runtime.js';
import type { Draft } from './draft.js';

/** A note under unfinished Markdown would otherwise land inside an open block of code. */
function withNote(text: string, note: string): string {
  const isInCode = (text.match(/^ *```/gm)?.length ?? 0) % 2 === 1;
  return `${text}${isInCode ? '\n```' : ''}\n\n_${escapeText(note)}_`;
}

/** The previews of one turn's streams. Like its steps, they outlive a draft. */
export class Previews {
  private readonly byKey = new Map<string, Preview>();

  constructor(
    private readonly runtime: Runtime,
    private readonly conversation: LockedConversation,
    private readonly delivery: Delivery,
  ) {}

  of(key: string, labels: Labels, draft: Draft, host: StackHost): Preview | undefined {
    checkLabels(labels);
    const { job } = draft;
    const rules = streamRules(draft.channel, {
      inGroup: host.inGroup,
      answersMessage: job.event?.kind === 'message',
    });
    const isSilent = new Stack(host).running?.state.is === 'dismissed';
    if (!rules || isSilent || job.event?.expectsReplies) return undefined;
    const { aiGenerated } = labels;
    const note = host.language.notices.incomplete;
    const setting: PreviewSetting = {
      ...rules,
      to: draft.recipient,
      visible: (text) => surelyInFirstPart(text, MAX_TEXT),
      message: (text, { brokeOff }) =>
        labelled({ text: brokeOff ? withNote(text, note) : text }, { aiGenerated }),
    };
    const preview =
      this.byKey.get(key) ?? new LivePreview(this.runtime, this.conversation, this.delivery, setting);
    this.byKey.set(key, preview);
    return preview;
  }

  /** For the streams that their dialog left running. The turn's last commit must come after any of theirs. */
  async end(): Promise<void> {
    for (const preview of this.byKey.values()) await preview.end({ complete: true });
  }
}
