import { html } from 'lit';
import { boxOfBitmaps, imageOfLayer, type Bitmaps } from '../../../geometry/raster/bitmaps.ts';
import type { Grid } from '../../../geometry/raster/image.ts';
import { gridOverBox } from '../../../geometry/raster/sample.ts';
import { STRUT, type Struts } from '../../../geometry/raster/struts.ts';
import { sizeOf } from '../../../geometry/math/space.ts';
import { loopsOf, NOTHING, type Region } from '../../../geometry/region/region.ts';
import { layerRange, layersInView, toggle } from '../controls.ts';
import { painter, SHADING } from '../paint.ts';
import type { Shown, Stage } from '../preview.ts';
import { keyLegend } from './legend.ts';
import { cornersOf } from './region.ts';

const [PART, SUPPORT] = [
  [214, 112, 176],
  [96, 172, 150],
];
const inShader = (rgb: readonly number[]) => rgb.map((channel) => channel / 255);
const lightened = (rgb: readonly number[]) => inShader(rgb).map((share) => 0.4 + 0.6 * share);

/** The body is built of thicker slabs, to stay within these. The bitmap on top of it is the layer's own. */
const [MOST_SLABS, MOST_POINTS] = [250, 100_000];
const MOST_PIXELS_A_SIDE = 2600;
const STRUT_SIDES = 6;

const settings = { supports: true };

const body = painter((prop) => ({
  vert: `
    precision highp float;
    attribute vec3 position;
    uniform mat4 camera;
    varying vec3 point;
    void main() { point = position; gl_Position = camera * vec4(position, 1.0); }`,
  frag: `
    #extension GL_OES_standard_derivatives : enable
    precision highp float;
    uniform vec3 colour;
    uniform vec2 span;
    varying vec3 point;
    ${SHADING}
    void main() {
      vec3 normal = normalize(cross(dFdx(point), dFdy(point)));
      if (point.z < span.x || point.z > span.y) discard;
      gl_FragColor = vec4(shade(colour, normal, point), 1.0);
    }`,
  attributes: { position: prop('positions') },
  uniforms: { colour: prop('colour'), span: prop('span') },
  count: prop('count'),
}));

/** The texture has the part's greys, and then those of the whole layer. */
const bitmap = painter((prop) => ({
  vert: `
    precision highp float;
    attribute vec2 corner;
    uniform mat4 camera;
    uniform vec3 origin;
    uniform vec2 size;
    varying vec2 place;
    void main() { place = corner; gl_Position = camera * vec4(origin + vec3(corner * size, 0.0), 1.0); }`,
  frag: `
    precision highp float;
    uniform sampler2D texture;
    varying vec2 place;
    void main() {
      vec4 greys = texture2D(texture, place);
      if (greys.a == 0.0) discard;
      vec3 tint = mix(vec3(${lightened(SUPPORT)}), vec3(${lightened(PART)}), greys.r / greys.a);
      gl_FragColor = vec4(tint * (0.25 + 0.75 * greys.a), 1.0);
    }`,
  attributes: { corner: [0, 0, 1, 0, 0, 1, 1, 1] },
  uniforms: { origin: prop('origin'), size: prop('size'), texture: prop('texture') },
  primitive: 'triangle strip',
  count: 4,
  polygonOffset: { enable: true, offset: { factor: -1, units: -2 } },
}));

