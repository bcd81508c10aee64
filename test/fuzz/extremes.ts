import { catalog } from '../../nodes/index.ts';
import { runNode } from '../support/nodes.ts';

// Each node on small shapes, with one input at a time at its extremes.

/** Stand in where a port has no limit. */
const UNLIMITED = [-1e300, -1e9, 1e9, 1e300];
const POSES = {
  tiny: { scale: 1e-6 },
  huge: { scale: 1e3 },
  vast: { scale: 1e6 },
  far: { move: [1e12, 0, 1e12] },
  flat: { stretch: [1, 1, 1e-9] },
};

const output = async (id, inputs) => Object.values(await runNode(id, inputs))[0];

/** Makes a value of each type from three shapes. `pose` is one of those above, "empty" or absent. */
function makers(pose) {
  const posed = async (shape) => {
    if (pose !== 'empty') return pose ? output('shape.transform', { shape, ...POSES[pose] }) : shape;
    const b = await output('shape.transform', { shape, move: [50, 0, 0] });
    return output('shape.boolean', { a: shape, b: [b], operation: 'intersection' });
  };
  const mesh = async () =>
    posed(
      await output('mesh.subdivide', { mesh: await output('mesh.box', { size: [10, 10, 4] }), levels: 1 }),
    );
  const field = async () => posed(await output('field.sphere', { radius: 2 }));
  const region = async () => posed(await output('region.rectangle', { width: 10, depth: 8 }));
  const placed = async () => (pose ? mesh() : output('machine.place', { solid: await mesh() }));
  const layers = async () =>
    output('layers.slice', { solid: await placed(), layerHeight: pose === 'huge' ? 10 : 0.3 });
  return {
    ...{ mesh, field, region, layers },
    curves: async () => output('curves.outline', { shape: await region() }),
    voronoi: async () => output('region.voronoi', { region: await region() }),
    asdf: async () => output('asdf.make', { field: await field(), voxel: 0.5 }),
    tree: async () => output('shape.boolean', { a: await mesh(), b: [await mesh()], method: 'unbuilt' }),
    surface: async () => output('surface.limit', { mesh: await mesh() }),
    warped: async () => output('shape.warp', { solid: await mesh() }),
    image: async () => output('image.heights', { solid: await field(), pixels: 16 }),
    bitmaps: async () => output('image.stack', { solid: await mesh(), layerHeight: 0.5, pixel: 0.5 }),
    toolpath: async () =>
      output('path.sort', { toolpaths: [await output('print.walls', { layers: await layers() })] }),
    stock: async () => output('mill.stock', { shape: await mesh() }),
    tool: () => output('mill.tool'),
  };
}

const typesMade = (port) => port.types.filter((type) => type in makers());

function extremesOf({ types: [type], limits = [-Infinity, Infinity], integer }) {
  const inside = [...UNLIMITED, 0, ...(integer ? [] : [1e-9])].filter(
    (it) => it > limits[0] && it < limits[1],
  );
  const numbers = [...limits.filter(Number.isFinite), ...inside];
  if (type === 'vector') return numbers.map((it) => [it, it, it]);
  return type === 'number' ? numbers : [];
}

/** Trials as plain data: the node, the type of its first shape, a pose for its shapes, and values. */
export function extremeTrials() {
  const needsFile = (port) => port.types.includes('file') && !port.optional;
  const nodes = [...catalog.values()].filter(({ inputs }) => !Object.values(inputs).some(needsFile));
  return nodes.flatMap(({ id, inputs }) => {
    const ports = Object.entries(inputs);
    const types = ports.map(([, port]) => typesMade(port)).find(({ length }) => length > 0) ?? [];
    const choices = ports.flatMap(([name, port]) =>
      Object.keys(port.choices ?? {}).flatMap((choice) =>
        choice === port.default ? [] : [{ [name]: choice }],
      ),
    );
    const extremes = ports.flatMap(([name, port]) => extremesOf(port).map((value) => ({ [name]: value })));
    return [
      ...types.flatMap((type) => ['empty', ...Object.keys(POSES)].map((pose) => ({ id, type, pose }))),
      ...choices.map((values) => ({ id, pose: 'empty', values })),
      ...(types.length > 0 ? types.slice(0, 2) : [undefined]).flatMap((type) =>
        extremes.map((values) => ({ id, type, values })),
      ),
    ];
  });
}

const made = new Map();

export async function tryExtreme({ id, type, pose, values }) {
  const inputs = {};
  for (const [name, port] of Object.entries(catalog.get(id).inputs)) {
    const wanted = port.types.includes(type) ? type : port.optional ? undefined : typesMade(port)[0];
    if (port.arity !== 'one') inputs[name] = [];
    if (!wanted) continue;
    const key = `${pose} ${wanted}`;
    if (!made.has(key)) made.set(key, makers(pose)[wanted]());
    inputs[name] = port.arity === 'one' ? await made.get(key) : [await made.get(key)];
  }
  return runNode(id, { ...inputs, ...values });
}
