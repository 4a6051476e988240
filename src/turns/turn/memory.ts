import { TooLargeError } from '../../../dialogs/engine/host.js';
import { decode, encode, type Json } from '../../../dialogs/engine/values.js';
import { MisuseError } from '../../../dialogs/errors.js';
import type { Remembered } from '../../../dialogs/remembered.js';
import { checked } from '../../../dialogs/schema-check.js';
import type { Change, StoredValue } from '../../stores/store.js';
import { toRecord } from '../stored/format.js';
import { storeKey } from '../stored/keys.js';
import type { Content } from '../stored/state.js';
import { readValue, valueLabel } from '../stored/value.js';

/** Each read and update puts a copy in the journal, which must have room for several. */
const MAX_LENGTH = 256 * 1024;

/** A user's stored value as an inspector shows it, which no schema has checked. */
export function inspectValue(name: string, { data }: StoredValue): unknown {
  return decode(readValue(data, { name }));
}

/** The remembered values of one turn. A conversation's lie in its state; a user's are checked by revision at commit. */
export class Memory {
  /** The user's values as this turn last saw them. */
  readonly seen = new Map<string, unknown>();
  private readonly loaded = new Map<string, { data?: string; revision?: string; changed?: true }>();

  constructor(
    private readonly load: (name: string) => Promise<StoredValue | undefined>,
    private readonly user: string,
    private readonly values: Content['values'],
  ) {}

  async read<Value>(remembered: Remembered<Value>): Promise<Value> {
    const { name, scope, schema, initial } = remembered;
    if (scope === 'user' && !this.loaded.has(name)) {
      this.loaded.set(name, (await this.load(storeKey(name))) ?? {});
    }
    let stored: unknown;
    try {
      const json = this.jsonOf(remembered);
      stored = json === undefined ? structuredClone(initial) : decode(json);
    } catch (cause) {
      throw new MisuseError(`${valueLabel(remembered)} cannot be read, and is left as it is.`, { cause });
    }
    const value = checked(schema, stored, `${valueLabel(remembered)}, which is left as it is,`);
    if (scope === 'user' && value !== undefined) this.seen.set(name, value);
    return value;
  }

  write<Value>(remembered: Remembered<Value>, given: Value): Value {
    const { name, scope, schema } = remembered;
    const parsed = checked(schema, given, valueLabel(remembered));
    const value = encode(parsed, () => valueLabel(remembered));
    const { length } = JSON.stringify(value);
    // One that is larger already may still shrink.
    if (length > MAX_LENGTH && length > JSON.stringify(this.jsonOf(remembered) ?? null).length) {
      throw new TooLargeError(
        `${valueLabel(remembered)} would have ${length} characters, past its limit of ${MAX_LENGTH}, and is left as it is. ` +
          'Drop old entries, or keep large data in a database of your own.',
      );
    }
    if (scope === 'user') {
      this.loaded.set(name, { ...this.loaded.get(name), data: toRecord({ value }), changed: true });
      this.seen.set(name, parsed);
    } else {
      const index = this.values.findIndex((other) => other.name === name);
      this.values[index < 0 ? this.values.length : index] = { name, value };
    }
    return parsed;
  }

  /** The writes to commit. Their new revisions are not known, so the values are read afresh after this. */
  takeWrites(): Change['values'] {
    const writes = [...this.loaded].flatMap(([name, { data, revision, changed }]) =>
      changed && data ? { user: this.user, name: storeKey(name), data, revision } : [],
    );
    this.loaded.clear();
    return writes.length > 0 ? writes : undefined;
  }

  private jsonOf(remembered: Remembered<unknown>): Json | undefined {
    if (remembered.scope === 'conversation')
      return this.values.find(({ name }) => name === remembered.name)?.value;
    const data = this.loaded.get(remembered.name)?.data;
    return data === undefined ? undefined : readValue(data, remembered);
  }
}
