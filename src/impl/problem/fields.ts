import { refuse } from '../../spec/errors.ts';
import { parseFormula } from '../../spec/formula.ts';
import { LIMITS } from '../../spec/limits.ts';
import type { Field } from '../../spec/problem.ts';
import type { TableReference } from '../../spec/table-reference.ts';
import { evaluator } from '../numerics/formula/evaluate.ts';
import { asShared, centreOf, sharedArray } from './nodes.ts';

/** Points with ascending x. Two points with one x make a jump. */
export interface Table {
  readonly x: readonly number[];
  readonly y: readonly number[];
}

/** `key` names the field that asks, for errors and as the default column. */
export type TableReader = (reference: TableReference, key: string) => Table;

export function describeCell(nodes: Float64Array, j: number): string {
  return `cell ${j} (x = ${Number(centreOf(nodes, j).toPrecision(6))})`;
}

function atCentres(nodes: Float64Array, valueAt: (x: number, j: number) => number): Float64Array {
  const values = sharedArray(nodes.length - 1);
  for (let j = 0; j < values.length; j++) values[j] = valueAt(centreOf(nodes, j), j);
  return values;
}

function interpolate({ x, y }: Table, nodes: Float64Array, key: string, file: string): Float64Array {
  const last = x.length - 1;
  let row = 0;
  return atCentres(nodes, (centre, j) => {
    // A table printed at the cell centres may miss the outermost ones by its last digit.
    const slack = 1e-3 * (nodes[j + 1] - nodes[j]);
    if (centre < x[0] - slack || centre > x[last] + slack) {
      refuse(key, `${file} covers x from ${x[0]} to ${x[last]}, which leaves out ${describeCell(nodes, j)}`);
    }
    while (row < last && x[row + 1] <= centre) row++;
    if (row === last || centre <= x[row]) return y[row];
    return y[row] + ((centre - x[row]) / (x[row + 1] - x[row])) * (y[row + 1] - y[row]);
  });
}

function valuesOf(
  field: Field,
  key: string,
  nodes: Float64Array,
  z: Float64Array | null,
  readTable: TableReader,
): Float64Array {
  if (typeof field === 'number') return sharedArray(nodes.length - 1).fill(field);
  if (typeof field === 'string') {
    const at = evaluator(parseFormula(field, z ? ['x', 'z'] : ['x'], key));
    return atCentres(nodes, (x, j) => at(x, z?.[j]));
  }
  if ('file' in field) return interpolate(readTable(field, key), nodes, key, field.file);
  if (field.length !== nodes.length - 1) {
    refuse(key, `the list has ${field.length} numbers, but the mesh has ${nodes.length - 1} cells`);
  }
  return asShared(field);
}

/** One value for each cell. `z` is null while the bed itself is being sampled. */
export function sampleField(
  field: Field,
  key: string,
  nodes: Float64Array,
  z: Float64Array | null,
  readTable: TableReader,
): Float64Array {
  const values = valuesOf(field, key, nodes, z, readTable);
  const j = values.findIndex((value) => !(Math.abs(value) <= LIMITS.magnitude));
  if (j >= 0) {
    refuse(
      key,
      `the value is ${values[j]} in ${describeCell(nodes, j)}; expected a number of magnitude at most ${LIMITS.magnitude}`,
    );
  }
  return values;
}
