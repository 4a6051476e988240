/** The bot did not accept an activity, and nothing of it took effect. `status` is the HTTP answer to give. */
export class RefusedError extends Error {
  override name = 'RefusedError';

  constructor(
    readonly status: 400 | 429 | 503,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}
