export interface Tag {
  entity: string;
  role?: string;
  /**
   * The weights it adds up: those of all entities, of its entity or family, and of its role. Each number is the first
   * of three columns, for the beginning, inside and end of a segment.
   */
  columns: number[];
}

/** The tags seen within one intent or parent entity. Tag `i` is state `i + 1` of the lattice. */
export interface TagSet {
  tags: Tag[];
  /** Log weights for one state following another. */
  links: Float32Array;
  /** 1 at each of the tags' `columns`. A common feature has weights for every entity, of which few matter here. */
  inUse: Uint8Array;
}
