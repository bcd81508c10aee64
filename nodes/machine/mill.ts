import { CONTROLLERS, USUAL_MILL } from '../../src/cam/mill/mill.ts';
import { mill as millPort } from '../mill-ports.ts';
import { choice, defineNode, number, optional, speed, text, vector } from '../ports.ts';

export const mill = defineNode({
  id: 'machine.mill',
  version: 1,
  title: 'Mill',
  help: 'Describes a mill or router: its controller, travel, speeds and spindle.',
  search: ['cnc', 'router', 'machine', 'profile', 'grbl', 'linuxcnc', 'spindle'],
  inputs: {
    controller: choice('What reads the program.', { choices: CONTROLLERS, default: USUAL_MILL.controller }),
    name: text('What messages and the G-code call it.', { default: USUAL_MILL.name }),
    travel: vector('How far it can move along X, Y and Z.', {
      default: USUAL_MILL.travel,
      unit: 'mm',
      range: [40, 1300],
      limits: [1, 100_000],
    }),
    travelSpeed: speed('The fastest that X and Y move.', USUAL_MILL.maxSpeed.xy),
    liftSpeed: speed('The fastest that Z moves.', USUAL_MILL.maxSpeed.z),
    acceleration: number('It counts only for the estimate of time.', {
      default: USUAL_MILL.acceleration,
      unit: 'mm/s²',
      range: [10, 2000],
      limits: [1, 100_000],
    }),
    maxRpm: number('The fastest that the spindle turns.', {
      default: USUAL_MILL.maxRpm,
      unit: 'rpm',
      range: [5000, 30_000],
      limits: [1, 200_000],
    }),
    fullSpeed: optional(
      number("The S word for that speed, which is GRBL's $30. Left empty, S is in rpm.", {
        integer: true,
        range: [255, 1000],
        limits: [1, 200_000],
      }),
    ),
    spinUp: number('How long to wait for the spindle to reach its speed.', {
      default: USUAL_MILL.spinUp,
      unit: 's',
      range: [0, 15],
      limits: [0, 600],
    }),
    changeHeight: number('How far above the stock the tool rises to be changed.', {
      default: USUAL_MILL.changeHeight,
      unit: 'mm',
      range: [5, 80],
      limits: [0, 1000],
    }),
    coolant: choice('On while the spindle turns. GRBL has mist only if it was built with it.', {
      choices: { none: 'None', flood: 'Flood, M8', mist: 'Mist, M7' },
      default: USUAL_MILL.coolant,
    }),
  },
  outputs: { machine: millPort('The profile.') },
  run: ({ travelSpeed, liftSpeed, ...rest }) => ({
    machine: { kind: 'mill' as const, ...rest, maxSpeed: { xy: travelSpeed, z: liftSpeed } },
  }),
});
