import { Control } from '../../parameters/control';
import { LoudestWaves } from '../../parametric/loudest-waves';
import { Sectors } from '../../parametric/sectors';
import { TwoWaves, Wave } from '../../parametric/two-waves';
import { Heard } from '../../report/heard';
import { Rows } from '../../simd/floats';
import { Spectra } from '../../spectrum/spectra';
import { BinHrtfs } from '../bin-hrtfs';
import { EarDecoder } from '../ear-decoder';
import { EarFrame } from '../ear-frame';
import { Matcher } from '../matcher';
import { HarpexPhase } from '../parameters';
import { PhaseNoise } from './phase-noise';
import { Transfer } from './transfer';

const H_ERB: f32 = 0.5;
const H_SECONDS: f32 = 0.016;
const H_SOFTNESS: f32 = 0.02;
const H_RAW: f32 = 1;

/**
 * Berge and Barrett (2010). Each bin is two plane waves, and each wave gets its HRTF. Played as they are they twinkle,
 * so the ears hear them through smoothed transfer functions, and then get back the cues that the smoothing blurred.
 */
export class HarpexDecoder extends EarDecoder {
  private readonly sectors: Sectors;
  private readonly waves: TwoWaves;
  private readonly phaseNoise: PhaseNoise;
  private readonly first: BinHrtfs;
  private readonly second: BinHrtfs;
  private readonly transfers: Transfer[] = [];
  private readonly unsmoothed: Spectra;
  private readonly matcher: Matcher;
  private readonly loudest: LoudestWaves;
  private readonly scratch: Rows;

  constructor(ears: EarFrame, private readonly phase: Control) {
    super();
    const frame = ears.frame;
    const sectors = new Sectors(frame);
    this.sectors = sectors;
    this.waves = new TwoWaves(frame.bins);
    this.phaseNoise = new PhaseNoise(frame.bins, frame.timing.binHz);
    this.first = new BinHrtfs(ears);
    this.second = new BinHrtfs(ears);
    this.unsmoothed = new Spectra(2, frame.bins);
    this.matcher = new Matcher(frame, H_ERB, H_SECONDS, H_SOFTNESS);
    this.loudest = new LoudestWaves(frame.bins);
    this.scratch = new Rows(1, frame.bins);
    for (let sector = 0; sector < sectors.mostCount; sector++) this.transfers.push(new Transfer(frame.bins));
  }

  reset(): void {
    for (let sector = 0; sector < this.transfers.length; sector++) this.transfers[sector].reset();
    this.matcher.reset();
  }

  describe(heard: Heard): void {
    this.loudest.describeWaves(this.sectors, this.waves, heard);
  }

  sharpen(out: Spectra): void {
    const waves = this.waves;
    for (let ear = 0; ear < 2; ear++) this.unsmoothed.copyRow(ear, out, ear, waves.bins);
    for (let sector = 0; sector < this.sectors.count; sector++) {
      const field = this.sectors.field(sector);
      waves.findDirections(field);
      if (this.phase.index == HarpexPhase.Summed) this.phaseNoise.matchDirections(waves);
      waves.findAmplitudes(field);
      this.place(waves.first, this.first);
      this.place(waves.second, this.second);
      this.transfers[sector].learn(field, waves, this.first.pair, this.second.pair, this.scratch);
      this.transfers[sector].apply(field, out);
    }
    this.matcher.want(this.unsmoothed, H_RAW);
    this.matcher.want(out, 1 - H_RAW);
    this.matcher.match(out);
  }

  /** Only the difference from the linear decoder is added, so whatever the waves leave unexplained falls back to it. */
  private place(wave: Wave, hrtfs: BinHrtfs): void {
    hrtfs.locate(wave.directions);
    if (this.phase.index == HarpexPhase.Summed) this.phaseNoise.calm(hrtfs.lookups.delays);
    hrtfs.read();
    hrtfs.subtractLinear();
    this.unsmoothed.addFilteredPair(0, wave.amplitudes, 0, hrtfs.pair, 0, this.waves.bins);
  }
}
