import { fromUtf8 } from '../../bridge/bytes';
import { bridge } from '../../session';
import { Signal } from '../../state/signal';
import { type Bindings, readStatus, TrackingToPage, TrackingToShell, writeBindings } from './protocol';

const ASK_EVERY_MS = 400;

/** What the shell knows and the engine does not: the port, and the learnt controllers. */
class Link extends Signal {
  status = readStatus(new Uint8Array());
  /** Undefined in a DAW, which routes MIDI itself. */
  midiDevices?: string;

  constructor() {
    super();
    bridge.on(TrackingToPage.Status, (data) => {
      this.status = readStatus(data);
      this.changed();
    });
    bridge.on(TrackingToPage.MidiDevices, (data) => {
      this.midiDevices = fromUtf8(data);
      this.changed();
    });
  }

  /** Keeps `status` fresh. Returns a function that stops it. */
  watch(): () => void {
    const ask = (): void => bridge.send(TrackingToShell.Ask);
    const timer = setInterval(ask, ASK_EVERY_MS);
    ask();
    return () => clearInterval(timer);
  }

  bind(bindings: Bindings): void {
    bridge.send(TrackingToShell.Bind, writeBindings(bindings));
  }

  allowNetwork(isAllowed: boolean): void {
    bridge.send(TrackingToShell.AllowNetwork, undefined, Number(isAllowed));
  }

  connectMidi(): void {
    bridge.send(TrackingToShell.ConnectMidi);
  }
}

export const link = new Link();
