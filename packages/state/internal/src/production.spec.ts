import { afterEach, expect, it, vi } from 'vitest';
import { advice, mistake } from '@adk/state/internal';

afterEach(() => vi.unstubAllGlobals());

it.each([
  [{}, 'AdkSort: key is 7. Name a field.'],
  [false, 'AdkSort: key is 7. That is not valid.'],
])('names the piece and the value when ngDevMode is %j', (devMode, message) => {
  vi.stubGlobal('ngDevMode', devMode);
  expect(mistake('AdkSort: key', 7, advice('Name a field.')).message).toBe(message);
});
