import { Editor } from './frame/editor';
import { forwardKeys } from './frame/keys';
import { showWarnings } from './frame/warnings';
import { connect } from './session';

/** Puts the editor on the page and greets the shell, which must have defined `IPlugSendMsg`. */
export function startEditor({ isInBrowser }: { isInBrowser: boolean }): Editor {
  const editor = document.body.appendChild(new Editor());
  forwardKeys(isInBrowser);
  showWarnings();
  connect();
  return editor;
}
