/** For two vectors of unit length, this is their cosine. */
export function dot(a: Float32Array, b: Float32Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += (a[i] as number) * (b[i] as number);
  return sum;
}

export function toUnitLength(vector: Float32Array): Float32Array {
  const length = Math.sqrt(dot(vector, vector)) || 1;
  return vector.map((value) => value / length);
}

export function sumOf(vectors: Float32Array[], size: number): Float32Array {
  const sum = new Float32Array(size);
  for (const vector of vectors)
    for (let i = 0; i < size; i++) sum[i] = (sum[i] as number) + (vector[i] as number);
  return sum;
}

/** The vectors that lie end to end in `data`, as views of it. */
export const rowsOf = (data: Float32Array, size: number): Float32Array[] =>
  Array.from({ length: data.length / size || 0 }, (_, row) => data.subarray(row * size, (row + 1) * size));

/** What an encoder gives for a text in which it can read nothing. */
export const isBlank = (vector: Float32Array): boolean => vector.every((value) => value === 0);
