import { Control } from '../../parameters/control';
import { Controls } from '../../parameters/controls';
import { LiveState } from '../live-state';
import { Message } from '../messages/message';
import { Profile, TRACKER } from '../parameters';
import { CustomFormat } from './custom-format';
import { Format } from './format';
import { FORMATS } from './formats';
import { Reading } from './reading';

const WHOLE: i32 = -1;
const NO_FIT: i32 = -2;

/** Which of the format's numbers the message holds: one's index, `WHOLE`, or `NO_FIT`. */
function fitOf(format: Format, message: Message): i32 {
  // Android adds its accuracy to some vectors, so there may be numbers to spare.
  if (message.count >= format.parts.length && message.address.is(format.address)) return WHOLE;
  for (let i = 0; message.count == 1 && i < format.singles.length; i++) {
    if (message.address.is(format.singles[i])) return i;
  }
  return NO_FIT;
}

/** Reads a tracker's messages by the chosen profile, or by the only one that fits. */
export class PoseReader {
  readonly reading: Reading = new Reading();
  /** What `reading` came by. */
  profile: Profile = Profile.Off;
  /** A bit for each profile that fits the last message, if that was left unread. */
  candidates: i32 = 0;
  private readonly choice: Control;
  private readonly custom: CustomFormat;

  constructor(controls: Controls) {
    this.choice = controls.of(TRACKER);
    this.custom = new CustomFormat(controls);
  }

  get chosen(): Profile {
    return i32(this.choice.target);
  }

  /** Whether the message changed the reading. */
  read(message: Message, nowSeconds: f64): bool {
    const chosen = this.chosen;
    let found: Format | null = chosen == Profile.Custom ? this.custom.of(message, nowSeconds) : null;
    let foundFit = WHOLE;
    let fitting = 0;
    for (let i = 0; i < FORMATS.length; i++) {
      const fit = fitOf(FORMATS[i], message);
      if (fit == NO_FIT) continue;
      const isFirst = fitting == 0;
      fitting |= 1 << FORMATS[i].profile;
      if (chosen != Profile.Auto && chosen != FORMATS[i].profile) continue;
      found = isFirst || chosen != Profile.Auto ? FORMATS[i] : null;
      foundFit = fit;
    }
    if (found) this.take(found, foundFit, message);
    else if (fitting != 0) this.candidates = fitting;
    return found != null;
  }

  carry(state: LiveState): void {
    this.reading.carry(state);
    this.profile = state.integer(this.profile);
    this.candidates = state.integer(this.candidates);
  }

  private take(format: Format, fit: i32, message: Message): void {
    if (format.profile != this.profile) this.reading.clear();
    this.profile = format.profile;
    this.candidates = 0;
    if (fit != WHOLE) this.reading.set(format, fit, message.numbers[0]);
    else for (let i = 0; i < format.parts.length; i++) this.reading.set(format, i, message.numbers[i]);
  }
}
