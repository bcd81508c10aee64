import { typeOf } from '../../runtime/values.ts';
import { ROLES } from '../cam/toolpath/toolpath.ts';

// Our algorithms trust the layout of their arrays, so a wrong one would fail far from its maker, or never end.

type Fields = Record<string, unknown>;
type Numbers = Float64Array | Float32Array | Uint32Array | Uint8Array;
type NumbersClass = { readonly name: string; new (length: number): Numbers };

function need(isSo: unknown, otherwise: string): asserts isSo {
  if (!isSo) throw new Error(otherwise);
}

function array(value: Fields, name: string, Kind: NumbersClass, length?: number): Numbers {
  const numbers = value[name];
  need(numbers instanceof Kind, `"${name}" must be a ${Kind.name}`);
  need(
    numbers.length === (length ?? numbers.length),
    `"${name}" must hold ${length} numbers, not ${numbers.length}`,
  );
  return numbers;
}

function each(numbers: Numbers, name: string, wanted: string, isRight: (number: number) => boolean): void {
  const at = numbers.findIndex((number) => !isRight(number));
  need(at < 0, `${name}[${at}] is ${numbers[at]}, but must be ${wanted}`);
}

/** Gives the number of points. */
function points(value: Fields, name: string, axes: number): number {
  const numbers = array(value, name, Float64Array);
  need(numbers.length % axes === 0, `"${name}" must hold ${axes} numbers for each point`);
  each(numbers, name, 'finite', Number.isFinite);
  return numbers.length / axes;
}

/** Gives the number of runs, each of which must be `least` long. */
function starts(value: Fields, name: string, total: number, least: number): number {
  const numbers = array(value, name, Uint32Array);
  need(numbers[0] === 0 && numbers.at(-1) === total, `"${name}" must start with 0 and end with ${total}`);
  const at = numbers.findIndex((start, index) => index > 0 && start < numbers[index - 1] + least);
  need(at < 0, `${name}[${at}] must be at least ${least} more than the one before`);
  return numbers.length - 1;
}

function named({ name }: Fields): void {
  need(typeof name === 'string', '"name" must be text');
}

function finite(value: unknown): void {
  need([value].flat().every(Number.isFinite), `${value} is not finite`);
}

const isPositive = (value: unknown) => Number.isFinite(value) && Number(value) > 0;

function mesh(value: Fields): void {
  named(value);
  const vertices = points(value, 'positions', 3);
  const corners = array(value, 'corners', Uint32Array);
  const isVertex = (vertex: number) => vertex < vertices;
  each(corners, 'corners', `below ${vertices}, the number of vertices`, isVertex);
  starts(value, 'faceStarts', corners.length, 3);
  const { creases, paint } = value as { creases?: { ends?: Numbers }; paint?: { values?: Numbers } };
  need(
    !creases || creases.ends?.every(isVertex),
    'its "creases" are those of other vertices: leave them out',
  );
  need(!paint || paint.values?.length === vertices, 'its "paint" is that of other vertices: leave it out');
}

function region(value: Fields): void {
  starts(value, 'loopStarts', points(value, 'points', 2), 3);
}

function curves(value: Fields): void {
  const count = starts(value, 'curveStarts', points(value, 'points', 3), 1);
  const tags = value.tags as unknown[] | undefined;
  need(!tags || tags.length === count, 'its "tags" are those of other curves: leave them out');
}

function layers(value: Fields): void {
  named(value);
  need(Array.isArray(value.layers), '"layers" must be an array');
  value.layers.forEach((layer, index, all) => {
    const at = `layers[${index}]`;
    need(
      Number.isFinite(layer?.z) && isPositive(layer.thickness),
      `${at} needs a "z" and a "thickness" above 0`,
    );
    need(index === 0 || layer.z >= all[index - 1].z, `${at} lies below the one before`);
    need(typeOf(layer.region) === 'region', `${at} needs a "region"`);
    const problem = layoutProblem(layer.region);
    need(!problem, `in ${at}, ${problem}`);
  });
}

function toolpath(value: Fields): void {
  named(value);
  const count = points(value, 'positions', 3);
  const paths = starts(value, 'pathStarts', count, 1);
  for (const name of ['widths', 'heights', ...(value.powers ? ['powers'] : [])])
    each(
      array(value, name, Float32Array, count),
      name,
      'finite and 0 or more',
      (it) => it >= 0 && it < Infinity,
    );
  each(array(value, 'speeds', Float32Array, count), 'speeds', '0 or more', (speed) => speed >= 0);
  each(
    array(value, 'roles', Uint8Array, paths),
    'roles',
    'an index into pathRoles',
    (it) => it < ROLES.length,
  );
  array(value, 'tools', Uint8Array, paths);
  array(value, 'layers', Uint32Array, paths);
  const further = {
    sections: count,
    axes: 3 * count,
    marks: count,
    lineNumbers: count,
    fans: paths,
    setups: paths,
  };
  for (const [name, length] of Object.entries(further)) {
    const numbers = value[name] as Numbers | undefined;
    need(!numbers || numbers.length === length, `its "${name}" are those of other paths: leave them out`);
  }
}

function image(value: Fields): void {
  const { width, height, pixel, origin } = value;
  need(
    [width, height].every((side) => isPositive(side) && Number.isInteger(side)),
    '"width" and "height" must be whole numbers above 0',
  );
  need(isPositive(pixel), '"pixel" must be a number above 0');
  need(
    Array.isArray(origin) && origin.length === 2 && origin.every(Number.isFinite),
    '"origin" must be [x, y]',
  );
  const { length } = array(value, 'values', Uint8Array, Number(width) * Number(height));
  if (value.heights) array(value, 'heights', Float32Array, length);
  if (value.transparent) array(value, 'transparent', Uint8Array, length);
}

function file(value: Fields): void {
  named(value);
  array(value, 'bytes', Uint8Array);
}

function report({ figures, units = {} }: Fields): void {
  const isPlain = (it: unknown) => ['number', 'string', 'boolean'].includes(typeof it);
  const isRow = (it: unknown) => typeOf(it) === 'object' && it !== null && Object.values(it!).every(isPlain);
  need(typeof figures === 'object' && figures, '"figures" must be an object');
  need(isRow(units), '"units" must be an object of texts');
  for (const [name, figure] of Object.entries(figures)) {
    const isList =
      Array.isArray(figure) && (figure.every((it) => typeof it === 'number') || figure.every(isRow));
    need(
      isPlain(figure) || isList,
      `the figure "${name}" must be a number, boolean or text, or an array of numbers or rows`,
    );
  }
}

const CHECKS = new Map(
  Object.entries({
    number: finite,
    vector: finite,
    mesh,
    region,
    curves,
    layers,
    toolpath,
    image,
    file,
    report,
  }),
);

/** What is wrong with the inside of a value that a custom node made, as a clause. */
export function layoutProblem(value: unknown): string | undefined {
  try {
    CHECKS.get(typeOf(value))?.(value as Fields);
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}
