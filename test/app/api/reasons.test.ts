import { registrySchema } from '../../../src/app/api/schema';

test("every officer's mutation that writes a record takes the resolution behind it", () => {
  const mutations = Object.values(registrySchema().getMutationType()!.getFields());
  const withoutReason = mutations
    .filter(({ extensions }) => extensions.access === 'manage')
    .filter(({ args }) => !args.some(({ name }) => name === 'reason'))
    .map(({ name }) => name);
  expect(withoutReason.sort()).toEqual([
    // These have it as their justification, their input's reason or their observations.
    'approveRegistration',
    'extendObligation',
    'extendObligations',
    'observeRegistration',
    // These change no record.
    'retryFailedStudies',
    'retryStudy',
    // This opens the case that a resolution will close.
    'takeFlag',
  ]);
});
