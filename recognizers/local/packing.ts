// A trained model is nearly all typed arrays. V8's serializer copies each on the way out and on the way in, which
// for a large model holds up the event loop. Here it is given only their places, and their bytes follow as they are.
import { DefaultSerializer, Deserializer } from 'node:v8';

const KINDS = [Uint8Array, Int8Array, Int32Array, Float32Array];
/** An array can be a view of the file only if it starts at a multiple of its element's size. */
const ALIGNMENT = 4;

const padded = (length: number): number => Math.ceil(length / ALIGNMENT) * ALIGNMENT;

/** The parts of a file: the arrays, the rest of the content, and where that rest begins. */
export function pack(content: unknown): Uint8Array[] {
  const parts: Uint8Array[] = [];
  let size = 0;
  const serializer = new (class extends DefaultSerializer {
    _writeHostObject(array: InstanceType<(typeof KINDS)[number]>): void {
      const kind = KINDS.findIndex((each) => array instanceof each);
      if (kind < 0) throw new TypeError(`A ${array.constructor.name} cannot be cached.`);
      const { buffer, byteOffset, byteLength, length } = array;
      for (const number of [kind, size, length]) this.writeUint32(number);
      parts.push(
        new Uint8Array(buffer, byteOffset, byteLength),
        new Uint8Array(padded(byteLength) - byteLength),
      );
      size += padded(byteLength);
    }
  })();
  serializer.writeHeader();
  serializer.writeValue(content);
  const end = Buffer.alloc(4);
  end.writeUInt32LE(size);
  return [...parts.filter(({ length }) => length > 0), serializer.releaseBuffer(), end];
}

/** The arrays in the result are views of `bytes`. */
export function unpack(bytes: Buffer<ArrayBuffer>): unknown {
  const deserializer = new (class extends Deserializer {
    _readHostObject(): unknown {
      const [kind, start, length] = [this.readUint32(), this.readUint32(), this.readUint32()];
      return new (KINDS[kind] ?? Uint8Array)(bytes.buffer, bytes.byteOffset + start, length);
    }
  })(bytes.subarray(bytes.readUInt32LE(bytes.length - 4), -4));
  deserializer.readHeader();
  return deserializer.readValue();
}
