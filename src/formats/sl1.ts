import type { ResinJob } from '../cam/resin/job.ts';
import { zipPictures, type Picture } from './png-stack.ts';

// The archive of Prusa's SL1 and SL1S. The printer reads config.ini and the pictures. PrusaSlicer reads prusaslicer.ini
// to turn the pictures back into a model; the keys are those that its version 2.5 writes.

type Settings = Record<string, string | number | boolean>;

export function writeSl1(name: string, pictures: readonly Picture[], job: ResinJob): Uint8Array {
  const prefix = prefixOf(name);
  const texts = {
    'config.ini': iniOf(configOf(prefix, pictures.length, job)),
    'prusaslicer.ini': iniOf(profileOf(job)),
  };
  return zipPictures(texts, prefix, pictures);
}

/**
 * The firmware guesses a value's type from its text and finds the layers by this name, so it must read as a plain
 * word. PrusaSlicer passes over any picture with "thumbnail" in its name.
 */
function prefixOf(name: string): string {
  const word = name.replace(/[^\w-]+/g, '_').slice(0, 64);
  return /^[a-z]/i.test(word) && !/^(on|off|yes|no|true|false)$|thumbnail/i.test(word) ? word : 'layer';
}

function iniOf(settings: Settings): string {
  const spell = (value: Settings[string]) => (typeof value === 'string' ? value : tidy(Number(value)));
  return Object.keys(settings)
    .sort()
    .map((key) => `${key} = ${spell(settings[key])}\n`)
    .join('');
}

function tidy(value: number): number {
  return Number(value.toFixed(6));
}

function configOf(jobDir: string, layers: number, job: ResinJob): Settings {
  return {
    action: 'print',
    expTime: job.exposure,
    expTimeFirst: job.firstExposure,
    expUserProfile: 0,
    // The same graph must give the same bytes on any day.
    fileCreationTimestamp: '2000-01-01 at 12:00:00 UTC',
    hollow: 0,
    jobDir,
    layerHeight: job.layerHeight,
    materialName: '',
    numFade: job.printer.fadeLayers,
    numFast: layers - job.slowLayers,
    numSlow: job.slowLayers,
    printProfile: '',
    printTime: job.seconds,
    printerModel: job.printer.model,
    printerProfile: '',
    printerVariant: 'default',
    prusaSlicerVersion: 'Fabgraph',
    usedMaterial: job.volume / 1000,
  };
}

function profileOf({ printer, layerHeight, exposure, firstExposure }: ResinJob): Settings {
  const { pixelsX, pixelsY, pixel, margins, tilt, model } = printer;
  const [[left, right], [front, back]] = [pixelsX, pixelsY].map((pixels, axis) =>
    [margins[axis], pixels * pixel - margins[axis]].map(tidy),
  );
  return {
    ...unusedSettings(),
    area_fill: 100 * tilt.share,
    bed_shape: `${left}x${front},${right}x${front},${right}x${back},${left}x${back}`,
    display_height: pixelsY * pixel,
    display_mirror_x: printer.mirrorX,
    display_mirror_y: printer.mirrorY,
    display_orientation: printer.portrait ? 'portrait' : 'landscape',
    display_pixels_x: pixelsX,
    display_pixels_y: pixelsY,
    display_width: pixelsX * pixel,
    exposure_time: exposure,
    faded_layers: printer.fadeLayers,
    fast_tilt_time: tilt.fast,
    initial_exposure_time: firstExposure,
    initial_layer_height: layerHeight,
    layer_height: layerHeight,
    max_print_height: printer.height,
    output_filename_format: `[input_filename_base].${model.toLowerCase()}`,
    printer_model: model,
    // Prusa's profile of the SL1 alone is known by these words.
    ...(model === 'SL1' && { printer_notes: 'PRINTER_VENDOR_PRUSA3D\\nPRINTER_MODEL_SL1\\n' }),
    printer_technology: 'SLA',
    printer_variant: 'default',
    slow_tilt_time: tilt.slow,
  };
}

/** Settings of PrusaSlicer's own steps, by the start of their keys. The pictures hold everything, so those steps are off. */
const UNUSED: Record<string, Settings> = {
  '': {
    absolute_correction: 0,
    gamma_correction: 1,
    high_viscosity_tilt_time: 10,
    slice_closing_radius: 0.005,
    slicing_mode: 'regular',
    supports_enable: 0,
    thumbnails: '400x400,800x480',
    physical_printer_settings_id: '',
    printer_settings_id: '',
  },
  bottle_: { cost: 0, volume: 1000, weight: 1 },
  default_sla_: { material_profile: '', print_profile: '' },
  elefant_foot_: { compensation: 0, min_width: 0.2 },
  hollowing_: { closing_distance: 2, enable: 0, min_thickness: 3, quality: 0.5 },
  material_: {
    correction: '1,1,1',
    correction_x: 1,
    correction_y: 1,
    correction_z: 1,
    density: 1,
    print_speed: 'fast',
  },
  max_: { exposure_time: 120, initial_exposure_time: 300 },
  min_: { exposure_time: 0.1, initial_exposure_time: 0.1 },
  pad_: { around_object: 0, around_object_everywhere: 0, brim_size: 1.6, enable: 0, max_merge_distance: 50 },
  pad_object_: { connector_penetration: 0.3, connector_stride: 10, connector_width: 0.5, gap: 1 },
  pad_wall_: { height: 0, slope: 90, thickness: 2 },
  relative_: { correction: '1,1', correction_x: 1, correction_y: 1, correction_z: 1 },
  sla_: { material_settings_id: '', print_settings_id: '' },
  support_: {
    buildplate_only: 0,
    critical_angle: 45,
    object_elevation: 5,
    small_pillar_diameter_percent: '50%',
  },
  support_base_: { diameter: 4, height: 1, safety_distance: 1 },
  support_head_: { front_diameter: 0.4, penetration: 0.2, width: 1 },
  support_max_: { bridge_length: 15, bridges_on_pillar: 3, pillar_link_distance: 10 },
  support_pillar_: { connection_mode: 'dynamic', diameter: 1, widening_factor: 0 },
  support_points_: { density_relative: 100, minimal_distance: 1 },
};

function unusedSettings(): Settings {
  return Object.fromEntries(
    Object.entries(UNUSED).flatMap(([start, settings]) =>
      Object.entries(settings).map(([end, value]) => [start + end, value]),
    ),
  );
}
