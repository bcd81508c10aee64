import type { NodeDefinition } from '../../runtime/node.ts';
import { titleOf, type Ports } from '../../runtime/ports.ts';
import { typeOf } from '../../runtime/values.ts';
import { layersOf, stackOf, type Layers } from '../cam/slicing/layers.ts';
import { layoutProblem } from './check-values.ts';
import type { CustomNode } from './define.ts';
import type { Layers as Offered } from './values.ts';

/** Makes a user's node one of the runtime's, with guards on what goes in and comes out. */
export function adapt(
  node: CustomNode,
  revision: string,
  describe: (error: unknown) => string,
): NodeDefinition {
  const { id, version = 1, title, help = '', search } = node;
  return {
    id,
    version,
    revision,
    title: title || titleOf(id.split('.')[1].replaceAll('-', ' ')),
    help,
    search,
    inputs: node.inputs as Ports,
    outputs: node.outputs as Ports,
    async run(inputs, { progress, warn }) {
      let outputs;
      try {
        // The originals are in the cache, and other threads may be reading them.
        outputs = await node.run(copyOf(inputs), { progress, warn: (message) => warn(String(message)) });
      } catch (error) {
        throw new Error(describe(error), { cause: error });
      }
      return mapEntries(node.outputs, (_, name) => {
        const value = outputs?.[name];
        const isList = (node.outputs as Ports)[name].arity === 'list' && Array.isArray(value);
        return isList ? value.map((item) => accepted(item, name)) : accepted(value, name);
      });
    },
  };
}

function accepted(value: unknown, output: string): unknown {
  const [type, problem] = [typeOf(value), layoutProblem(value)];
  if (problem)
    throw new Error(`The node gave a malformed ${type} value for its output "${output}": ${problem}.`);
  // The moves may no longer be those that were checked, so the emitter must check the head again.
  if (type === 'toolpath') return { ...value!, headCheck: undefined };
  // The place for comments may have moved, and a graph put in there would cut a line in two.
  if (type === 'file') return { ...value!, comments: undefined };
  if (type === 'layers') return stacked(value as ListedLayers);
  return type === 'report' ? { ...value!, units: Object(value).units ?? {} } : value;
}

/** Our own stacks lie in a few arrays. A user's node gets and gives a list of layers. */
type ListedLayers = Offered & Pick<Layers, 'map'>;

function listed(stack: Layers): ListedLayers {
  const { kind, name, map } = stack;
  return { kind, name, layers: layersOf(stack), ...(map && { map }) };
}

function stacked({ name, layers, map }: ListedLayers): Layers {
  return stackOf(name, layers, map);
}

/** Unlike `structuredClone`, it copies shared memory too. */
function copyOf<Value>(value: Value): Value {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(copyOf) as Value;
  // A Buffer's own `slice` would not copy.
  if (value instanceof Uint8Array) return new Uint8Array(value) as Value;
  if (ArrayBuffer.isView(value)) return (value as unknown as Float64Array).slice() as Value;
  return mapEntries(typeOf(value) === 'layers' ? listed(value as object as Layers) : value, copyOf) as Value;
}

function mapEntries(record: object, map: (value: unknown, name: string) => unknown): Record<string, unknown> {
  return Object.fromEntries(Object.entries(record).map(([name, value]) => [name, map(value, name)]));
}
