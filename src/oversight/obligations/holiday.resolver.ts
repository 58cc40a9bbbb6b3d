import { Ctx, Int, Resolver } from 'type-graphql';
import type { Context } from '../../platform/graphql/context';
import { Argument, MutationFor, QueryFor } from '../../platform/graphql/decorators';
import { DateScalar } from '../../platform/graphql/scalars';
import { Problems } from '../../platform/problems';
import { OptionalReasonArgument, withOptionalReason } from '../../platform/records/corrections';
import { listHolidays, removeHoliday, setHoliday } from './holiday-calendar';
import { HolidayFacts } from './holiday.entity';

const FallsOnArgument = (): ParameterDecorator => Argument('fallsOn', () => DateScalar, 'Its date.');

@Resolver()
export class HolidayResolver {
  @QueryFor('read', () => [HolidayFacts], "A year's national holidays, by date.")
  holidays(
    @Argument('year', () => Int, '1950 to 2199.') year: number,
    @Ctx() { manager }: Context,
  ): Promise<HolidayFacts[]> {
    const problems = new Problems(['year']);
    problems.number(year, { min: 1950, max: 2199 });
    problems.throwIfAny();
    return listHolidays(manager, year);
  }

  @MutationFor('manage', () => HolidayFacts, 'Adds a holiday, or renames one. Last days that fell on it move.')
  setHoliday(
    @FallsOnArgument() fallsOn: string,
    @Argument('name', () => String, 'Its name, or the decree behind it.') name: string,
    @OptionalReasonArgument() reason: string | null,
    @Ctx() context: Context,
  ): Promise<HolidayFacts> {
    return context.write((tx) => setHoliday(withOptionalReason(tx, reason), fallsOn, name));
  }

  @MutationFor(
    'manage',
    () => HolidayFacts,
    'Makes a holiday an ordinary day. Last days that had moved past it move back.',
  )
  removeHoliday(
    @FallsOnArgument() fallsOn: string,
    @OptionalReasonArgument() reason: string | null,
    @Ctx() context: Context,
  ): Promise<HolidayFacts> {
    return context.write((tx) => removeHoliday(withOptionalReason(tx, reason), fallsOn));
  }
}
