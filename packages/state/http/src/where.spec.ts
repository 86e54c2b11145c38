import { afterEach, describe, expect, it, vi } from 'vitest';
import type { AdkCondition } from '@adk/state';
import { setupSource } from '../../../../tests/http-source';

afterEach(() => void vi.unstubAllGlobals());

describe.each(['development', 'production'])('a malformed condition in %s', (mode) => {
  it.each<[unknown, string]>([
    [{ key: 'owner', op: 'eq', value: undefined }, 'A value for "owner" is undefined'],
    [{ or: [{ key: 'a', op: 'like', value: 'x' }] }, 'The operator for "a" is "like"'],
    [{ and: [], not: { key: 'a', op: 'empty' } }, 'A condition must be'],
  ])('is refused, and nothing is sent: %j', async (where, fault) => {
    const { source, server } = setupSource();
    if (mode === 'production') vi.stubGlobal('ngDevMode', false);
    await expect(source.get({ where: where as AdkCondition })).rejects.toMatchObject({
      kind: 'unsupported',
      message: expect.stringContaining(mode === 'production' ? 'It is malformed' : fault),
    });
    server.verify();
  });
});
