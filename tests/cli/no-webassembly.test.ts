import { afterEach, expect, test, vi } from 'vitest';
import { casePath } from '../support/cases';
import { commandLine } from './restock';

afterEach(() => void vi.unstubAllEnvs());

test("only the paper's method needs WebAssembly, and it says so where there is none", async () => {
  vi.stubEnv('NODE_OPTIONS', '--jitless');
  const { restock } = commandLine();
  const run = (method) =>
    restock('optimize', casePath('long-lead.json'), '--effort', 'quick', '--method', method);
  expect((await run('auto')).status).toBe(0);
  expect(await run('linearization')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/cannot load its solver.*use the method "auto"/),
  });
});
