import type { Change, Conversation, Store } from '../../src/index.js';

interface Sample {
  conversations: (Conversation & { key: string })[];
  values?: Change['values'];
}

/** Puts a sample's records into a store, each conversation due at once. */
export async function load(store: Store, sample: Sample) {
  const options = { lockMs: 60_000, maxWaiting: 10 };
  for (const [index, { key, state, outbox, inbox }] of sample.conversations.entries()) {
    const { lease } = await store.accept(key, { id: 'load', data: '' }, options);
    for (const entry of inbox) await store.accept(key, entry, options);
    await store.commit(key, lease!.token, {
      ...options,
      state,
      outbox,
      values: index === 0 ? sample.values : [],
      consumed: ['load'],
      release: { force: true, wakeAt: 0 },
    });
  }
}
