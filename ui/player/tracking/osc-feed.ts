import { fromBase64 } from '../../bridge/bytes';
import { PortState } from '../../panels/tracking/protocol';

/** The packets that `cymba play` receives for the page. Its port is open for as long as the page listens. */
export class OscFeed {
  port = PortState.Closed;
  lostPackets = 0;
  private source?: EventSource;
  private query = '';

  /** @param route None where no server forwards packets. */
  constructor(
    private readonly route: string | undefined,
    private readonly onPacket: (packet: Uint8Array) => void,
  ) {}

  /** No port closes it. */
  listen(port: number | undefined, allowsNetwork: boolean): void {
    const query = port ? `?port=${port}${allowsNetwork ? '&network' : ''}` : '';
    if (query === this.query) return;
    this.query = query;
    this.source?.close();
    this.port = port && !this.route ? PortState.Unavailable : PortState.Closed;
    if (!port || !this.route) return;
    this.source = new EventSource(this.route + query);
    this.source.onmessage = ({ data }) => this.onPacket(fromBase64(data));
    this.source.addEventListener('port', ({ data }) => (this.port = Number(data)));
    this.source.addEventListener('lost', ({ data }) => (this.lostPackets += Number(data)));
    this.source.onerror = () => this.port === PortState.Open && (this.port = PortState.Unavailable);
  }
}
