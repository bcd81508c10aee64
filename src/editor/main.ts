import { render } from 'lit';
import { messageOf } from '../../runtime/errors.ts';
import { listenForClipboard } from './actions/clipboard.ts';
import { listenForDrops } from './actions/import.ts';
import { listenForKeys } from './commands.ts';
import { Editor } from './editor.ts';
import { loadCustomNodes } from './model/custom-nodes.ts';
import { page } from './panels/page.ts';
import { applyTheme } from './preferences.ts';
import './styles/index.css';

function start(): Editor {
  const editor: Editor = new Editor(() => render(page(editor), document.body));
  listenForKeys(editor);
  listenForClipboard(editor);
  listenForDrops(editor);
  editor.documents.start();
  return editor;
}

applyTheme();
void loadCustomNodes().then(start, (error) =>
  start().notices.show({ text: messageOf(error), isProblem: true, isLasting: true }),
);
