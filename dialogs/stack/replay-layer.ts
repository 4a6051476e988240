import type { Host } from '../engine/host.js';
import type { Journal } from '../engine/journal.js';
import { withSpeech } from '../engine/live-fields.js';
import { replay, type ReplayResult } from '../engine/replay.js';
import { saveJournal } from '../engine/stored-journal.js';
import { MisuseError } from '../errors.js';
import type { StackHost } from './host.js';
import type { Layer } from './layer.js';
import { dialogOf, isKnown } from './origins.js';
import { beginOutside } from './outside.js';

/** Replays a layer's dialog, and keeps the layer's journal up to date for each checkpoint and for the next turn. */
export async function replayLayer(
  host: StackHost,
  layer: Layer,
  journal: Journal,
  speech: Pick<Host, 'send' | 'show'>,
): Promise<ReplayResult> {
  if (!isKnown(layer.origin, host.script)) {
    const wasRemoved = (journal.writer ?? Infinity) <= (host.startedAt ?? 0);
    const leaving = host.leave?.(wasRemoved ? 'possible' : 'likely');
    if (leaving) throw leaving;
  }
  const own: Omit<Host, 'locale' | 'language'> = {
    ...host,
    address: { ...host.address, user: layer.user },
    ...speech,
    waitOutside: host.outside && ((wait) => beginOutside(host, layer, wait)),
    checkpoint: async () => {
      layer.journal = saveJournal(journal);
      await host.checkpoint();
    },
  };
  try {
    const result = await replay(() => dialogOf(layer, host.script), journal, withSpeech(own, host));
    if (result.status === 'waiting') layer.journal = saveJournal(journal);
    return result;
  } catch (error) {
    if (error instanceof MisuseError) return { status: 'failed', error };
    throw error;
  }
}
