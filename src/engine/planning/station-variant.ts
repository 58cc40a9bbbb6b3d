import { Curve } from '../../radio/propagation/curve';
import { Field } from '../../radio/propagation/field';
import { ServedArea } from '../../radio/propagation/served-area';
import { carrierMhz } from '../../regulation/channels';
import type { Parameters } from '../../regulation/parameters';
import { type FieldLevel, interferingLevel, protectedLevel } from '../../regulation/protection';
import type { SharedInputs, Engine } from '../engine';
import type { Emitter } from '../stations/emitter';
import type { StationModel } from '../stations/station-model';
import type { Party } from '../studies/pair-study';

/** The one channel and power under which a site's model is cached, whichever are being tried. */
const NOMINAL = { channel: 14, erpDbk: 0 };

/** A site on one of the many channels and powers that planning tries. They all share one reading of the terrain. */
export class StationVariant implements Party {
  readonly peakHeightM: number;
  readonly wanted: Field;
  readonly unwanted: Field;
  private readonly level: FieldLevel;
  private served?: ServedArea;

  private constructor(
    readonly emitter: Emitter,
    site: StationModel,
    parameters: Parameters,
  ) {
    const antenna = { ...site.antenna, erpDbk: emitter.erpDbk };
    const frequencyMhz = carrierMhz(emitter.channel, emitter.technology);
    this.peakHeightM = site.peakHeightM;
    this.level = protectedLevel(emitter, parameters);
    this.wanted = new Field(antenna, Curve.of(frequencyMhz, this.level.timePercent));
    this.unwanted = new Field(antenna, Curve.of(frequencyMhz, interferingLevel(parameters).timePercent));
  }

  static async of(engine: Engine, emitter: Emitter, sharedInputs: SharedInputs): Promise<StationVariant> {
    return new StationVariant(
      emitter,
      await engine.model({ ...emitter, ...NOMINAL }, sharedInputs),
      sharedInputs.parameters,
    );
  }

  get protectedArea(): ServedArea {
    return (this.served ??= new ServedArea(this.wanted, this.level.fieldDbuVm));
  }
}
