// The plugin's page in Chromium, against a shell that only listens: what the page says gathers in `sent`.
import { folderRoutes } from '../../cli/play/routes';
import { serve } from '../../cli/play/server';
import { buildEditor } from '../../scripts/ui/build';
import { WINDOW_SIZES } from '../../ui/bridge/protocol';
import { errorsOf, launchChromium } from '../support/browser';

export const folder = await buildEditor();
const { server, address } = await serve(folderRoutes(folder), 0);
const browser = await launchChromium();
export const page = await browser.newPage({ viewport: WINDOW_SIZES.initial });
export const errors = errorsOf(page);
await page.addInitScript('sent = []; IPlugSendMsg = (message) => sent.push(message)');

export const loadAfresh = () => page.goto(address);
export const closeBrowser = () => browser.close().then(() => server.close());
export const nextFrames = () =>
  page.evaluate('new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))');
