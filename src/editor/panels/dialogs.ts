import { html, nothing } from 'lit';
import type { Command } from '../commands.ts';
import { spellChord } from '../keys.ts';
import { showModal } from './modal.ts';
import { textOf } from './parts.ts';

const POINTER_HABITS = {
  'Add a node here': 'Double-click',
  'Select with a box': 'Drag',
  'Add to the selection': 'Shift+click',
  Pan: 'Right or Space+drag',
  Zoom: 'Wheel',
  'Cut a wire': 'Alt+click',
  'Scrub a number': 'Drag it',
  'Move the selection': 'Arrows',
  'Visit and select nodes': 'Tab, Enter',
};

export async function showShortcuts(commands: readonly Command[]): Promise<void> {
  const section = (title: string, rows: string[][]) =>
    html`<section>
      <h3>${title}</h3>
      <dl>
        ${rows.map(
          ([what, how]) =>
            html`<dt>${what}</dt>
              <dd><kbd>${how}</kbd></dd>`,
        )}
      </dl>
    </section>`;
  const rowsOf = (group: string) =>
    commands
      .filter((it) => it.group === group && it.keys)
      .map(({ title, keys }) => [title, spellChord(keys![0])]);
  const groups = [...new Set(commands.map(({ group }) => group))];
  await showModal(
    'Shortcuts',
    'sheet wide',
    ({ close }) =>
      html`<div>
        <header>
          <h2>Shortcuts</h2>
          <button @click=${() => close()}>Close</button>
        </header>
        <div class="columns">
          ${section('Canvas', Object.entries(POINTER_HABITS))}${groups.map((group) => section(group, rowsOf(group)))}
        </div>
      </div>`,
  );
}

/** Each caution is a sentence, and then any lines that it asks the user to read. */
export async function confirmCautions(cautions: readonly string[]): Promise<boolean> {
  const caution = (text: string) => {
    const [sentence, ...lines] = text.split('\n');
    return html`<p class="callout warning">${sentence}</p>
      ${lines.length > 0 ? html`<pre class="code" tabindex="0">${lines.join('\n')}</pre>` : nothing}`;
  };
  const answer = await showModal<boolean>(
    'Before you export',
    'sheet',
    ({ close }) =>
      html`<div>
        <h2>Before you export</h2>
        ${cautions.map(caution)}
        <footer>
          <button autofocus @click=${() => close()}>Cancel</button
          ><button class="primary" @click=${() => close(true)}>Export anyway</button>
        </footer>
      </div>`,
  );
  return answer === true;
}

/** The name under which to save a group. If it is in use, the dialog says so, and the button reads Replace. */
export function askGroupTitle(
  first: string,
  isTaken: (title: string) => boolean,
): Promise<string | undefined> {
  let title = first.trim();
  return showModal<string>('Save to the palette', 'sheet', ({ close, redraw }) => {
    const onInput = (event: Event) => {
      title = textOf(event).trim();
      redraw();
    };
    const onSubmit = (event: Event) => {
      event.preventDefault();
      close(title);
    };
    return html`<form @submit=${onSubmit}>
      <h2>Save to the palette</h2>
      <p class="help">A copy of the group, with its values and files, is kept in this browser.</p>
      <input
        aria-label="Name"
        autofocus
        maxlength="80"
        value=${first}
        @input=${onInput}
        @focus=${({ target }: Event) => (target as HTMLInputElement).select()}
      />
      ${isTaken(title) ? html`<p class="callout warning" role="status">The palette has a group of this name. Replace it, or type another name.</p>` : nothing}
      <footer>
        <button type="button" @click=${() => close()}>Cancel</button
        ><button class="primary" ?disabled=${title === ''}>${isTaken(title) ? 'Replace' : 'Save'}</button>
      </footer>
    </form>`;
  });
}

export async function showLink(link: string, leftOut: readonly string[]): Promise<void> {
  const isLocal = ['localhost', '127.0.0.1', '[::1]'].includes(location.hostname);
  let label = 'Copy';
  await showModal('Share', 'sheet', ({ element, close, redraw }) => {
    const copy = async () => {
      element.querySelector('input')!.select();
      label =
        (await navigator.clipboard?.writeText(link).then(
          () => 'Copied',
          () => undefined,
        )) ?? 'Copy it by hand';
      redraw();
    };
    return html`<div>
      <h2>Share</h2>
      <p class="help">
        The whole graph is in the link: nothing is uploaded.
        ${isLocal ? 'It opens wherever Fabgraph runs at this address.' : ''}
      </p>
      <input aria-label="Link" readonly .value=${link} />
      ${leftOut.length > 0 ? html`<p class="callout warning">Too large for a link, so send along: ${leftOut.join(', ')}.</p>` : nothing}
      <footer>
        <button @click=${() => close()}>Close</button><button class="primary" @click=${copy}>${label}</button>
      </footer>
    </div>`;
  });
}
