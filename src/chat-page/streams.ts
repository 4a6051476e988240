interface Fields {
  entities?: unknown;
  channelData?: { streamType?: unknown; streamId?: unknown } | null;
}

/**
 * The page shows a stream as one message that is updated, so it is kept and restored like any other. For a part of
 * a stream, this gives that message, and its id unless it is the first.
 */
export function asMessage(fields: Fields): { fields: object; id?: string } | undefined {
  const { streamType, streamId, ...rest } = fields.channelData ?? {};
  if (streamType === undefined) return undefined;
  const entities = Array.isArray(fields.entities) ? (fields.entities as ({ type?: unknown } | null)[]) : [];
  return {
    fields: {
      ...fields,
      type: 'message',
      entities: entities.filter((entity) => entity?.type !== 'streaminfo'),
      channelData: { ...rest, streamSequence: undefined },
    },
    id: typeof streamId === 'string' ? streamId : undefined,
  };
}
