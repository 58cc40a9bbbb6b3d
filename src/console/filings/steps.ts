import { useRef, useState } from 'react';
import { graphql, type Schema } from '../api/graphql';
import { mutate } from '../api/hooks';
import type { Filing } from './filing';

const SUBMIT = graphql(`
  mutation FilingSubmit($input: RegistrationInput!, $key: String) {
    filing: submitRegistration(input: $input, idempotencyKey: $key) {
      id
    }
  }
`);
const DRAFT = graphql(`
  mutation FilingDraft($input: RegistrationInput!, $key: String) {
    filing: draftRegistration(input: $input, idempotencyKey: $key) {
      id
    }
  }
`);
const UPDATE = graphql(`
  mutation FilingUpdate($id: ID!, $revision: Int, $input: RegistrationInput!, $key: String) {
    filing: updateRegistration(id: $id, expectedRevision: $revision, input: $input, idempotencyKey: $key) {
      revision
    }
  }
`);
export const SUBMIT_SAVED = graphql(`
  mutation FilingSubmitSaved($id: ID!, $revision: Int, $key: String) {
    submitSavedRegistration(id: $id, expectedRevision: $revision, idempotencyKey: $key) {
      id
    }
  }
`);
export const APPROVE = graphql(`
  mutation FilingApprove($id: ID!, $revision: Int, $studyId: ID, $note: String, $key: String) {
    approveRegistration(
      id: $id
      expectedRevision: $revision
      expectedStudyId: $studyId
      justification: $note
      idempotencyKey: $key
    ) {
      id
    }
  }
`);
export const OBSERVE = graphql(`
  mutation FilingObserve($id: ID!, $revision: Int, $note: String!, $key: String) {
    observeRegistration(id: $id, expectedRevision: $revision, observations: $note, idempotencyKey: $key) {
      id
    }
  }
`);
export const REJECT = graphql(`
  mutation FilingReject($id: ID!, $revision: Int, $note: String!, $key: String) {
    rejectRegistration(id: $id, expectedRevision: $revision, reason: $note, idempotencyKey: $key) {
      id
    }
  }
`);
export const WITHDRAW = graphql(`
  mutation FilingWithdraw($id: ID!, $revision: Int, $note: String, $key: String) {
    withdrawRegistration(id: $id, expectedRevision: $revision, reason: $note, idempotencyKey: $key) {
      id
    }
  }
`);

/** One for a form's whole life: a refusal does not use it up, and a lost answer cannot lead to a second filing. */
export function useIdempotencyKey(): string {
  // randomUUID exists only under HTTPS.
  return useState(() => crypto.getRandomValues(new Uint32Array(4)).join('-'))[0];
}

/** Gives what saves or submits a new filing, or a corrected one, and returns its id. It is safe to repeat. */
export function useSending(
  corrected?: Filing,
): (input: Schema<'RegistrationInput'>, isSubmitted: boolean) => Promise<string> {
  const key = useIdempotencyKey();
  const saved = useRef({ revision: corrected?.revision, text: '', count: 0 });
  return async (input, isSubmitted) => {
    if (!corrected) return (await mutate(isSubmitted ? SUBMIT : DRAFT, { input, key })).filing.id;
    const { id } = corrected;
    const text = JSON.stringify(input);
    if (text !== saved.current.text) {
      const { revision } = saved.current;
      const { filing } = await mutate(UPDATE, { id, revision, input, key: `${key}-${saved.current.count}` });
      saved.current = { revision: filing.revision, text, count: saved.current.count + 1 };
    }
    if (isSubmitted) await mutate(SUBMIT_SAVED, { id, revision: saved.current.revision, key });
    return id;
  };
}
