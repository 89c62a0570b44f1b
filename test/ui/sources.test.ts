// The panels and map layers of the sources, the transforms and the reverb, against a shell that only listens.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderRoutes } from '../../cli/play/routes';
import { serve } from '../../cli/play/server';
import { INPUT_CHANNELS_AT } from '../../dsp-ts/report/layout';
import { Bend } from '../../dsp-ts/transforms/bend';
import { parameterNamed } from '../../host/settings';
import { fromNormalised, toNormalised } from '../../presets/values';
import { buildEditor } from '../../scripts/ui/build';
import { WINDOW_SIZES } from '../../ui/bridge/protocol';
import { bentWave } from '../../ui/map/bent';
import { azimuthOf } from '../../ui/map/space';
import { assertNear } from '../dsp-ts/sources/support';
import { accessibilityFaults, errorsOf, launchChromium } from '../support/browser';
import { direction } from '../support/signals';
import { report } from './support';

const { server, address } = await serve(folderRoutes(await buildEditor()), 0);
const browser = await launchChromium();
const page = await browser.newPage({ viewport: WINDOW_SIZES.initial });
const errors = errorsOf(page);
await page.addInitScript('sent = []; IPlugSendMsg = (message) => sent.push(message)');

const open = (group) => page.locator(`[data-group="${group}"]`).click();

async function hostSets(values) {
  const calls = Object.entries(values).map(([name, value]) => [
    parameterNamed(name).id,
    toNormalised(parameterNamed(name), value),
  ]);
  await page.evaluate((calls) => calls.forEach((call) => SPVFD(...call)), calls);
}

/** The last value that the page gave the host, if any. */
async function sentValue(name) {
  const parameter = parameterNamed(name);
  const last = (await page.evaluate('sent')).findLast(
    ({ msg, paramIdx }) => msg === 'SPVFUI' && paramIdx === parameter.id,
  );
  return last && fromNormalised(parameter, last.value);
}

async function dragOnMap(from, to) {
  const map = page.locator('cy-map').first();
  await page.evaluate('new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))');
  const box = await map.boundingBox();
  const [start, end] = await map.evaluate(({ view }, places) => places.map((place) => view.at(...place)), [from, to]);
  await page.mouse.move(box.x + start.x, box.y + start.y);
  await page.mouse.down();
  await page.mouse.move(box.x + end.x, box.y + end.y, { steps: 3 });
  await page.mouse.up();
}

test.before.each(() => page.goto(address));
test.after.each(() => assert.equal(errors, []));
test.after(() => browser.close().then(() => server.close()));

test("the map's bend is the Toolkit's", () => {
  const { direction: moved, sharpness } = bentWave(direction(45), new Bend().press(-45), direction(0));
  assertNear(azimuthOf(moved), 106.32, 0.005);
  assertNear(sharpness, 0.521, 0.0005);
  assertNear(bentWave(direction(180), new Bend().setAll(0, 0, 45, 0, 0, 0), direction(0)).level, 0.2929, 0.00005);
});

test('a source is dragged where it is heard in a turned scene, and its controls come up', async () => {
  await hostSets({ sources: 3, yaw: 40, 'source2-azimuth': 50 });
  await open('sources');
  await dragOnMap([90, 0], [-20, 30]);
  assertNear(await sentValue('source2-azimuth'), -60, 1.5);
  assertNear(await sentValue('source2-elevation'), 30, 1.5);
  assert.is(await sentValue('yaw'), undefined);
  await page.getByRole('button', { name: 'Source 2 solo' }).click();
  assert.is(await sentValue('source2-solo'), 1);
  await page.getByRole('button', { name: 'Source 1, silent' }).waitFor();
});

test('the distance knob is fine near the head, and still reaches the far end', async () => {
  await hostSets({ sources: 1 });
  await open('sources');
  const knob = page.getByRole('slider', { name: 'Source 1 distance' });
  await knob.press('ArrowUp');
  assertNear(await sentValue('source1-distance'), 1.1, 0.08);
  await knob.press('End');
  assert.is(await sentValue('source1-distance'), 500);
});

test('the panel says on which channels the sources are', async () => {
  await page.evaluate((given) => SAMFD(...given), report({ [INPUT_CHANNELS_AT]: [24, 2] }));
  await hostSets({ sources: 8 });
  await open('sources');
  await page.getByText('Bed on channels 1–16, sources on channels 17–24.').waitFor();
  await hostSets({ order: parameterNamed('order').choices.indexOf('4') });
  await page.getByText('sources on channels 26–33. The bus has only 24.').waitFor();
});

test("the aim is dragged while its panel is open, and the reverb's is its own", async () => {
  for (const [group, name] of [
    ['transforms', 'aim-azimuth'],
    ['reverb', 'reverb-aim-azimuth'],
  ]) {
    await open(group);
    await dragOnMap([0, 0], [70, 0]);
    assertNear(await sentValue(name), 70, 1.5);
  }
});

test('axe finds no fault in the three panels', async () => {
  await hostSets({ sources: 16, 'source3-mute': 1, 'source1-doppler': 1, zoom: 30 });
  for (const group of ['sources', 'transforms', 'reverb']) {
    await open(group);
    assert.equal(await accessibilityFaults(page), [], group);
  }
});

test.run();
