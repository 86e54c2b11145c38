import { expect, it, vi } from 'vitest';

const loaded = vi.hoisted(() => vi.fn());
vi.mock('@adk/state/local', () => (loaded(), {}));

it('does not import the local view, which a server-paged page has no use for', async () => {
  await import('@adk/state/ui/controls');
  expect(loaded).not.toHaveBeenCalled();
});
