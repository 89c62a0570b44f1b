/** Messages further apart than this are separate moves, and no stream. */
const LONGEST_GAP_SECONDS: f64 = 0.06;
/** A glide that outlasts the usual gap does not stall when a message is a little late. */
const OVERLAP: f64 = 1.15;

/** Times a stream of values, so that the steps between them can be joined into a line. */
export class Pace {
  private lastSeconds: f64 = -1;
  private meanGapSeconds: f64 = 0;

  /** How long to glide to a value that has come just now: 0 unless it continues a stream. */
  glideSeconds(nowSeconds: f64): f64 {
    const gap = nowSeconds - this.lastSeconds;
    this.lastSeconds = nowSeconds;
    if (gap > LONGEST_GAP_SECONDS) this.meanGapSeconds = 0;
    else if (gap > 0) this.meanGapSeconds += (this.meanGapSeconds > 0 ? 0.1 : 1) * (gap - this.meanGapSeconds);
    return OVERLAP * this.meanGapSeconds;
  }
}
