import { FileError } from '../importer';

export const MAX_ROWS = 250_000;
/** Empty ones count, up to a sheet's last row and column with a value. */
export const MAX_CELLS = 10_000_000;

export function requireWithinLimits(rowCount: number, cellCount: number): void {
  if (rowCount <= MAX_ROWS && cellCount <= MAX_CELLS) return;
  throw new FileError({
    es: `El archivo pasa de ${MAX_ROWS} filas o de ${MAX_CELLS} celdas; divídalo.`,
    en: `The file has over ${MAX_ROWS} rows or ${MAX_CELLS} cells; split it.`,
  });
}
