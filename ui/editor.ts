// The page in the plugin's window.

import { resizeGrip } from './frame/resize';
import { startEditor } from './start';

startEditor({ isInBrowser: false }).corner = resizeGrip();

// A web view's own menu offers Back and Reload. A text field keeps its Paste.
window.addEventListener('contextmenu', (event) => {
  if (!(event.composedPath()[0] instanceof HTMLInputElement)) event.preventDefault();
});
