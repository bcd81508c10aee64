/**
 * Each file costs each thread a millisecond or two to load, so what nearly every run needs comes in six: the start,
 * the catalog, the host, reading a mesh, our WebAssembly, and printing. A file takes along whatever its modules import
 * that no earlier one has. cli/head-start.ts must be in none of them, since importing it starts a worker.
 */
export const BUNDLES = {
  start:
    /src.(cli.(terminal|compiler)|headless.(threads|package))\.ts|runtime.(errors|names)\.ts|package\.json/,
  catalog:
    /nodes.index\.ts|headless.custom-nodes\.ts|runtime.pool.worker\.ts|formats.text\.ts|runtime.base64\.ts/,
  host: /src.(headless.(host|graph-files)|cli.(arguments|describe|progress|summary|watch))\.ts/,
  basics:
    /formats.model-file\.ts|geometry.mesh.(repair.repair|orient|pose|measure)\.ts|cam.machine.(place|printers|filaments)\.ts/,
  wasm: /geometry.(wasm|region.(chain|simplify))\.ts/,
  print:
    /cam.(slicing.slice|print.(walls|skins|infill|adhesion|supports)|toolpath.sort|order.inside|machine.(cool|emit))\.ts|formats.(png|qoi)\.ts/,
};

export const asGroups = (bundles) => Object.entries(bundles).map(([name, test]) => ({ name, test }));
