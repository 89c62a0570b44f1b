import { HEAD_SIZE } from '../../dsp-ts/binaural/listener/parameters';
import { LEAD_SECONDS, RESPONSE_SECONDS } from '../../dsp-ts/pack/hrtf-format';
import { Fault } from '../file-error';
import { type AlignedSet, EARS, type HrirSet } from '../hrir-set';
import { excerpt, fade, mean, rangeOf, soundingTaps } from '../samples';
import { Fourier, delay } from '../spectrum';

const LARGEST_HEAD = HEAD_SIZE.max / 100;
/** Kept before the onset, if the engine's lead has room for it at the earliest ear of the largest head. */
const BEFORE_ONSET_SECONDS = 0.0007;
const LEAST_BEFORE_ONSET_SECONDS = 0.00015;
const FADE_IN_SECONDS = 0.00015;
const FADE_OUT_SECONDS = 0.001;
/** Room for the ringing of a shift between taps. */
const RINGING_TAPS = 16;
const SILENT_END_DB = -80;

/**
 * Moves each response's arrival to one tap and its time of arrival into its delay. The phase stays as measured.
 * @param arrivalTaps Where each response begins now.
 */
export function align(set: HrirSet, arrivalTaps: Float64Array): AlignedSet {
  const { sampleRateHz } = set;
  const delaysSeconds = centred(arrivalTaps.map((tap, row) => tap / sampleRateHz + set.delaysSeconds[row]));
  const [earliest, latest] = rangeOf(delaysSeconds);
  const onsetTap = Math.floor(Math.min(BEFORE_ONSET_SECONDS, LEAD_SECONDS + LARGEST_HEAD * earliest) * sampleRateHz);
  const longest = Math.floor((RESPONSE_SECONDS - latest) * sampleRateHz);
  const measured = Math.ceil(set.responses[0].length - rangeOf(arrivalTaps)[0]) + RINGING_TAPS;
  const taps = onsetTap + Math.min(longest, measured);

  const fourier = new Fourier(taps + 2 * RINGING_TAPS);
  const fadeIn = Math.min(onsetTap, Math.round(FADE_IN_SECONDS * sampleRateHz));
  const fadeOut = measured > longest ? Math.round(FADE_OUT_SECONDS * sampleRateHz) : RINGING_TAPS / 2;
  const responses = set.responses.map((response, row) => {
    const whole = Math.round(arrivalTaps[row]);
    const spectrum = fourier.forward(fade(excerpt(response, whole - onsetTap, taps), fadeIn, fadeOut));
    return fourier.inverse(delay(spectrum, whole - arrivalTaps[row]), taps);
  });
  return { sampleRateHz, directions: set.directions, responses, delaysSeconds, onsetTap };
}

/** Delays around zero. Where the way from the loudspeakers differs too much to fit, each pair is centred by itself. */
function centred(seconds: Float64Array): Float64Array {
  const fits = (delays: Float64Array): boolean =>
    delays.every((value) => LARGEST_HEAD * Math.abs(value) <= LEAD_SECONDS - LEAST_BEFORE_ONSET_SECONDS);
  const common = mean(seconds);
  const together = seconds.map((value) => value - common);
  if (fits(together)) return together;
  const byPair = seconds.map((value, row) => (value - seconds[row ^ 1]) / EARS);
  if (fits(byPair)) return byPair;
  const apartMs = (2000 * rangeOf(byPair)[1]).toFixed(1);
  throw new Fault(`does not hold a head: sound reaches its two channels up to ${apartMs} ms apart`);
}

/** At most `seconds` after the onset, faded out. */
export function shorten(set: AlignedSet, seconds: number): AlignedSet {
  const taps = set.onsetTap + Math.round(seconds * set.sampleRateHz);
  if (taps >= set.responses[0].length) return set;
  const fadeOut = Math.round(Math.min(FADE_OUT_SECONDS, seconds / 2) * set.sampleRateHz);
  return { ...set, responses: set.responses.map((response) => fade(response.slice(0, taps), 0, fadeOut)) };
}

/** Drops the taps that hold nothing in any response, such as a file's padding. */
export function withoutSilentEnd(set: AlignedSet): AlignedSet {
  const taps = set.responses.reduce(
    (most, response) => Math.max(most, soundingTaps(response, SILENT_END_DB)),
    set.onsetTap + RINGING_TAPS,
  );
  return { ...set, responses: set.responses.map((response) => response.subarray(0, taps)) };
}
