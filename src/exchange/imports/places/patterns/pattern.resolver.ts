import { Ctx, Float, InputType, ObjectType, Resolver } from 'type-graphql';
import type { Context } from '../../../../platform/graphql/context';
import { Input, InputArgument, Open, OPTIONAL, QueryFor } from '../../../../platform/graphql/decorators';
import { Problems } from '../../../../platform/problems';
import type { PatternPoint } from '../../../../radio/propagation/antenna-pattern';
import type { VerticalPoint } from '../../../../radio/propagation/vertical-pattern';
import { PatternPointType, VerticalPointType } from '../../../../register/stations/station-facts';
import { FileError } from '../../importer';
import { TOO_LARGE } from './lines';
import { ElevationSense, PatternFormat, PatternPlane, PatternUnit } from './pattern';
import { readPattern, unreadTexts } from './read-pattern';

/** A caller that took empty `points` for a pattern would make its station omnidirectional. */
const ONLY_VERTICAL = {
  es: 'es un diagrama vertical, y no el horizontal; léalo como vertical (plane: VERTICAL)',
  en: 'it is a vertical pattern, and not the horizontal one; read it as vertical (plane: VERTICAL)',
};

@InputType({ description: 'An antenna pattern file.' })
class AntennaPatternFileInput {
  @Input(() => String, 'Its text: MSI Planet, Radio Mobile, SPLAT!, EDX, NSMA, or a table of angles and values.')
  text!: string;

  @Input(() => PatternUnit, 'What its values are, where the file does not settle it.', OPTIONAL)
  unit?: PatternUnit | null;

  @Input(() => Boolean, 'Whether its azimuths run counterclockwise: false unless given, or said by the file.', OPTIONAL)
  isCounterclockwise?: boolean | null;

  @Input(() => String, 'Its name, which may tell its plane.', OPTIONAL)
  fileName?: string | null;

  @Input(() => PatternPlane, 'The only plane to take. A file with only an elevation cut needs VERTICAL.', OPTIONAL)
  plane?: PatternPlane | null;

  @Input(() => ElevationSense, 'Where its positive elevations point, where the file does not settle it.', OPTIONAL)
  elevations?: ElevationSense | null;

  @Input(() => String, 'Which of several patterns that disagree to take, by its number or name.', OPTIONAL)
  column?: string | null;
}

@ObjectType({ description: 'What an antenna pattern file holds.' })
class ParsedAntennaPattern {
  @Open(() => PatternFormat, 'The format that it was read as.')
  format!: PatternFormat;

  @Open(
    () => [PatternPointType],
    "The horizontal pattern, as a station's `pattern` takes it. Empty when `plane` is VERTICAL.",
  )
  points!: PatternPoint[];

  @Open(() => [VerticalPointType], "The vertical pattern, as a station's `verticalPattern` takes it.", OPTIONAL)
  verticalPoints!: VerticalPoint[] | null;

  @Open(() => Float, "Where the pattern's zero points, if the file says. The points are not turned by it.", OPTIONAL)
  rotationDeg!: number | null;

  @Open(() => Float, "The antenna's gain over a dipole, if the file gives one.", OPTIONAL)
  gainDbd!: number | null;

  @Open(() => [String], 'What is worth knowing about how it was read.')
  notices!: string[];

  @Open(() => [String], 'The parts of the file that were passed over, and why.')
  unread!: string[];
}

@Resolver()
export class PatternResolver {
  @QueryFor('read', () => ParsedAntennaPattern, 'Reads an antenna pattern file, to fill a form. It stores nothing.')
  parseAntennaPattern(
    @InputArgument(() => AntennaPatternFileInput) { text, ...options }: AntennaPatternFileInput,
    @Ctx() { language }: Context,
  ): ParsedAntennaPattern {
    try {
      const pattern = readPattern(text, options);
      if (pattern.points.length === 0 && !options.plane) throw new FileError(ONLY_VERTICAL);
      const [notices, unread] = [pattern.notices, unreadTexts(pattern)].map((texts) =>
        texts.map((each) => each[language]),
      );
      return { ...pattern, notices, unread };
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
