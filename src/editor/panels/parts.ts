import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { keyed } from 'lit/directives/keyed.js';
import { createElement, type IconNode } from 'lucide';
import type { Port } from '../../../runtime/ports.ts';
import { typeStyle, valueType } from '../model/types.ts';

// Small pieces that many panels use.

export function icon(shape: IconNode): unknown {
  return guard([shape], () => createElement(shape, { class: 'icon', 'aria-hidden': 'true' }));
}

export function socket(port: Port | undefined): TemplateResult {
  const { shape } = valueType(port?.types[0] ?? '');
  return html`<span
    class="socket ${shape} ${port && port.arity !== 'one' ? 'many' : ''}"
    style=${typeStyle(port)}
  ></span>`;
}

const BAR_STEPS = 20;

/** Chromium caches each style that it has seen, so a bar whose length never repeated would make memory creep up. */
export function barStyle(share: number): string {
  return `--share: ${Math.round(share * BAR_STEPS) / BAR_STEPS}`;
}

export interface ButtonOptions {
  readonly isPressed?: boolean;
  readonly isDisabled?: boolean;
  /** Added to the tooltip. */
  readonly keys?: string;
}

export function iconButton(
  shape: IconNode,
  label: string,
  onClick: () => void,
  options: ButtonOptions = {},
): TemplateResult {
  const { isPressed, isDisabled = false, keys } = options;
  return html`<button
    class="plain"
    aria-label=${label}
    title=${keys ? `${label} (${keys})` : label}
    aria-pressed=${isPressed ?? nothing}
    ?disabled=${isDisabled}
    @click=${onClick}
  >
    ${icon(shape)}
  </button>`;
}

const gestures = new WeakMap<EventTarget, object>();

/** Everything that is typed into a field between focusing and leaving it is one gesture, and so one undo step. */
export function typingGesture({ target }: Event): object {
  if (!gestures.has(target!)) {
    gestures.set(target!, {});
    target!.addEventListener('blur', () => gestures.delete(target!), { once: true });
  }
  return gestures.get(target!)!;
}

export function textOf({ target }: Event): string {
  return (target as HTMLInputElement).value;
}

/**
 * For a part whose size follows its text: a new text gets new elements. If the old ones moved, Chromium would keep a
 * record of that layout shift, and each record holds on to a page of its heap.
 */
export function afresh(text: string, part: TemplateResult): TemplateResult {
  return html`${keyed(text, part)}`;
}
