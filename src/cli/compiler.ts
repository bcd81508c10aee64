/** Thresholds and optional passes only, which may change while V8 runs. */
const SHORT_RUN_FLAGS = [
  '--max-inlined-bytecode-size-cumulative=250',
  '--no-turbo-loop-peeling',
  '--no-turbo-escape',
  '--interrupt-budget=150000',
  '--ticks-before-optimization=2',
  '--bytecode-size-allowance-per-tick=600',
  '--wasm-tiering-budget=20000000',
];

/**
 * In a run of a second or two, a third of the processor's time would go to optimising code that is about to end, once
 * in each worker. This has V8 optimise later and less. It is for the command alone: flags hold for the whole process.
 */
export function tuneCompilerForShortRun(): void {
  // Flags come and go between versions, and later ones have a middle tier for this very job.
  if (!process.versions.v8.startsWith('11.3.')) return;
  let starting = 0;
  // Any change of flags voids Node's cache of its own compiled code, which a worker needs in order to start quickly.
  process.on('worker', (worker) => {
    starting++;
    worker.once('online', () => {
      if (--starting === 0) SHORT_RUN_FLAGS.forEach(process.getBuiltinModule('node:v8').setFlagsFromString);
    });
  });
}
