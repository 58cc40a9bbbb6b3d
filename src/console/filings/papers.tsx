// A filing's documents, and each version that was submitted.
import type { ReactElement } from 'react';
import { DOCUMENT_KINDS } from '../../language/vocabulary';
import { figure, instant, NONE } from '../text/format';
import { say, t } from '../text/language';
import { DownloadButton } from '../ui/buttons';
import { Card } from '../ui/page';
import { Table } from '../ui/table';
import type { Filing } from './filing';

function FileLink({ downloadPath, fileName }: { downloadPath: string; fileName: string }): ReactElement {
  return (
    <div>
      <DownloadButton className="link" path={downloadPath}>
        {fileName}
      </DownloadButton>
    </div>
  );
}

export function Papers({ filing: { documents, versions } }: { filing: Filing }): ReactElement {
  return (
    <div className="columns">
      <Card title={t('Documentos', 'Documents')}>
        <Table
          label={t('Documentos adjuntos', 'Attached documents')}
          rows={documents}
          empty={t('No se adjuntó ningún documento.', 'No document was attached.')}
          columns={[
            { heading: t('Archivo', 'File'), cell: (document) => <FileLink {...document} /> },
            { heading: t('Tipo', 'Kind'), cell: ({ kind }) => say(DOCUMENT_KINDS[kind]) },
            {
              heading: t('Tamaño', 'Size'),
              cell: ({ sizeBytes }) => figure(Math.ceil(sizeBytes / 1000), 0, 'kB'),
              isNumber: true,
            },
          ]}
        />
      </Card>
      <Card title={t('Versiones', 'Versions')}>
        <Table
          label={t('Versiones presentadas', 'Submitted versions')}
          rows={versions}
          empty={t('No se ha presentado.', 'It has not been submitted.')}
          columns={[
            { heading: t('N.º', 'No.'), cell: ({ version }) => version },
            {
              heading: t('Recibida', 'Received'),
              cell: ({ receivedAt, remarks }) => (
                <>
                  {instant(receivedAt)}
                  <small>{remarks}</small>
                </>
              ),
            },
            {
              heading: t('Documentos', 'Documents'),
              cell: (version) =>
                version.documents.length > 0
                  ? version.documents.map((document) => <FileLink key={document.id} {...document} />)
                  : NONE,
            },
          ]}
        />
      </Card>
    </div>
  );
}
