export enum CoverageType {
  A = 'A',
  B = 'B',
  C = 'C',
  D = 'D',
  E = 'E',
}

export interface CoverageDesign {
  radiusKm: number;
  recommendedHeightM: number;
  recommendedErpDbk: number;
}

/** Art. 11 and 13, Table 3. The radius binds; the height and the ERP are a reference only. */
export const TABLE_3: Record<CoverageType, CoverageDesign> = {
  A: { radiusKm: 22, recommendedHeightM: 75, recommendedErpDbk: 13 },
  B: { radiusKm: 13, recommendedHeightM: 37.5, recommendedErpDbk: 10.27 },
  C: { radiusKm: 9, recommendedHeightM: 37.5, recommendedErpDbk: 4.35 },
  D: { radiusKm: 6, recommendedHeightM: 20, recommendedErpDbk: -0.65 },
  E: { radiusKm: 4.5, recommendedHeightM: 20, recommendedErpDbk: -7.45 },
};
