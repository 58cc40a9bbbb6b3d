// Art. 12's calculator.
import { Float, InputType, Int, ObjectType } from 'type-graphql';
import { Input, Open, OPTIONAL } from '../../platform/graphql/decorators';
import type { Problems } from '../../platform/problems';
import { round } from '../../radio/geo/location';
import { Curve } from '../../radio/propagation/curve';
import { carrierMhz, FIRST_CHANNEL, LAST_CHANNEL, Technology } from '../../regulation/channels';
import { type CoverageDesign, CoverageType, TABLE_3 } from '../../regulation/coverage-types';
import type { Parameters } from '../../regulation/parameters';
import { dbkToKilowatts } from '../../regulation/power';
import { protectedLevel } from '../../regulation/protection';

/** That of P.1546's own curves for UHF. */
const NOMINAL_MHZ = 600;

@InputType({ description: 'What a digital station must reach. Give exactly one of radiusKm and coverageType.' })
export class RequiredErpInput {
  @Input(() => Float, 'How far the protected contour must reach: 0.1 to 200.', OPTIONAL)
  radiusKm?: number | null;

  @Input(() => CoverageType, "Stands for the type's radius (Art. 11).", OPTIONAL)
  coverageType?: CoverageType | null;

  @Input(() => Float, "h1, from −3000 to 3000. Table 3's unless given; required for a radius that it lacks.", OPTIONAL)
  effectiveHeightM?: number | null;

  @Input(() => Int, `The channel. Without one, the frequency is ${NOMINAL_MHZ} MHz.`, OPTIONAL)
  channel?: number | null;
}

@ObjectType({ description: 'A row of Table 3 (Art. 11 and 13). Its radius binds; its height and ERP are a reference.' })
export class CoverageRecommendation implements CoverageDesign {
  @Open(() => CoverageType, 'The type of coverage.')
  coverageType!: CoverageType;

  @Open(() => Float, 'How far the protected contour must reach.')
  radiusKm!: number;

  @Open(() => Float, 'The antenna height that the table recommends.')
  recommendedHeightM!: number;

  @Open(() => Float, 'The ERP that the table recommends at that height.')
  recommendedErpDbk!: number;
}

@ObjectType({ description: 'The ERP (PER) that puts the protected contour at a radius (Art. 12).' })
export class RequiredErp {
  @Open(() => Float, 'In dB over 1 kW, to the nearest 0.01.')
  erpDbk!: number;

  @Open(() => Float, 'The ERP in kW.')
  erpKw!: number;

  @Open(() => Float, 'The radius used.')
  radiusKm!: number;

  @Open(() => Float, 'The h1 used.')
  effectiveHeightM!: number;

  @Open(() => Float, 'The frequency used.')
  frequencyMhz!: number;

  @Open(() => Float, 'The E(50,90) reached at the radius (Art. 7).')
  fieldDbuVm!: number;

  @Open(() => CoverageRecommendation, "Table 3's row with this radius, if it has one.", OPTIONAL)
  recommendation!: CoverageRecommendation | null;
}

export function computeRequiredErp(input: RequiredErpInput, parameters: Parameters, problems: Problems): RequiredErp {
  const form = problems.exactlyOne(input, ['radiusKm', 'coverageType']);
  const givenKm = problems.at('radiusKm').optionalNumber(input.radiusKm, { min: 0.1, max: 200, unit: 'km' });
  const coverageType =
    input.coverageType ?? Object.values(CoverageType).find((type) => TABLE_3[type].radiusKm === givenKm);
  const recommendation = coverageType ? { coverageType, ...TABLE_3[coverageType] } : null;
  const heightM = problems
    .at('effectiveHeightM')
    .optionalNumber(input.effectiveHeightM ?? recommendation?.recommendedHeightM, { min: -3000, max: 3000, unit: 'm' });
  if (form) problems.at('effectiveHeightM').required(heightM);
  const channel = problems.at('channel').optionalNumber(input.channel, { min: FIRST_CHANNEL, max: LAST_CHANNEL });
  problems.throwIfAny();

  const [radiusKm, effectiveHeightM] = [givenKm ?? recommendation!.radiusKm, heightM!];
  const technology = Technology.DIGITAL;
  const frequencyMhz = channel === null ? NOMINAL_MHZ : carrierMhz(channel, technology);
  const { fieldDbuVm, timePercent } = protectedLevel({ channel: channel ?? FIRST_CHANNEL, technology }, parameters);
  const erpDbk = round(fieldDbuVm - Curve.of(frequencyMhz, timePercent).at(effectiveHeightM, radiusKm), 2);
  const erpKw = Number(dbkToKilowatts(erpDbk).toPrecision(4));
  return { erpDbk, erpKw, radiusKm, effectiveHeightM, frequencyMhz, fieldDbuVm, recommendation };
}
