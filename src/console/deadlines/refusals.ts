import { ApiError } from '../api/client';
import { errorsByField } from '../station-form/refusals';
import type { FormState } from '../ui/use-form';

/** For `catch`: a problem that has no field in the form is told as a sentence, without the API's path. */
export const inPlainWords =
  (form: FormState) =>
  (error: unknown): never => {
    if (!(error instanceof ApiError)) throw error;
    const problems = error.problems.map((problem) => {
      const hasField = Object.keys(errorsByField(new ApiError('', error.code, [problem]), form.paths)).length > 0;
      const sentence = problem.message.replace(/^./, (initial) => initial.toUpperCase());
      return hasField ? problem : { ...problem, path: [], message: sentence };
    });
    throw new ApiError(error.message, error.code, problems);
  };
