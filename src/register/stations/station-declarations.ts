import { Float, InputType, InterfaceType, ObjectType } from 'type-graphql';
import { Column } from 'typeorm';
import { DECLARED_ENTRIES, type DeclaredField, type GroupName } from '../../language/declared-fields';
import type { ChoiceField } from '../../language/field';
import type { EntityClass } from '../../platform/database/database';
import { describeEnum, OPTIONAL, Owned } from '../../platform/graphql/decorators';
import { SnapshotColumn } from '../../platform/records/stored-snapshot';
import type { Declarations } from '../../regulation/declarations';
import {
  AuxiliaryTransmitterType,
  CodingType,
  FacilitiesType,
  MonitoringType,
  MultiplexerType,
  TransmissionType,
} from './declaration-types';

const GROUP_TYPES: { [Name in GroupName]: EntityClass<NonNullable<Declarations[Name]>> } = {
  transmission: TransmissionType,
  coding: CodingType,
  auxiliaryTransmitter: AuxiliaryTransmitterType,
  facilities: FacilitiesType,
  monitoring: MonitoringType,
  multiplexer: MultiplexerType,
};

/** The API's enum is named after the field: `EmissionMask` for `emissionMask`. */
function enumOf(name: string, { choices, description }: ChoiceField & DeclaredField): object {
  const entries = Object.entries(choices);
  const values = Object.fromEntries(entries.map(([value]) => [value, value]));
  const meanings = Object.fromEntries(entries.map(([value, { es }]) => [value, `${es}.`]));
  describeEnum(values, name[0].toUpperCase() + name.slice(1), description, meanings);
  return values;
}

/** TypeORM writes into the options that it is given, so columns cannot share them. */
const nullable = (type: 'float8' | 'text' | 'boolean'): PropertyDecorator => Column(type, { nullable: true });

function mappingOf(name: string, field: DeclaredField): [apiType: object, column: PropertyDecorator] {
  switch (field.kind) {
    case 'number':
      return [Float, nullable('float8')];
    case 'text':
      return [String, nullable('text')];
    case 'yesNo':
      return [Boolean, nullable('boolean')];
    case 'choice':
      return [enumOf(name, field), nullable('text')];
    case 'group': {
      const type = GROUP_TYPES[name as GroupName];
      return [type, SnapshotColumn(() => type, { nullable: true })];
    }
  }
}

/** Each of the three kinds of type inherits fields only from its own kind. */
@ObjectType()
@InterfaceType()
@InputType()
class Declared {}

for (const [name, field] of DECLARED_ENTRIES) {
  const [apiType, column] = mappingOf(name, field);
  Owned(() => apiType, field.description, OPTIONAL)(Declared.prototype, name);
  column(Declared.prototype, name);
}

/** The catalogue's fields, as both columns and fields of the API. A group that is given is replaced whole. */
export const StationDeclarations = Declared as EntityClass<Declarations>;

/** The same fields in an input, where any may be left out. */
export const DeclarationsInput = Declared as EntityClass<Partial<Declarations>>;
