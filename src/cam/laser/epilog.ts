import { GcodeText, toAscii } from '../machine/gcode-text.ts';
import type { Toolpath } from '../toolpath/toolpath.ts';
import type { Laser } from './laser.ts';
import { strokesOf } from './moves.ts';

// Pen moves within a print job. After the sample machine in Keeter, "Hierarchical Volumetric Object Representations
// for Digital Fabrication Workflows", 2013.

const DOTS_PER_INCH = 600;
const ESCAPE = '\x1b';
const LEAVE_LANGUAGE = `${ESCAPE}%-12345X`;

const dots = (millimetres: number): number => Math.round((millimetres * DOTS_PER_INCH) / 25.4);
const escaped = (...commands: string[]): string => commands.map((command) => ESCAPE + command).join('');

/** Speeds are whole percents of the fastest. */
export function epilogSpeed(speed: number, { maxSpeed }: Laser): number {
  return Math.max(1, Math.round((100 * speed) / maxSpeed));
}

/** Its Y runs from the back of the bed to the front. */
export function writeEpilog(moves: Toolpath, laser: Laser): Uint8Array {
  const { positions } = moves;
  const placeOf = (point: number) =>
    `${dots(positions[3 * point])},${dots(laser.depth - positions[3 * point + 1])};`;
  const text = new GcodeText();
  text.line(headerOf(moves.name, laser));
  let beam = '';
  for (const { first, last, power, speed } of strokesOf(moves)) {
    const wanted = `YP${Math.round(power)};ZS${epilogSpeed(speed, laser)};`;
    if (wanted !== beam) text.line((beam = wanted));
    let place = placeOf(first);
    text.write(`PU${place}`);
    for (let point = first + 1; point <= last; point++) {
      if (placeOf(point) !== place) text.write(`PD${(place = placeOf(point))}`);
    }
    text.endLine();
  }
  text.write(`${escaped('%0B', '%1B')}PU${escaped('E')}${LEAVE_LANGUAGE}@PJL EOJ \r\n`);
  return text.toBytes();
}

function headerOf(name: string, { width, depth, autofocus, pulseRate }: Laser): string {
  const job =
    toAscii(name)
      .replace(/[^\w.-]/g, '_')
      .slice(0, 40) || 'part';
  const page = [
    `&y${Number(autofocus)}A`,
    '&l0U',
    '&l0Z',
    `&u${DOTS_PER_INCH}D`,
    '*p0X',
    '*p0Y',
    `*t${DOTS_PER_INCH}R`,
  ];
  // The job has to open with a raster, though an empty one.
  const raster = ['*r0F', '&y50P', '&z50S', `*r${dots(depth)}T`, `*r${dots(width)}S`, '*r1A', '*rC'];
  return (
    `${LEAVE_LANGUAGE}@PJL JOB NAME=${job}\r\n${escaped('E')}@PJL ENTER LANGUAGE=PCL\r\n` +
    `${escaped(...page, ...raster, '%1B')}IN;XR${pulseRate};`
  );
}
