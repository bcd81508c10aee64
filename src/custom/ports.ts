import * as own from '../../runtime/ports.ts';
import type { Toolpath as OwnToolpath } from '../cam/toolpath/toolpath.ts';
import type { Curves as OwnCurves } from '../geometry/curves/curves.ts';
import type { Mesh as OwnMesh } from '../geometry/mesh/mesh.ts';
import type { Image as OwnImage } from '../geometry/raster/image.ts';
import type { Region as OwnRegion } from '../geometry/region/region.ts';
import type { Curves, FileValue, Image, Layers, Mesh, Region, Report, Toolpath, Vector } from './values.ts';

/** An input or output of a node. `Value` is what the node's `run` sees. */
export interface Port<Value = unknown> {
  readonly help: string;
  /** Never set: it carries `Value` for type inference. */
  readonly carries?: Value;
}

interface NumberOptions<Value> {
  readonly default?: Value;
  readonly unit?: string;
  /** Where a slider is comfortable. */
  readonly range?: readonly [number, number];
  /** Outside these the value is refused. */
  readonly limits?: readonly [number, number];
  readonly integer?: boolean;
}

interface PortMakers {
  number(help: string, options?: NumberOptions<number>): Port<number>;
  /** Range and limits apply to each of the three numbers. */
  vector(help: string, options?: NumberOptions<Vector>): Port<Vector>;
  boolean(help: string, options?: { default?: boolean }): Port<boolean>;
  text(help: string, options?: { default?: string; multiline?: boolean }): Port<string>;
  /** `choices` gives each allowed text its label. */
  choice<const Choices extends Readonly<Record<string, string>>>(
    help: string,
    options: { choices: Choices; default: keyof Choices },
  ): Port<keyof Choices & string>;
  /** `extensions` are the endings that a file picker offers, such as "csv". */
  file(help: string, options?: { extensions?: readonly string[] }): Port<FileValue>;
  mesh(help: string): Port<Mesh>;
  region(help: string): Port<Region>;
  curves(help: string): Port<Curves>;
  layers(help: string): Port<Layers>;
  toolpath(help: string): Port<Toolpath>;
  image(help: string): Port<Image>;
  report(help: string): Port<Report>;
  /** An input that may be left without a value. */
  optional<Value>(port: Port<Value>): Port<Value | undefined>;
  /** A whole list at once. Without it, a list that is wired in runs the node once for each item. */
  list<Value>(port: Port<Value>): Port<Value[]>;
}

/** Declares the inputs and outputs of a node. */
export const ports: PortMakers = {
  number: own.number,
  vector: own.vector,
  boolean: own.boolean,
  text: own.text,
  choice: own.choice as PortMakers['choice'],
  file: own.file,
  layers: own.dataPort<Layers>('layers'),
  // With our own types here, the compiler objects if one of them stops holding what values.ts promises.
  mesh: own.dataPort<OwnMesh>('mesh'),
  region: own.dataPort<OwnRegion>('region'),
  curves: own.dataPort<OwnCurves>('curves'),
  toolpath: own.dataPort<OwnToolpath>('toolpath'),
  image: own.dataPort<OwnImage>('image'),
  report: own.report,
  optional: own.optional,
  list: own.list,
};
