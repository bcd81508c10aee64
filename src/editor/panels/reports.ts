import { html, nothing, svg, type TemplateResult } from 'lit';
import type { Flow } from '../../../runtime/evaluate/mapping.ts';
import { own } from '../../../runtime/names.ts';
import { titleOf, type Port } from '../../../runtime/ports.ts';
import { typeOf, type Figure, type Report, type Row } from '../../../runtime/values.ts';
import { spellNumber, spellQuantity } from '../model/spelling.ts';
import { summarise } from '../model/types.ts';
import { barStyle } from './parts.ts';

const MOST_REPORTS = 8;
const MOST_ROWS = 200;
/** Up to here a list of numbers reads well as it is; a longer one is plotted. */
const LONGEST_SPELLED = 3;
/** Columns that say where, not how much. */
const PLACES = /^([xyz]|line|lastLine)$/;

/** What an output holds: reports as tables, series of numbers as plots, and anything else in a line. */
export function flowView(flow: Flow, port: Port): unknown {
  const values = flow.items.map(({ value }) => value);
  if (values.length > 0 && values.every((value) => typeOf(value) === 'report'))
    return (values as Report[]).slice(0, MOST_REPORTS).map(reportView);
  const isSeries = values.length > 1 && values.every(Number.isFinite);
  return html`<p class="summary">${summarise(flow, port)}</p>
    ${isSeries ? plot(values as number[]) : nothing}`;
}

function isTable(figure: Figure): figure is readonly Row[] {
  return Array.isArray(figure) && typeof figure[0] === 'object';
}

function reportView({ figures, units }: Report): TemplateResult {
  const entries = Object.entries(figures);
  const tables = entries.filter((entry): entry is [string, readonly Row[]] => isTable(entry[1]));
  const row = ([name, figure]: [string, Figure]) =>
    html`<tr>
      <th scope="row">${titleOf(name)}</th>
      <td>${figureView(figure, own(units, name))}</td>
    </tr>`;
  return html`<table class="figures">
      ${entries.filter(([, figure]) => !isTable(figure)).map(row)}
    </table>
    ${tables.map(([name, rows]) => tableView(rows.slice(0, MOST_ROWS), units, tables.length > 1 && titleOf(name)))}`;
}

function figureView(figure: Figure, unit = ''): unknown {
  if (typeof figure === 'number')
    return unit === 'mm' && figure >= 1000 ? spellQuantity(figure / 1000, 'm') : spellQuantity(figure, unit);
  if (typeof figure === 'boolean') return figure ? 'yes' : 'no';
  if (typeof figure === 'string') return figure;
  const numbers = figure as readonly number[];
  return numbers.length > LONGEST_SPELLED
    ? plot(numbers)
    : `${numbers.map((value) => spellNumber(value, 5)).join(' × ')} ${unit}`;
}

/** Behind each amount lies a bar, as long as its share of the column's largest. */
function tableView(rows: readonly Row[], units: Report['units'], caption: string | false): TemplateResult {
  const columns = Object.keys(rows[0]);
  const cell = (value: number | string, column: string) => {
    if (typeof value === 'string')
      return html`<th scope="row">
        ${/^[a-z][a-zA-Z-]*$/.test(value) ? titleOf(value).replaceAll('-', ' ') : value}
      </th>`;
    if (PLACES.test(column)) return html`<td>${figureView(value, own(units, column))}</td>`;
    const largest = Math.max(...rows.map((row) => Number(row[column])));
    return html`<td class="bar" style=${barStyle(value / largest || 0)}>
      ${figureView(value, own(units, column))}
    </td>`;
  };
  return html`<table class="figures">
    ${
      caption
        ? html`<caption>
            ${caption}
          </caption>`
        : nothing
    }
    <tr>
      ${columns.map((column) => html`<th scope="col">${titleOf(column)}</th>`)}
    </tr>
    ${rows.map(
      (row) =>
        html`<tr>
          ${columns.map((column) => cell(row[column], column))}
        </tr>`,
    )}
  </table>`;
}

function plot(values: readonly number[]): TemplateResult {
  const [least, most] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  const points = values.map(
    (value, i) => `${(100 * i) / (values.length - 1)},${100 - (100 * (value - least)) / (most - least || 1)}`,
  );
  const label = `${values.length} numbers from ${spellNumber(least, 4)} to ${spellNumber(most, 4)}`;
  return html`<figure class="plot">
    <svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
      ${svg`<polyline points=${points.join(' ')} />`}
    </svg>
    <figcaption>${label}</figcaption>
  </figure>`;
}
