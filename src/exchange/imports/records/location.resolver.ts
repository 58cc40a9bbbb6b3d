import { Resolver } from 'type-graphql';
import { ValueError } from '../../../language/typed-text';
import { Argument, QueryFor } from '../../../platform/graphql/decorators';
import { LocationType } from '../../../platform/graphql/location';
import { Problems } from '../../../platform/problems';
import type { Location } from '../../../radio/geo/location';
import { readLocation } from '../../../radio/geo/read-location';

@Resolver()
export class LocationResolver {
  @QueryFor(
    'read',
    () => LocationType,
    'Reads coordinates as an import does. An unsigned pair that lies in Bolivia as south and west is read so.',
  )
  parseLocation(
    @Argument(
      'text',
      () => String,
      'Latitude and longitude in degrees, with or without minutes and seconds; or a UTM zone (19 to 21 south), easting and northing.',
    )
    text: string,
  ): Location {
    try {
      return readLocation(text);
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      return new Problems(['text']).fail(error.text);
    }
  }
}
