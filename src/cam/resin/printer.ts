import type { Box } from '../../geometry/math/space.ts';

export const RESIN_PRINTERS = { sl1: 'Prusa SL1', sl1s: 'Prusa SL1S' } as const;
export const DEFAULT_RESIN_PRINTER = 'sl1';

/** What a user may change. */
export interface ResinSettings {
  /** The display as it lies under the plate: so many pixels along X and Y, of this side. */
  readonly pixelsX: number;
  readonly pixelsY: number;
  readonly pixel: number;
  readonly height: number;
  /** Whether its pictures are turned by a quarter, and then mirrored from side to side and from top to bottom. */
  readonly portrait: boolean;
  readonly mirrorX: boolean;
  readonly mirrorY: boolean;
  /** In seconds. If absent, it follows from the layer height. */
  readonly exposure?: number;
  readonly firstExposure?: number;
  /** After the first three, so many layers lead from the first exposure to the usual one. */
  readonly fadeLayers: number;
}

/** A printer that cures each layer through a display. */
export interface ResinPrinter extends ResinSettings {
  readonly kind: 'resin printer';
  readonly name: string;
  /** As its firmware calls it. */
  readonly model: string;
  /** Of the display's edge, so much is not used along X and Y. */
  readonly margins: readonly [number, number];
  /** Seconds to tilt the vat after a layer; slowly after one that lights more than a share of the display. */
  readonly tilt: { readonly fast: number; readonly slow: number; readonly share: number };
  /** For a tough orange resin, by ascending layer height. */
  readonly exposures: readonly (readonly [layerHeight: number, exposure: number, first: number])[];
}

const PRUSA = {
  kind: 'resin printer',
  height: 150,
  portrait: true,
  mirrorX: true,
  mirrorY: false,
  fadeLayers: 10,
} as const;

/** The figures are those of PrusaSlicer 2.5's profiles. */
const PRESETS: Record<keyof typeof RESIN_PRINTERS, ResinPrinter> = {
  sl1: {
    ...PRUSA,
    name: RESIN_PRINTERS.sl1,
    model: 'SL1',
    pixelsX: 2560,
    pixelsY: 1440,
    pixel: 0.04725,
    margins: [1.48, 1.02],
    tilt: { fast: 5, slow: 8, share: 0.5 },
    exposures: [
      [0.025, 5, 35],
      [0.05, 6, 35],
      [0.1, 13, 45],
    ],
  },
  sl1s: {
    ...PRUSA,
    name: RESIN_PRINTERS.sl1s,
    model: 'SL1S',
    pixelsX: 2560,
    pixelsY: 1620,
    pixel: 0.05,
    margins: [0.5, 0.5],
    tilt: { fast: 2.5, slow: 5, share: 0.45 },
    exposures: [
      [0.025, 1.8, 25],
      [0.05, 2, 25],
      [0.1, 2.6, 25],
    ],
  },
};

export function resinPrinter(
  preset: keyof typeof PRESETS = DEFAULT_RESIN_PRINTER,
  changes: Partial<ResinSettings> = {},
): ResinPrinter {
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  const printer = { ...PRESETS[preset], ...Object.fromEntries(given) };
  if (volumeOf(printer).max.some((side) => side <= 0))
    throw new Error(
      'The display is no larger than the margins at its edge. Give it more pixels, or larger ones.',
    );
  return printer;
}

/** The room for a print, from the origin. */
export function volumeOf({ pixelsX, pixelsY, pixel, height, margins }: ResinPrinter): Box {
  return {
    min: [0, 0, 0],
    max: [pixelsX * pixel - 2 * margins[0], pixelsY * pixel - 2 * margins[1], height],
  };
}

/** Between the layer heights that are known, exposures are interpolated. Beyond them they must be given. */
export function exposuresOf(
  printer: ResinPrinter,
  layerHeight: number,
): { exposure: number; firstExposure: number } {
  const { exposures } = printer;
  const usual = (column: number) => {
    const above = exposures.findIndex(([height], row) => row > 0 && height >= layerHeight);
    if (above < 0 || layerHeight < exposures[0][0]) {
      throw new Error(
        `The ${printer.name} has exposures for layers of ${exposures[0][0]} to ${exposures.at(-1)![0]} mm. ` +
          `For ${layerHeight} mm, set its exposure and its first exposure.`,
      );
    }
    const [low, high] = [exposures[above - 1], exposures[above]];
    const share = (layerHeight - low[0]) / (high[0] - low[0]);
    return Math.round(100 * (low[column] + share * (high[column] - low[column]))) / 100;
  };
  return { exposure: printer.exposure ?? usual(1), firstExposure: printer.firstExposure ?? usual(2) };
}
