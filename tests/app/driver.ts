import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { Application } from '../../main/app/application';
import type { Host } from '../../main/app/host';
import type { Executor } from '../../main/index';
import type { Scenario } from '../../main/model/scenario';
import { diffScenario } from '../../main/model/scenario-patch';

export const paper: Scenario = JSON.parse(readFileSync('assets/examples/paper-01.json', 'utf8'));

export function temporaryHome(): string {
  const home = mkdtempSync(join(tmpdir(), 'restock-app-'));
  onTestFinished(() => rmSync(home, { recursive: true, force: true }));
  return home;
}

/** An application under a host without dialogs, asked as the page asks it. */
export function startApp(home = temporaryHome(), host: Partial<Host> = {}, executor?: Executor) {
  const scenarioFolder = join(home, 'scenarios');
  const application = new Application({ dataFolder: home, scenarioFolder, ...host }, executor);
  const { workspace } = application.services;
  onTestFinished(() => application.close());

  async function call(name: string, input?: unknown, onProgress?: (update: any) => void) {
    const reply = await application.handle({ id: name, name, input }, onProgress);
    if (!reply.ok) throw new Error(reply.message);
    return reply.output as any;
  }

  async function open(scenario: object = paper) {
    const path = join(home, 'mine.json');
    writeFileSync(path, JSON.stringify(scenario));
    await workspace.openFile(path);
    return path;
  }

  function edit(change: object) {
    const { id, scenario } = workspace.required;
    const patch = diffScenario(scenario, { ...scenario, ...change });
    return call('editDocument', { id, patch, dirty: true });
  }

  return { application, workspace, home, call, open, edit };
}