/** The layers in view as a body, with the highest of them as the pixels that it is printed from. */
export function show(stack: Bitmaps, stage: Stage): Shown {
  const { regl, keep } = stage;
  const { regions, supports, bottom, layerHeight } = stack;
  const zOf = (level: number) => bottom + level * layerHeight;
  const box = boxOfBitmaps(stack);
  const solid = (corners: number[], rgb: readonly number[]) => {
    const positions = corners.length > 0 && keep(regl.buffer(Float32Array.from(corners)));
    return (span: number[]) =>
      positions && body(regl)({ positions, count: corners.length / 3, colour: inShader(rgb), span });
  };
  const drawPart = solid(slabsOf(regions, zOf), PART);
  const drawSupports = solid(
    supports
      ? addRods(addPrism([], supports.base, zOf(0), zOf(supports.baseLayers)), supports.struts, zOf)
      : [],
    SUPPORT,
  );

  const [wide, deep] = sizeOf(box);
  const mostPixels = Math.min(MOST_PIXELS_A_SIDE, regl.limits.maxTextureSize - 4);
  const grid = gridOverBox(box, Math.max(stack.pixel, Math.max(wide, deep) / mostPixels), 1);
  const texture = keep(regl.texture());
  let inTexture = '';
  return {
    box,
    draw() {
      const [first, last] = layersInView(regions.length);
      const span = [zOf(first - 0.01), zOf(last + 0.99)];
      drawPart(span);
      if (settings.supports) drawSupports(span);
      if (inTexture !== `${last} ${settings.supports}`) {
        const { width, height } = grid;
        texture({ width, height, data: greysOf(stack, last, grid), format: 'luminance alpha', alignment: 1 });
        inTexture = `${last} ${settings.supports}`;
      }
      const size = [grid.width * grid.pixel, grid.height * grid.pixel];
      bitmap(regl)({ origin: [...grid.origin, zOf(last + 1)], size, texture });
    },
    controls: () =>
      html`${layerRange(stage, regions.length, zOf(layersInView(regions.length)[1] + 1))}
      ${supports && toggle(stage, 'Supports', settings, 'supports')}`,
    overlay: () =>
      supports &&
      keyLegend([
        ['Part', PART],
        ['Supports', SUPPORT],
      ]),
  };
}

function greysOf({ regions, supports }: Bitmaps, index: number, grid: Grid): Uint8Array {
  const sheet = { region: regions[index] ?? NOTHING, index };
  const part = imageOfLayer(sheet, grid).values;
  const whole = supports && settings.supports ? imageOfLayer(sheet, grid, supports).values : part;
  const greys = new Uint8Array(2 * part.length);
  for (let at = 0; at < part.length; at++) {
    greys[2 * at] = part[at];
    greys[2 * at + 1] = whole[at];
  }
  return greys;
}

function slabsOf(regions: readonly Region[], zOf: (level: number) => number): number[] {
  const points = regions.reduce((sum, region) => sum + region.points.length / 2, 0);
  const stride = Math.ceil(Math.max(regions.length / MOST_SLABS, points / MOST_POINTS));
  const corners: number[] = [];
  for (let first = 0; first < regions.length; first += stride) {
    const end = Math.min(regions.length, first + stride);
    addPrism(corners, regions[(first + end) >> 1], zOf(first), zOf(end));
  }
  return corners;
}

/** Its sides and its top. The top of the one below it, or its own seen from beneath, does for a bottom. */
function addPrism(corners: number[], region: Region, low: number, high: number): number[] {
  for (const value of cornersOf(region, high)) corners.push(value);
  for (const loop of loopsOf(region)) {
    for (let b = 0, a = loop.length - 2; b < loop.length; a = b, b += 2) {
      corners.push(loop[a], loop[a + 1], low, loop[b], loop[b + 1], low, loop[b], loop[b + 1], high);
      corners.push(loop[a], loop[a + 1], low, loop[b], loop[b + 1], high, loop[a], loop[a + 1], high);
    }
  }
  return corners;
}

function addRods(corners: number[], struts: Struts, zOf: (level: number) => number): number[] {
  const addCorner = (joint: number, side: number) => {
    const [angle, radius] = [(2 * Math.PI * side) / STRUT_SIDES, struts[joint + 3]];
    corners.push(
      struts[joint] + radius * Math.cos(angle),
      struts[joint + 1] + radius * Math.sin(angle),
      zOf(struts[joint + 2]),
    );
  };
  for (let low = 0, high = STRUT / 2; low < struts.length; low += STRUT, high += STRUT) {
    for (let side = 0; side < STRUT_SIDES; side++) {
      for (const [joint, step] of [
        [low, 0],
        [low, 1],
        [high, 1],
        [low, 0],
        [high, 1],
        [high, 0],
      ])
        addCorner(joint, side + step);
    }
  }
  return corners;
}
