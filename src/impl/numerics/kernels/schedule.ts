import type { Equations } from './equations.ts';
import {
  frontierOf,
  GEOMETRY,
  type Input,
  isTest,
  type Node,
  nodesAmong,
  nodesBelow,
  STATE,
  type Term,
} from './graph/term.ts';

/** An array over the cells. At index j it holds the value of `node` for cell j. */
export interface Column {
  readonly node: Node;
  /** Such a column is needed only for a short while behind the stage that fills it. */
  readonly isPassing: boolean;
}

/** By the shape of their nodes. */
export type Columns = ReadonlyMap<number, Column>;

/** A part of a sweep, done for each j from `from` up to `short` cells before the end of the submesh. */
export interface Stage {
  readonly from: number;
  readonly short: number;
  /** The columns that it reads, where it could compute. */
  readonly reads: Columns;
  readonly stores: readonly (readonly [Column, Term])[];
}

/** Which values a sweep keeps in memory, so as to compute each once, and the order in which it does so. */
export interface Schedule {
  readonly fields: readonly Column[];
  readonly geometry: readonly Column[];
  readonly transfers: readonly Column[];
  /** Fills the columns that follow from the geometry, once. */
  readonly fixed: Stage;
  /** Ends with the stage that fills `transfers`. */
  readonly faces: readonly Stage[];
  readonly update: Stage;
  /** Fills the columns that the speed of a cell and its next fluxes share, such as q / h. */
  readonly derived: Stage;
  /** Ends with the stage in which K can be computed. Empty if K is not wanted. */
  readonly speeds: readonly Stage[];
}

/** Up to this many cheap operations cost less than a store and a load. */
const CHEAP = 3;

const byShape = (columns: readonly Column[]): Columns =>
  new Map(columns.map((column) => [column.node.shape, column]));

const filling = (columns: readonly Column[]): Stage['stores'] =>
  columns.map((column) => [column, column.node]);

function isWorthKeeping(node: Node, kept: Columns): boolean {
  const isAtHand = (each: Node): boolean => each.isUniform || kept.has(each.shape);
  const work = nodesBelow([node], isAtHand).filter((each) => !isAtHand(each));
  return work.length > CHEAP || work.some(({ isDear }) => isDear);
}

/** The formulas that the roots need for more than one cell, each at the last of those cells. Operands come first. */
function repeatedIn(roots: readonly Term[], kept: Columns): Column[] {
  const needed = new Map<number, Set<Node>>();
  const need = (terms: readonly Term[]): void => {
    for (const node of nodesAmong(terms))
      needed.set(node.shape, (needed.get(node.shape) ?? new Set<Node>()).add(node));
  };
  need(roots);
  const repeated: Column[] = [];
  for (let shape = Math.max(-1, ...needed.keys()); shape >= 0; shape--) {
    const nodes = kept.has(shape) ? [] : [...(needed.get(shape) ?? [])].sort((a, b) => b.first - a.first);
    const isKept = nodes.length > 1 && isWorthKeeping(nodes[0], kept);
    if (isKept) repeated.unshift({ node: nodes[0], isPassing: true });
    for (const node of isKept ? [nodes[0]] : nodes) need(node.operands);
  }
  return repeated;
}

/** The stage `last`, after those that compute what it would compute for two cells. */
function stagesUpTo(last: Stage, roots: readonly Term[], reach: number): Stage[] {
  const repeated = repeatedIn(roots, last.reads);
  const columns = byShape(repeated);
  const levels = new Map<Column | undefined, number>();
  for (const column of repeated) {
    // What another column holds for an earlier cell must come from an earlier stage.
    const after = frontierOf(column.node.operands, ({ shape }) => columns.has(shape) || last.reads.has(shape))
      .filter(({ shape }) => columns.has(shape))
      .map(
        (node) =>
          (levels.get(columns.get(node.shape)) ?? 0) + (columns.get(node.shape)?.node === node ? 0 : 1),
      );
    levels.set(column, Math.max(0, ...after));
  }
  const stages: Stage[] = [];
  let reads = last.reads;
  for (let level = 0; level <= Math.max(-1, ...levels.values()); level++) {
    const filled = repeated.filter((column) => levels.get(column) === level);
    stages.push({ from: -reach, short: last.short, reads, stores: filling(filled) });
    reads = new Map([...reads, ...byShape(filled)]);
  }
  return [...stages, { ...last, reads }];
}

export function scheduleOf(equations: Equations, withK: boolean): Schedule {
  const { graph, reach, next, k } = equations;
  const columnsOf = (inputs: Iterable<Input>, isPassing: boolean): Column[] =>
    Array.from(inputs, (input) => ({ node: graph.input(input, 0), isPassing }));
  const lasting = (nodes: readonly Node[]): Column[] => [
    ...byShape(nodes.map((node) => ({ node: graph.fromZero(node), isPassing: false }))).values(),
  ];
  const fields = columnsOf(equations.fields, false);
  const geometry = columnsOf(equations.geometry, false);
  const transfers = columnsOf(equations.transferInputs, true);
  const given = byShape([...fields, ...geometry]);
  const step = [...equations.transfers, ...next];
  const speed = withK ? [k] : [];

  const fixed = lasting(frontierOf([...step, ...speed], (node) => node.reads === GEOMETRY && !node.input));
  const isOfOneCell = (node: Node): boolean =>
    node.first === node.last && (node.reads & ~GEOMETRY) === STATE && !isTest(node);
  const dearInSpeed = new Set(
    nodesBelow(speed).flatMap((node) => (node.isDear && isOfOneCell(node) ? [node.shape] : [])),
  );
  const derived = lasting(
    frontierOf(
      step,
      (node) => isOfOneCell(node) && nodesBelow([node]).some(({ shape }) => dearInSpeed.has(shape)),
    ),
  );

  const reads = byShape([...given.values(), ...fixed, ...derived, ...transfers]);
  const stores = (columns: readonly Column[], terms: readonly Term[]): Stage['stores'] =>
    columns.map((column, index) => [column, terms[index]]);
  return {
    fields,
    geometry,
    transfers,
    fixed: { from: 0, short: 0, reads: given, stores: filling(fixed) },
    faces: stagesUpTo(
      { from: reach - 1, short: reach, reads, stores: stores(transfers, equations.transfers) },
      equations.transfers,
      reach,
    ),
    update: { from: 0, short: 0, reads, stores: stores(fields, next) },
    derived: { from: 0, short: 0, reads: byShape([...given.values(), ...fixed]), stores: filling(derived) },
    speeds: withK ? stagesUpTo({ from: reach, short: reach, reads, stores: [] }, speed, reach) : [],
  };
}
