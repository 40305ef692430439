import type { ModelBuilder } from '../model-builder.ts';
import type { Table } from './tables.ts';

/** The vertices, and what the header says, which every kind of face draws on. */
export interface Surroundings {
  builder: ModelBuilder;
  tables: Map<string, Table>;
  comments: string[];
  positions: Float32Array;
  colors: Float32Array | undefined;
}
