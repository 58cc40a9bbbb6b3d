import { Int, ObjectType } from 'type-graphql';
import { Column, Entity } from 'typeorm';
import { describeEnum, Open } from '../../platform/graphql/decorators';
import { BareRecord, type RecordKind, RecordType } from '../../platform/records/record';

export enum DocumentKind {
  TECHNICAL_STUDY = 'TECHNICAL_STUDY',
  DATA_SHEET = 'DATA_SHEET',
  EVIDENCE = 'EVIDENCE',
  OTHER = 'OTHER',
}

describeEnum(DocumentKind, 'DocumentKind', 'What a document is.', {
  TECHNICAL_STUDY: 'Estudio técnico (Art. 6 and 8).',
  DATA_SHEET: "An equipment's data sheet (hoja de datos).",
  EVIDENCE: 'Evidence that something was done (respaldo).',
  OTHER: 'Anything else.',
});

@ObjectType({ description: 'A file that was uploaded for a licence, by POST /documents. It never changes.' })
@Entity('documents')
export class Document extends BareRecord {
  @Column('int')
  licenseId!: number;

  @Column('int')
  licenseeId!: number;

  @Open(() => DocumentKind, 'What it is.')
  @Column('text')
  kind!: DocumentKind;

  @Open(() => String, 'Its name as it was given.')
  @Column('text')
  fileName!: string;

  @Open(() => Int, 'Its size.')
  @Column('int')
  sizeBytes!: number;

  @Open(() => String, 'The SHA-256 of its content, in hexadecimal.')
  @Column('text')
  sha256!: string;

  @Open(() => String, 'GET this on the same server, with a token, to download it.')
  get downloadPath(): string {
    return `/documents/${this.id}`;
  }
}

export const DOCUMENT: RecordKind<Document> = {
  entity: Document,
  type: RecordType.DOCUMENT,
  noun: { es: 'un documento', en: 'document' },
  ownerOf: ({ licenseeId }) => licenseeId,
};
