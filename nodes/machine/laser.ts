import { dataPort } from '../../runtime/ports.ts';
import { LASER_CONTROLLERS, USUAL_LASER, type Laser } from '../../src/cam/laser/laser.ts';
import { boolean, choice, defineNode, number, speed, text } from '../ports.ts';

const side = (help: string, usual: number) =>
  number(help, { default: usual, unit: 'mm', range: [100, 1300], limits: [1, 100_000] });

export const laser = defineNode({
  id: 'machine.laser',
  version: 1,
  title: 'Laser',
  help: 'Describes a laser cutter: its controller, bed and speed, and where a job goes on it.',
  search: ['cutter', 'engraver', 'machine', 'profile', 'grbl', 'epilog', 'hpgl', 'svg', 'diode', 'co2'],
  inputs: {
    controller: choice("What reads the job. SVG is for a laser's own software.", {
      choices: LASER_CONTROLLERS,
      default: USUAL_LASER.controller,
    }),
    name: text('What messages and the G-code call it.', { default: USUAL_LASER.name }),
    width: side('Of the bed, along X.', USUAL_LASER.width),
    depth: side('Of the bed, along Y.', USUAL_LASER.depth),
    place: choice("Where a job goes. As drawn, the design's origin is the front left corner of the bed.", {
      choices: { corner: 'In the home corner', drawn: 'As drawn' },
      default: USUAL_LASER.place,
    }),
    margin: number('In the corner, how far the head keeps from the edges.', {
      default: USUAL_LASER.margin,
      unit: 'mm',
      range: [0, 50],
      limits: [0, 100_000],
    }),
    maxSpeed: {
      ...speed('The fastest that the head moves. On an Epilog it is 100 %.', USUAL_LASER.maxSpeed),
      range: [20, 600],
    },
    acceleration: number('It counts only for the estimate of time.', {
      default: USUAL_LASER.acceleration,
      unit: 'mm/s²',
      range: [100, 5000],
      limits: [1, 100_000],
    }),
    fullPower: number('GRBL: the S word for full power, which is $30.', {
      default: USUAL_LASER.fullPower,
      integer: true,
      range: [255, 1000],
      limits: [100, 100_000],
    }),
    powerMode: choice('GRBL: dynamic power drops with the speed, so that corners do not scorch.', {
      choices: { dynamic: 'Dynamic, M4', constant: 'Constant, M3' },
      default: USUAL_LASER.powerMode,
    }),
    airAssist: boolean('GRBL: switch the air on with M8.', { default: USUAL_LASER.airAssist }),
    pulseRate: number('Epilog: how often the beam pulses.', {
      default: USUAL_LASER.pulseRate,
      integer: true,
      unit: 'Hz',
      range: [100, 5000],
      limits: [1, 5000],
    }),
    autofocus: boolean('Epilog: focus before the job.', { default: USUAL_LASER.autofocus }),
  },
  outputs: { machine: dataPort<Laser>('laser')('The profile.') },
  run: (settings) => ({ machine: { kind: 'laser' as const, ...settings } }),
});
