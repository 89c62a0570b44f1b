// The page in the plugin's window.

import { resizeGrip } from './frame/resize';
import { startEditor } from './start';

startEditor({ isInBrowser: false }).corner = resizeGrip();
