import { catalog } from '../../nodes/index.ts';

/** Does on this thread what the pool would spread, and keeps the warnings. */
export function localWork(threads = 4) {
  const warnings = [];
  return {
    warnings,
    spread: async (kernel, items, shared) => items.map((item) => kernel(item, shared)),
    threads,
    progress() {},
    warn: (message) => void warnings.push(message),
  };
}

/** Runs a node with its defaults filled in. Gives its outputs, and its warnings as `warnings`. */
export async function runNode(id, inputs = {}, threads = undefined) {
  const definition = catalog.get(id);
  const defaults = Object.entries(definition.inputs).map(([name, port]) => [name, port.default]);
  const work = localWork(threads);
  const code = await definition.load?.();
  const extra = (name) => definition.extras[name]();
  const outputs = await definition.run(
    { ...Object.fromEntries(defaults), ...inputs },
    { ...work, code, extra },
  );
  return { ...outputs, warnings: work.warnings };
}

export async function slice(solid, settings = {}) {
  return (await runNode('layers.slice', { solid, ...settings })).layers;
}

/** The print recipe, up to the sorted toolpath. */
export async function toolpathOf(mesh, { density = 15, walls: count = 2, machine = undefined } = {}) {
  const { solid } = await runNode('machine.place', { solid: mesh, machine });
  const layers = await slice(solid);
  const walls = await runNode('print.walls', { layers, count });
  const skins = await runNode('print.skins', { layers, interior: walls.interior });
  const infill = await runNode('print.infill', { layers: skins.core, density });
  return (await runNode('path.sort', { toolpaths: [infill.toolpath, skins.toolpath, walls.toolpath] }))
    .toolpath;
}
