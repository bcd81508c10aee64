// What src/wasm offers, as its callers see it.

declare const kind: unique symbol;
/** Of a value in the WebAssembly's memory. It is good until the job ends. */
export type Address<Kind> = number & { readonly [kind]: Kind };
export type Numbers = Address<Float64Array>;
export type Singles = Address<Float32Array>;
export type Indices = Address<Uint32Array>;
export type Paths = Address<Packed>;
// An object is given as the list of its first fields.
export type Moves = Address<
  [positions: Numbers, widths: Singles, heights: Singles, speeds: Singles, sections: Numbers, starts: Indices]
>;
export type Chains = Address<[Paths, openCount: number]>;
export type List<Kind> = Address<[data: Address<Kind>, length: number]>;
export type Piler = Address<
  [points: List<Float64Array>, loopStarts: List<Uint32Array>, offsets: List<Uint32Array>]
>;
export type Laid = Address<
  [
    positions: List<Float64Array>,
    widths: List<Float32Array>,
    heights: List<Float32Array>,
    speeds: List<Float32Array>,
    pathStarts: List<Uint32Array>,
    roles: List<Uint8Array>,
    layers: List<Uint32Array>,
    rests: Piler,
    lossyLayers: List<Uint32Array>,
  ]
>;
type Pile = Address<'pile'>;
export type Ground = Address<'ground'>;
export type Crowding = Address<'crowding'>;
type Planner = Address<'planner'>;
type Text = Address<[bytes: Address<Uint8Array>, length: number, spoilt: number]>;
export type Writer = Address<[Text, lineNumbers: Indices]>;

/** Loops or lines in one array, as in a Region. */
export interface Packed {
  readonly points: Float64Array;
  readonly loopStarts: Uint32Array;
}

/** The exports of src/wasm/index.ts. */
export interface Code {
  readonly memory: WebAssembly.Memory;
  clear(): void;
  newNumbers(length: number): Numbers;
  newIndices(length: number): Indices;
  newPaths(points: Numbers, starts: Indices): Paths;
  newPile(points: Numbers, loopStarts: Indices, offsets: Indices, first: number): Pile;

  fill(loops: Paths): Paths;
  fillSection(loops: Paths, tolerance: number): Paths;
  intersect(a: Paths, b: Paths): Paths;
  subtract(a: Paths, b: Paths): Paths;
  offset(region: Paths, distance: number): Paths;
  withoutSpecks(region: Paths): Paths;
  simplifyLoops(loops: Paths, tolerance: number): Paths;
  simplifyLine(line: Numbers, tolerance: number, stride: number): Numbers;
  withoutSlivers(loops: Paths, thinnest: number): Paths;
  withShortSides(loops: Paths, longest: number): Paths;
  routeAskingHost(points: Numbers): Numbers;
  readonly NARROWEST: WebAssembly.Global;
  /** These take a table with a row of settings for each layer. */
  wallsOfRun(outlines: Pile, table: Numbers): Laid;
  skinsOfRun(interiors: Pile, outlines: Pile, shells: Pile | 0, table: Numbers): Laid;
  infillOfRun(regions: Pile, table: Numbers): Laid;
  sketch(paths: Paths, widths: Numbers, sides: Indices, tops: Indices, side: number): Indices;
  colourSketch(shades: Indices, side: number, width: number, height: number): Indices;
  waysInside(region: Paths, ends: Numbers, maxDetour: number): Paths;
  chainSegments(points: Numbers, segments: Indices): Chains;
  sections(vertices: Indices, positions: Numbers, planes: Numbers, tolerance: number): Piler;
  levelsAcross(region: Paths, sin: number, cos: number, spacing: number): Numbers;
  hatch(
    region: Paths,
    levels: Numbers,
    sin: number,
    cos: number,
    longestLink: number,
  ): Address<[Paths, Numbers]>;

  newGround(positions: Numbers, pathStarts: Indices, lays: Indices, box: Numbers): Ground;
  addObstacle(ground: Ground, positions: Numbers, triangles: Indices): void;
  /** These give three numbers for each thing that they find. */
  tightSpots(ground: Ground, head: Numbers, first: number, end: number): List<Float64Array>;
  blockedWays(ground: Ground, head: Numbers, first: number, end: number): List<Float64Array>;
  strikesOn(ground: Ground, head: Numbers, tolerance: number, first: number, end: number): List<Float64Array>;
  newCrowding(
    positions: Numbers,
    triangles: Indices,
    box: Numbers,
    room: Numbers,
    touching: number,
  ): Crowding;
  isCrowded(crowding: Crowding, x: number, y: number, z: number, top: number): 0 | 1;

  newMoves(
    positions: Numbers,
    widths: Singles,
    heights: Singles,
    speeds: Singles,
    sections: Numbers,
    starts: Indices,
  ): Moves;
  newPlanner(source: Moves, layers: Indices, lays: Indices, firstLayer: number, limits: Numbers): Planner;
  planPaths(planner: Planner, first: number, end: number): void;
  planTakeOver(planner: Planner, x: number, y: number, z: number, setup: number): void;
  planWayOver(planner: Planner, x: number, y: number, z: number, layer: number): void;
  planLeaving(planner: Planner, x: number, y: number, z: number, layer: number, retracts: boolean): void;
  finishPlan(planner: Planner): Address<[Moves, notes: Indices]>;
  newWriter(moves: Moves, longestPush: number, longestStillPush: number, hasFeedInTenths: boolean): Writer;
  startWriting(writer: Writer, point: number, feed: number, lines: number): void;
  writeLines(writer: Writer, first: number, last: number, perVolume: number): void;
  writeArc(
    writer: Writer,
    first: number,
    last: number,
    i: number,
    j: number,
    isClockwise: boolean,
    perVolume: number,
  ): 0 | 1;
  feedAfter(writer: Writer): number;
  linesAfter(writer: Writer): number;
}
