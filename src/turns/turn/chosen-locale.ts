// The locale that a dialog chooses for a person is one of their user values, so it follows them everywhere. Reading
// it on every turn would cost each a trip to the store, so a conversation keeps a copy, which it checks only when the
// person joins it and when it wakes after a pause.

import { z } from 'zod';
import { remembered } from '../../../dialogs/remembered.js';
import type { Draft } from './draft.js';
import type { Content } from '../stored/state.js';

const PAUSE_MS = 60_000;

const chosen = remembered('$locale', { scope: 'user', schema: z.string().optional(), initial: undefined });

function copy({ content, job }: Draft, locale: string | undefined): void {
  const person = content.people.find(({ id }) => id === job.user);
  if (person) person.chosenLocale = locale;
}

export async function refreshLocale(draft: Draft, stored: Content): Promise<void> {
  const known = stored.people.some(({ id }) => id === draft.job.user);
  if (draft.job.event?.kind === 'erase' || (known && draft.now - stored.activeAt < PAUSE_MS)) return;
  copy(draft, await draft.memory.read(chosen));
}

export async function chooseLocale(draft: Draft, locale: string | undefined): Promise<void> {
  await draft.memory.read(chosen);
  copy(draft, draft.memory.write(chosen, locale));
}
