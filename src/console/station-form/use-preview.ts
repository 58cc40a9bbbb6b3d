// What the typed station would do. An answer is kept under its input, so that of an earlier input is never shown.
import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { ApiError, request } from '../api/client';
import { graphql, type ResultOf } from '../api/graphql';
import { type Impact, IMPACT } from '../shared/impact';
import { CHECK, FINDING } from '../shared/results';
import { CONTOUR } from '../shared/study-layers';
import { useViewer } from '../shell/viewer';
import { language } from '../text/language';
import { useSettled } from '../ui/filters';
import { Reader } from '../ui/form-reader';
import type { Values } from '../ui/use-form';
import { ENVELOPE } from './envelope-query';
import { changesOf, inputOf } from './inputs';
import type { RecordedStation } from './recorded-station';
import { readPower, readStation, type TypedStation } from './values';

export const PAUSE_MS = 400;

const COVERAGE = graphql(`
  fragment StationFormCoverage on CoverageSummary {
    coveredPercent
    coveredAreaKm2
    population {
      coveredPeople
      sourceName
      basis {
        isFineGrained
      }
    }
  }
`);
const PREVIEW = graphql(
  `
    fragment StationFormPreview on StationPreview {
      terrain
      siteElevationM
      protectedContour {
        ...Contour
        radials {
          azimuthDeg
          erpDbk
        }
      }
      coverageGain {
        before {
          ...StationFormCoverage
        }
        after {
          ...StationFormCoverage
        }
      }
      interferingContour {
        ...Contour
      }
      interference {
        ...Check
      }
      findings {
        ...Finding
      }
    }
  `,
  [CONTOUR, CHECK, FINDING, COVERAGE],
);
const HIGHEST = graphql(
  `
    fragment StationFormHighest on HighestErp {
      erpDbk
      erpKw
      transmitterPowerW
      limitedBy {
        kind
        article
        station {
          name
        }
      }
      envelope {
        ...StationFormEnvelope
      }
    }
  `,
  [ENVELOPE],
);
const PREVIEW_NEW = graphql(
  `
    query StationFormPreviewNew($input: StationInput!) {
      result: previewStation(input: $input) {
        ...StationFormPreview
      }
    }
  `,
  [PREVIEW],
);
const PREVIEW_CHANGE = graphql(
  `
    query StationFormPreviewChange($id: ID!, $changes: StationChanges!) {
      result: previewStationChanges(id: $id, changes: $changes) {
        ...StationFormPreview
      }
    }
  `,
  [PREVIEW],
);
const IMPACT_NEW = graphql(
  `
    query StationFormImpactNew($input: StationInput!, $isStaff: Boolean!) {
      result: previewStation(input: $input) {
        impact {
          ...Impact
        }
      }
    }
  `,
  [IMPACT],
);
const IMPACT_CHANGE = graphql(
  `
    query StationFormImpactChange($id: ID!, $changes: StationChanges!, $isStaff: Boolean!) {
      result: previewStationChanges(id: $id, changes: $changes) {
        impact {
          ...Impact
        }
      }
    }
  `,
  [IMPACT],
);
const HIGHEST_NEW = graphql(
  `
    query StationFormHighestNew($input: StationInput!) {
      result: highestErp(input: $input) {
        ...StationFormHighest
      }
    }
  `,
  [HIGHEST],
);
const HIGHEST_CHANGE = graphql(
  `
    query StationFormHighestChange($id: ID!, $changes: StationChanges) {
      result: highestErpOfStation(id: $id, changes: $changes) {
        ...StationFormHighest
      }
    }
  `,
  [HIGHEST],
);

export type Preview = ResultOf<typeof PREVIEW>;
export type Highest = ResultOf<typeof HIGHEST>;

/** With none of the first three, the input is not complete. */
export interface Outcome<Result> {
  result?: Result;
  error: Error | null;
  isWorking: boolean;
  retry: () => unknown;
}

type Ask<Result> = (typed: TypedStation, signal: AbortSignal) => Promise<{ result: Result }>;

function useOutcome<Result>(subject: unknown[], values: Values, ask: Ask<Result>, isWanted = true): Outcome<Result> {
  // The name changes no result, and may be left for last.
  const read = new Reader({ ...values, name: '—' });
  const typed = readStation(read);
  const key = JSON.stringify([typed, read.problems]);
  const isSettled = useSettled(key, PAUSE_MS) === key;
  const isComplete = isWanted && read.problems.length === 0;
  const { data, error, refetch } = useQuery({
    queryKey: ['live', language.get(), ...subject, key],
    queryFn: ({ signal }) => ask(typed, signal),
    enabled: isSettled && isComplete,
    gcTime: 0,
  });
  const misread = read.problems.filter(({ path }) => values[path.join('.')]?.trim());
  return {
    result: error ? undefined : data?.result,
    error: isSettled && misread.length > 0 ? new ApiError('', 'BAD_USER_INPUT', misread) : error,
    isWorking: isComplete && !data && !error,
    retry: refetch,
  };
}

export function usePreview(values: Values, station?: RecordedStation): Outcome<Preview> {
  return useOutcome(['preview', station?.id], values, async (typed, signal) =>
    station
      ? request(PREVIEW_CHANGE, { id: station.id, changes: await changesOf(station, typed) }, signal)
      : request(PREVIEW_NEW, { input: await inputOf(typed) }, signal),
  );
}

export type ImpactOutcome = Outcome<{ impact: Impact | null }> & { isAsked: boolean; ask: () => void };

/** It costs far more than the preview, so it waits to be asked for, and again after each edit. */
export function useImpact(values: Values, station?: RecordedStation): ImpactOutcome {
  const { isStaff } = useViewer();
  const [askedFor, setAskedFor] = useState<string>();
  const key = JSON.stringify(readStation(new Reader({ ...values, name: '—' })));
  const isAsked = askedFor === key;
  const ask: Ask<{ impact: Impact | null }> = async (typed, signal) =>
    station
      ? request(IMPACT_CHANGE, { id: station.id, changes: await changesOf(station, typed), isStaff }, signal)
      : request(IMPACT_NEW, { input: await inputOf(typed), isStaff }, signal);
  return { ...useOutcome(['impact', station?.id], values, ask, isAsked), isAsked, ask: () => setAskedFor(key) };
}

/** The limit does not depend on the ERP, so it comes before one is typed. A transmitter's gain and losses do count. */
export function useHighestErp(values: Values, station?: RecordedStation): Outcome<Highest> {
  const read = new Reader(values);
  const hasTransmitter = readPower(read).transmitter && read.problems.length === 0;
  const asked = hasTransmitter ? values : { ...values, powerForm: 'DBK', erp: '0' };
  return useOutcome(['highest', station?.id], asked, async (typed, signal) =>
    station
      ? request(HIGHEST_CHANGE, { id: station.id, changes: await changesOf(station, typed) }, signal)
      : request(HIGHEST_NEW, { input: await inputOf(typed) }, signal),
  );
}
