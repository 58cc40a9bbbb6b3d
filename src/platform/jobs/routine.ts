import { messageOf } from '../errors';
import type { Logger } from '../logger';

/** Runs a task now, then at an interval and whenever it is woken, never two at once. A failure waits for the next turn. */
export class Routine {
  private readonly timer: NodeJS.Timeout;
  private running?: Promise<void>;
  private isWanted = false;
  private isStopped = false;
  private lastFailure?: string;

  constructor(
    private readonly name: string,
    intervalMs: number,
    private readonly log: Logger,
    private readonly task: () => Promise<unknown>,
  ) {
    this.timer = setInterval(() => void (this.running ?? this.wake()), intervalMs);
    this.wake();
  }

  wake(): void {
    this.isWanted = true;
    this.running ??= this.run().finally(() => (this.running = undefined));
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    clearInterval(this.timer);
    await this.running;
  }

  private async run(): Promise<void> {
    while (this.isWanted && !this.isStopped) {
      this.isWanted = false;
      try {
        await this.task();
        this.lastFailure = undefined;
      } catch (error) {
        // An outage would otherwise fill the log with one line a turn.
        if (messageOf(error) !== this.lastFailure)
          this.log.warn(`${this.name} failed, and will try again: ${messageOf(error)}`);
        this.lastFailure = messageOf(error);
      }
    }
  }
}
