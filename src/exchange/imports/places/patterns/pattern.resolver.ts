import { Ctx, Float, InputType, ObjectType, Resolver } from 'type-graphql';
import type { Context } from '../../../../platform/graphql/context';
import { Input, InputArgument, Open, OPTIONAL, QueryFor } from '../../../../platform/graphql/decorators';
import { Problems } from '../../../../platform/problems';
import type { PatternPoint } from '../../../../radio/propagation/antenna-pattern';
import { PatternPointType } from '../../../../register/stations/station-facts';
import { FileError } from '../../importer';
import { PatternFormat, PatternUnit } from './pattern';
import { readPattern, TOO_LARGE } from './read-pattern';

@InputType({ description: 'An antenna pattern file.' })
class AntennaPatternFileInput {
  @Input(() => String, 'Its text: MSI Planet, Radio Mobile, or a table of azimuth and value.')
  text!: string;

  @Input(() => PatternUnit, 'What its values are, where the file does not settle it.', OPTIONAL)
  unit?: PatternUnit | null;

  @Input(() => Boolean, 'Whether its azimuths run counterclockwise: false unless given.', OPTIONAL)
  isCounterclockwise?: boolean | null;
}

@ObjectType({ description: 'What an antenna pattern file holds.' })
class ParsedAntennaPattern {
  @Open(() => PatternFormat, 'The format that it was read as.')
  format!: PatternFormat;

  @Open(() => [PatternPointType], "The horizontal pattern, as a station's `pattern` takes it.")
  points!: PatternPoint[];

  @Open(() => Float, "The antenna's gain over a dipole, if the file gives one.", OPTIONAL)
  gainDbd!: number | null;

  @Open(() => [String], 'What is worth knowing about how it was read.')
  notices!: string[];
}

@Resolver()
export class PatternResolver {
  @QueryFor('read', () => ParsedAntennaPattern, 'Reads an antenna pattern file, to fill a form. It stores nothing.')
  parseAntennaPattern(
    @InputArgument(() => AntennaPatternFileInput) { text, ...options }: AntennaPatternFileInput,
    @Ctx() { language }: Context,
  ): ParsedAntennaPattern {
    try {
      const { notices, ...pattern } = readPattern(text, options);
      return { ...pattern, notices: notices.map((notice) => notice[language]) };
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      const { text: cause, place } = error;
      return new Problems(['input', 'text']).fail(
        place.row ? { es: `línea ${place.row}: ${cause.es}`, en: `line ${place.row}: ${cause.en}` } : cause,
        { code: cause === TOO_LARGE ? 'LIMIT_EXCEEDED' : 'BAD_USER_INPUT' },
      );
    }
  }
}
