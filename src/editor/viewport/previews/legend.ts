import { html, nothing, type TemplateResult } from 'lit';
import { spellQuantity } from '../../model/spelling.ts';
import { afresh } from '../../panels/parts.ts';
import { RAMP_GRADIENT } from '../paint.ts';

export type Key = readonly [label: string, rgb: readonly number[]];

export function keyLegend(keys: readonly Key[], title?: string): TemplateResult {
  const legend = html`<ul class="legend floating" aria-label="Legend">
    ${title ? html`<li><strong>${title}</strong></li>` : nothing}
    ${keys.map(([label, rgb]) => html`<li><i style="background: rgb(${rgb.join()})"></i>${label}</li>`)}
  </ul>`;
  return afresh([title, ...keys.map(([label]) => label)].join(), legend);
}

export function rampLegend(
  [least, most]: readonly [number, number],
  unit?: string,
  title?: string,
): TemplateResult {
  const [top, bottom] = [most, least].map((value) => spellQuantity(value, unit));
  const legend = html`<div class="legend floating" role="group" aria-label="Legend">
    ${title ? html`<strong>${title}</strong>` : nothing}
    <div class="ramp">
      <i style="background: ${RAMP_GRADIENT}"></i><span>${top}</span><span>${bottom}</span>
    </div>
  </div>`;
  return afresh([title, top, bottom].join(), legend);
}
