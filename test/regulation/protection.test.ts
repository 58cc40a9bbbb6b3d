import { carrierMhz, channelRelation, relatedChannels, Technology } from '../../src/regulation/channels';
import { PARAMETERS } from '../../src/regulation/parameters';
import { chainErpDbk, dbkToKilowatts } from '../../src/regulation/power';
import { interferingLevel, isProtected, protectedLevel, protectionOf } from '../../src/regulation/protection';

const { DIGITAL, ANALOG } = Technology;

describe('channels', () => {
  test.each([
    [2, 57],
    [4, 69],
    [5, 79],
    [6, 85],
    [7, 177],
    [13, 213],
    [14, 473],
    [69, 803],
  ])('%d is centred on %d MHz, and its digital carrier is 1/7 MHz higher', (channel, centerMhz) => {
    expect([carrierMhz(channel, ANALOG), carrierMhz(channel, DIGITAL)]).toEqual([centerMhz, centerMhz + 1 / 7]);
  });

  test.each([4, 6, 13])('%d and the next are not adjacent', (channel) => {
    expect([channelRelation(channel, channel + 1), channelRelation(channel + 1, channel)]).toEqual([null, null]);
  });

  test.each([
    [2, [2, 3]],
    [5, [5, 6]],
    [14, [14, 15]],
    [30, [29, 30, 31]],
    [69, [68, 69]],
  ])('%d is related to %j', (channel, related) => {
    expect(relatedChannels(channel)).toEqual(related);
  });
});

describe('Table 4', () => {
  const protectionsOf = (interferer: Technology, victim: Technology) =>
    [28, 29, 30, 31, 32].map((channel) =>
      protectionOf({ channel: 30, technology: victim }, { channel, technology: interferer }, PARAMETERS),
    );

  test.each([
    [ANALOG, DIGITAL, 7, -26],
    [DIGITAL, DIGITAL, 19, -24],
    [DIGITAL, ANALOG, 34, -11],
  ])('asks of %s into %s %d dB on the channel and %d dB beside it', (interferer, victim, sameDb, adjacentDb) => {
    expect(protectionsOf(interferer, victim)).toEqual([
      null,
      { relation: 'LOWER_ADJACENT', protectionRatioDb: adjacentDb },
      { relation: 'CO_CHANNEL', protectionRatioDb: sameDb },
      { relation: 'UPPER_ADJACENT', protectionRatioDb: adjacentDb },
      null,
    ]);
  });

  test('asks nothing of analog into analog', () => {
    expect(protectionsOf(ANALOG, ANALOG)).toEqual(Array(5).fill(null));
  });

  test('protects only above the ratio', () => {
    expect([-0.001, 0, 0.001].map(isProtected)).toEqual([false, false, true]);
  });
});

describe('levels', () => {
  test.each([
    [DIGITAL, 7, 60, 90],
    [DIGITAL, 30, 60, 90],
    [ANALOG, 2, 58, 50],
    [ANALOG, 6, 58, 50],
    [ANALOG, 7, 64, 50],
    [ANALOG, 13, 64, 50],
    [ANALOG, 14, 70, 50],
    [ANALOG, 69, 70, 50],
  ])('%s channel %d is protected at %d dBµV/m, E(50,%d)', (technology, channel, fieldDbuVm, timePercent) => {
    expect(protectedLevel({ channel, technology }, PARAMETERS)).toEqual({ fieldDbuVm, timePercent });
  });

  test('the interfering contour is E(50,10) = 41 dBµV/m', () => {
    expect(interferingLevel(PARAMETERS)).toEqual({ fieldDbuVm: 41, timePercent: 10 });
  });
});

test("ERP is the transmitter's power plus gain less losses", () => {
  expect(chainErpDbk({ powerW: 100, antennaGainDbd: 11.5, lossesDb: 2 })).toBeCloseTo(-0.5, 9);
  expect(dbkToKilowatts(20)).toBe(100);
});
