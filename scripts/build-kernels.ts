import asc from 'assemblyscript/asc';
import { FLUXES, SCALAR_LAWS } from '../src/spec/problem.ts';

async function compile(source: string, name: string, constants: readonly string[]): Promise<void> {
  const { error, stderr } = await asc.main([
    `src/impl/numerics/kernels/assembly/${source}.ts`,
    ...['--outFile', `dist/impl/numerics/kernels/${name}.wasm`],
    ...['-O3', '--enable', 'simd', '--runtime', 'stub', '--importMemory', '--noAssert'],
    // V8 does not inline within WebAssembly on Node 20, so Binaryen is asked for all it will do.
    ...['--runPasses', 'inlining-optimizing,inlining-optimizing,inlining-optimizing'],
    ...constants.flatMap((constant) => ['--use', constant]),
  ]);
  if (error) throw new Error(`${name}: ${error.message}\n${stderr}`);
}

export async function buildKernels(): Promise<void> {
  await compile('shallow-water', 'shallow-water', []);
  for (const [lawIndex, law] of SCALAR_LAWS.entries()) {
    for (const [fluxIndex, flux] of FLUXES.entries()) {
      await compile('scalar', `${law}-${flux}`, [`LAW=${lawIndex}`, `FLUX=${fluxIndex}`]);
    }
  }
}
