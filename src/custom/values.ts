// What custom nodes are promised of the values on wires. The values themselves may hold more, which `...value` carries on.

export type Vector = readonly [number, number, number];

/** Polygon faces over shared vertices. A face runs counter-clockwise seen from outside. */
export interface Mesh {
  readonly kind: 'mesh';
  /** Names the files that are made from it. */
  readonly name: string;
  /** x, y, z of each vertex. */
  readonly positions: Float64Array;
  /** The vertex at each corner, face after face. */
  readonly corners: Uint32Array;
  /** Where each face starts in `corners`, and then their total. */
  readonly faceStarts: Uint32Array;
}

/** Plane polygons that do not cross. Outlines run counter-clockwise and holes clockwise. */
export interface Region {
  readonly kind: 'region';
  /** x, y of each point, loop after loop. A loop's last point joins its first. */
  readonly points: Float64Array;
  /** The point at which each loop starts, and then their total. */
  readonly loopStarts: Uint32Array;
}

/** Polylines in space. A closed one repeats its first point. */
export interface Curves {
  readonly kind: 'curves';
  /** x, y, z of each point, curve after curve. */
  readonly points: Float64Array;
  /** The point at which each curve starts, and then their total. */
  readonly curveStarts: Uint32Array;
}

/** A stack of regions, from the bottom up. `z` is the height of a layer's top. */
export interface Layers {
  readonly kind: 'layers';
  readonly name: string;
  readonly layers: readonly { readonly z: number; readonly thickness: number; readonly region: Region }[];
}

/** Paths for a tool to follow, in order. A closed path repeats its first point. */
export interface Toolpath {
  readonly kind: 'toolpath';
  readonly name: string;
  /** x, y, z of the tool's tip at each point. */
  readonly positions: Float64Array;
  /** The bead at each point. A move lays the mean of the beads at its two ends. */
  readonly widths: Float32Array;
  readonly heights: Float32Array;
  /** The speed of the move that ends at each point, in mm/s. On travel, Infinity stands for the machine's own. */
  readonly speeds: Float32Array;
  /** Only for a laser: its power, in percent, on the move that ends at each point. */
  readonly powers?: Float32Array;
  /** The point at which each path starts, and then their total. */
  readonly pathStarts: Uint32Array;
  /** For each path: an index into `pathRoles`, its tool, and its layer. */
  readonly roles: Uint8Array;
  readonly tools: Uint8Array;
  readonly layers: Uint32Array;
}

/** A grey bitmap in the XY plane: 0 is empty and 255 is full. */
export interface Image {
  readonly kind: 'image';
  readonly width: number;
  readonly height: number;
  /** The side of a pixel, in mm. */
  readonly pixel: number;
  /** The corner with the least x and y. */
  readonly origin: readonly [number, number];
  /** Row after row, going up in y. */
  readonly values: Uint8Array;
}

export interface FileValue {
  readonly kind: 'file';
  readonly name: string;
  readonly bytes: Uint8Array;
}

type Row = Readonly<Record<string, number | string>>;

/** Named figures and tables. */
export interface Report {
  readonly kind: 'report';
  readonly figures: Readonly<Record<string, number | boolean | string | readonly number[] | readonly Row[]>>;
  /** By figure or column name. */
  readonly units?: Readonly<Record<string, string>>;
}
