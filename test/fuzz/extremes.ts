import { catalog } from '../../nodes/index.ts';
import { triangleMesh } from '../../src/geometry/mesh/mesh.ts';
import { NOTHING } from '../../src/geometry/region/region.ts';
import { runNode } from '../support/nodes.ts';

// Each node on small shapes, with one input at a time at its extremes.

/** Stand in where a port has no limit. */
const UNLIMITED = [-1e300, -1e9, 1e9, 1e300];
const POSES = {
  tiny: { scale: 1e-6 },
  huge: { scale: 1e3 },
  vast: { scale: 1e6 },
  far: { move: [5e8, 0, 5e8] },
  wide: { stretch: [1e6, 1e6, 1] },
  flat: { stretch: [1, 1, 1e-9] },
};

/** Resolutions that keep an ordinary trial short. */
const COARSE = { cells: 24, rays: 32 };
const NO_MESH = triangleMesh('nothing', new Float64Array(), new Uint32Array());

const output = async (id, inputs) => Object.values(await runNode(id, inputs))[0];

/** Makes a value of each type from three shapes. `pose` is one of those above, "empty" or absent. */
function makers(pose) {
  const posed = async (shape) => {
    if (pose === 'empty')
      return { mesh: NO_MESH, region: NOTHING }[shape.kind] ?? output('field.formula', { formula: '1' });
    return pose ? output('shape.transform', { shape, ...POSES[pose] }) : shape;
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
    tree: async () => output('shape.boolean', { a: [await mesh()], b: [await mesh()], method: 'unbuilt' }),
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

async function slopingTop() {
  const box = await output('mesh.box', { size: [12, 10, 4] });
  const solid = {
    ...box,
    positions: box.positions.map((value, at, all) =>
      at % 3 === 2 && value > 1 ? value + all[at - 2] / 20 : value,
    ),
  };
  const { patches } = await runNode('shape.choose-tops', { solid });
  return { patches, layers: await output('layers.slice', { solid }) };
}

/** For nodes that would refuse the usual shapes before they had looked at their numbers. */
const FITTING_INPUTS = {
  'mill.v-carve': async () => ({ tool: await output('mill.tool', { shape: 'v' }) }),
  'mill.drill': async () => ({ shape: await output('region.circle', { radius: 3.175 / 2 }) }),
  'layers.curve-tops': slopingTop,
  'layers.blend': async () => {
    const { patches, layers } = await slopingTop();
    return { layers, surface: await output('surface.fit', { patches }) };
  },
};

const typesMade = (port) => port.types.filter((type) => type in makers());

function extremesOf({ types: [type], limits = [-Infinity, Infinity], integer }) {
  const inside = [...UNLIMITED, 0, ...(integer ? [] : [1e-9])].filter(
    (it) => it > limits[0] && it < limits[1],
  );
  const numbers = [...limits.filter(Number.isFinite), ...inside];
  if (type === 'vector') return numbers.map((it) => [it, it, it]);
  return type === 'number' ? numbers : [];
}

/** A conversion takes seconds and is the same in every node, so only nodes with a way of their own try each kind. */
function isConverted(id, type, first) {
  const ownWays = /^(shape\.(mesh|offset|boolean|transform)|field\.convert|layers\.slice|image\.)/;
  return type !== first && ['mesh', 'field', 'asdf', 'tree'].includes(type) && !ownWays.test(id);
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
      ...types.map((type) => ({ id, type, pose: 'empty' })),
      ...types
        .filter((type) => !isConverted(id, type, types[0]))
        .flatMap((type) => Object.keys(POSES).map((pose) => ({ id, type, pose }))),
      ...choices.flatMap((values) => ['empty', 'vast'].map((pose) => ({ id, pose, values }))),
      ...extremes.map((values) => ({ id, values })),
    ];
  });
}

const made = new Map();

export async function tryExtreme({ id, type, pose, values }) {
  const inputs = {};
  for (const [name, port] of Object.entries(catalog.get(id).inputs)) {
    const wanted = port.types.includes(type) ? type : port.optional ? undefined : typesMade(port)[0];
    if (name in COARSE && port.integer) inputs[name] = COARSE[name];
    if (port.arity !== 'one') inputs[name] = [];
    if (!wanted) continue;
    const key = `${pose} ${wanted}`;
    if (!made.has(key)) made.set(key, makers(pose)[wanted]());
    inputs[name] = port.arity === 'one' ? await made.get(key) : [await made.get(key)];
  }
  return runNode(id, { ...inputs, ...(!pose && (await FITTING_INPUTS[id]?.())), ...values });
}
