// AssemblyScript, compiled to WebAssembly by scripts/build-kernels.ts.
//
// A submesh is folded in two: lane 0 of record i holds cell i, and lane 1 holds the cell i places into the
// second half. A cell's neighbour is then the same lane of the next record, and no sweep needs a shuffle.
// With an odd number of cells the middle one is in both halves (`overlap` is 1). One more record at each
// end holds the cell across the fold. Every operation has its twin, in the same order, in ../../schemes.

/** From the table at the start of memory, which ../layouts.ts fills. V8 would build a literal in every iteration. */
export function constant(index: usize): v128 {
  return v128.load(16 * index);
}

export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

/** One instruction each. They differ from Math.max and Math.min only for NaN and in the sign of zero. */
export function max(a: v128, b: v128): v128 {
  return f64x2.pmax(a, b);
}

export function min(a: v128, b: v128): v128 {
  return f64x2.pmin(a, b);
}

export function largestLane(a: v128): f64 {
  return Math.max(f64x2.extract_lane(a, 0), f64x2.extract_lane(a, 1));
}

/** Refreshes the two records that look across the fold. */
export function copyAcrossFold(first: usize, end: usize, overlap: usize, recordBytes: usize): void {
  for (let offset: usize = 0; offset < recordBytes; offset += 16) {
    store<f64>(first - recordBytes + offset + 8, load<f64>(end - (1 + overlap) * recordBytes + offset));
    store<f64>(end + offset, load<f64>(first + overlap * recordBytes + offset + 8));
  }
}
