import { ROLES, type Toolpath } from '../../../cam/toolpath/toolpath.ts';
import { painter, SHADING } from '../paint.ts';
import type { Stage } from '../preview.ts';

/** In the fourth byte of a point's colour: what the move that ends there is. */
export const MOVE = { none: 0, travel: 128, bead: 255 };

/** As a share of the distance from the eye: a pixel or two. At its true width, a laser's cut could not be seen. */
const THINNEST_CUT = 0.0025;

// One instance per move: a prism with a diamond section, drawn as a strip. A corner is (end, sideways, upwards).
const AROUND = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
  [1, 0],
];
const CORNERS = AROUND.flatMap(([sideways, upwards]) => [
  [1, sideways, upwards],
  [0, sideways, upwards],
]);

const prisms = painter((prop) => ({
  vert: `
    precision highp float;
    attribute vec3 corner, start, end;
    attribute vec2 startSize, endSize;
    attribute vec4 colour;
    uniform mat4 camera;
    uniform float showsTravel, thinnest;
    varying vec3 lit;
    ${SHADING}
    void main() {
      bool isBead = colour.a > 0.75;
      vec3 along = normalize(end - start);
      vec3 side = abs(along.z) > 0.999 ? vec3(1.0, 0.0, 0.0) : normalize(vec3(along.y, -along.x, 0.0));
      vec3 up = cross(side, along);
      vec2 size = isBead ? mix(startSize, endSize, corner.x) : vec2(0.07);
      vec3 point = mix(start, end, corner.x) + along * (corner.x - 0.5) * size.x * 0.6;
      if (isBead) size = max(size, thinnest * (camera * vec4(point, 1.0)).w);
      // The nozzle runs on top of the bead. A diamond is drawn a little taller, or the layers would show gaps.
      point += 0.5 * size.x * corner.y * side + size.y * (0.62 * corner.z - 0.5) * up;
      lit = isBead ? shade(colour.rgb, corner.y * side + corner.z * up, point) : colour.rgb;
      bool isDrawn = isBead || colour.a * showsTravel > 0.25;
      gl_Position = isDrawn ? camera * vec4(point, 1.0) : vec4(2.0, 2.0, 2.0, 1.0);
    }`,
  frag: `
    precision mediump float;
    varying vec3 lit;
    void main() { gl_FragColor = vec4(lit, 1.0); }`,
  attributes: {
    corner: CORNERS,
    ...Object.fromEntries(
      ['start', 'end', 'startSize', 'endSize', 'colour'].map((name) => [name, prop(name)]),
    ),
  },
  uniforms: { showsTravel: prop('showsTravel'), thinnest: prop('thinnest') },
  primitive: 'triangle strip',
  count: CORNERS.length,
  instances: prop('moves'),
}));

export interface Beads {
  /** Four bytes a point: red, green, blue and one of MOVE. */
  recolour(colours: Uint8Array): void;
  /** Draws the moves from one point to another. */
  draw(first: number, last: number, showsTravel: boolean): void;
}

export function beadsOf(
  { positions, widths, heights, powers, roles }: Toolpath,
  { regl, keep }: Stage,
): Beads {
  // A picture's rows show as they are, and wider ones would blot out its dots.
  const isLaserCut = powers !== undefined && roles.includes(ROLES.indexOf('profile'));
  const bothSizes = new Float32Array(2 * widths.length);
  for (let point = 0; point < widths.length; point++) {
    bothSizes[2 * point] = widths[point];
    bothSizes[2 * point + 1] = heights[point];
  }
  const [points, sizes] = [new Float32Array(positions), bothSizes].map((data) => keep(regl.buffer(data)));
  const colours = keep(regl.buffer({ type: 'uint8', length: 4 * widths.length }));
  return {
    recolour: (data) => data.length > 0 && colours.subdata(data),
    draw(first, last, showsTravel) {
      if (last <= first) return;
      // A move's two ends are the same buffer, read one point apart.
      const from = (buffer: unknown, stride: number, point: number) => ({
        buffer,
        stride,
        offset: stride * point,
        divisor: 1,
      });
      prisms(regl)({
        start: from(points, 12, first),
        end: from(points, 12, first + 1),
        startSize: from(sizes, 8, first),
        endSize: from(sizes, 8, first + 1),
        colour: { ...from(colours, 4, first + 1), normalized: true },
        moves: last - first,
        showsTravel: Number(showsTravel),
        thinnest: isLaserCut ? THINNEST_CUT : 0,
      });
    },
  };
}
