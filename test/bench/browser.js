// The print graph in the editor: beside the command, and from a result to its picture.
import { withEditor } from '../../scripts/site.js';
import { corpusStl, median, MODELS, printTable, runGraph, spread } from './measure.js';
import { edit, openModel, openPrint, rendererPeak } from './page.js';

const ROUNDS = 5;

const peakOf = (runs) => median(runs.map(({ mebibytes }) => mebibytes)).toFixed(0);

/** Software drawing goes on after the draw calls, on the cores that are measured. */
async function idle(page) {
  await page.evaluate(() => document.querySelector('.picture canvas').toDataURL());
  await page.waitForTimeout(500);
}

async function timeModel(browser, address, model) {
  const session = await browser.newBrowserCDPSession();
  const page = await openPrint(browser, address);
  const measure = async (act) => {
    await idle(page);
    return { ...(await act()), mebibytes: await rendererPeak(session) };
  };
  const runs = [await measure(() => openModel(page, model))];
  for (const change of Object.entries({ nozzleTemperature: 205, infill: 25 }))
    runs.push(await measure(async () => (await edit(page, [change]))[0]));
  await page.close();
  return runs;
}

export async function run() {
  const model = corpusStl(MODELS[0]);
  const measure = async (browser, address) => {
    const [commands, rounds] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      commands.push(runGraph('print', { model }));
      rounds.push(await timeModel(browser, address, model));
    }
    const command = commands.map(({ seconds }) => 1000 * seconds);
    const rows = ['Opened', 'Temperature changed', 'Infill density changed'].map((name, index) => {
      const times = rounds.map((runs) => runs[index].ended - runs[index].started);
      const delays = rounds.map((runs) => runs[index].drawn - runs[index].ended);
      return [
        name,
        spread(times, 0),
        index ? '' : (median(times) / median(command)).toFixed(2),
        spread(delays, 0),
        peakOf(rounds.map((runs) => runs[index])),
      ];
    });
    printTable(
      [
        '3DBenchy in the editor',
        'To the result, ms',
        '÷ the command',
        'From there to the draw calls, ms',
        'Peak MiB',
      ],
      [...rows, ['The command', spread(command, 0), '', '', peakOf(commands)]],
    );
  };
  await withEditor(measure);
}
