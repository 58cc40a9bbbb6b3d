// Files need the token too, so a plain link cannot fetch them.
import { readAnswer, send } from './client';
import type { Schema } from './graphql';

async function getFile(path: string, signal?: AbortSignal): Promise<Response> {
  const response = await send(path, { signal });
  if (!response.ok) await readAnswer(response);
  return response;
}

export async function readBlob(path: string, signal?: AbortSignal): Promise<Blob> {
  return (await getFile(path, signal)).blob();
}

function fileNameOf({ headers }: Response): string {
  const disposition = headers.get('content-disposition') ?? '';
  const encoded = /filename\*=UTF-8''([^;]+)/i.exec(disposition)?.[1];
  return encoded ? decodeURIComponent(encoded) : (/filename="?([^";]+)/.exec(disposition)?.[1] ?? '');
}

export async function download(path: string): Promise<void> {
  const response = await getFile(path);
  const href = URL.createObjectURL(await response.blob());
  Object.assign(document.createElement('a'), { href, download: fileNameOf(response) }).click();
  // The browser reads the file after the click returns.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export async function uploadDocument(
  licenseId: string,
  kind: Schema<'DocumentKind'>,
  file: File,
): Promise<{ id: string; fileName: string; sizeBytes: number; downloadPath: string }> {
  const query = new URLSearchParams({ licenseId, kind, fileName: file.name });
  const headers = { 'content-type': 'application/octet-stream' };
  return readAnswer(await send(`/documents?${query}`, { method: 'POST', headers, body: file }));
}
