import { z } from 'zod';
import type { Json } from '../../../dialogs/engine/values.js';
import { jsonSchema } from '../../../dialogs/stack/layer.js';
import { fromRecord } from './format.js';

const valueSchema = z.object({ value: jsonSchema });

/** How errors name a remembered value. */
export const valueLabel = ({ name }: { name: string }): string =>
  `The remembered value ${JSON.stringify(name)}`;

export const readValue = (record: string, of: { name: string }): Json =>
  fromRecord(record, valueSchema, valueLabel(of)).value;
