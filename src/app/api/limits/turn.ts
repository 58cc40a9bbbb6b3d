import type { Actor } from '../../../platform/actor';
import { FairShare } from '../../../platform/fair-share';
import { isActor } from '../../credentials/authenticator';

/** One for the process, whose memory it guards. */
const lines = new FairShare();

/** A request takes its turn as soon as it proves large, so that a caller holds one large request in memory at a time. */
export class Turn {
  isHeld = false;
  private taken?: Promise<void>;
  private leave?: () => void;

  constructor(private readonly caller: Actor | Error) {}

  async take(): Promise<void> {
    const { caller } = this;
    if (!isActor(caller)) return;
    await (this.taken ??= new Promise((start, refuse) => {
      const left = new Promise<void>((resolve) => (this.leave = resolve));
      const hold = (): Promise<void> => {
        this.isHeld = true;
        start();
        return left;
      };
      lines.run(caller, hold).catch(refuse);
    }));
  }

  /** It cannot be taken again, since fields may still be resolving after an error has ended their answer. */
  end(): void {
    this.leave?.();
    this.taken = Promise.resolve();
  }
}
