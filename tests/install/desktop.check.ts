// Packs the desktop app with the real configuration around a stand-in for Electron's program.
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scenarioFiles } from '../../main/app/host';
import { packageRoot } from '../../main/simulate/package-root';
import { scratchFolder } from '../support/scratch';
import { expectImports, expectOptimises, expectServesPage, shell } from './installed';

const require = createRequire(import.meta.url);
// The packer's own copies.
const fromPacker = createRequire(require.resolve('electron-builder'));

/** In Electron's program the fuses follow this mark, a version and their number. */
const FUSE_MARK = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x08';

test('the packed app has what it needs, and optimises', async () => {
  const path = scratchFolder();
  mkdirSync(path('runtime', 'resources'), { recursive: true });
  writeFileSync(path('runtime', 'electron'), `${FUSE_MARK}10110001`);
  await shell(packageRoot, [
    process.execPath,
    require.resolve('electron-builder/cli.js'),
    ...['--linux', '--x64', '--dir', '--publish', 'never'],
    `--config.electronDist=${path('runtime')}`,
    `--config.directories.output=${path('dist')}`,
  ]);
  const resources = (...names: string[]) => path('dist', 'linux-unpacked', 'resources', ...names);

  // Only the archive's integrity check and "load only from the archive" are on.
  expect(readFileSync(resources('..', 'restock'), 'latin1')).toBe(`${FUSE_MARK}00001100`);

  const notices = readFileSync(resources('THIRD-PARTY-NOTICES.txt'), 'utf8');
  for (const name of [
    '@vue/runtime-core',
    'echarts',
    'zod',
    'jstat',
    'glpk.js',
    '@fontsource-variable/inter',
  ]) {
    expect(notices).toContain(`== ${name} `);
  }
  expect(existsSync(resources('LICENSE.txt'))).toBe(true);

  // Electron shows the archive as a folder. Node cannot, so it is made one.
  fromPacker('@electron/asar').extractAll(resources('app.asar'), path('extracted'));
  rmSync(resources('app.asar'));
  renameSync(path('extracted'), resources('app.asar'));
  const app = (...names: string[]) => resources('app.asar', ...names);
  const { main } = JSON.parse(readFileSync(app('package.json'), 'utf8'));
  for (const file of [main, 'out/preload/preload.cjs', 'assets/examples/paper-01.json']) {
    expect(existsSync(app(file)), file).toBe(true);
  }
  expect(readdirSync(app('node_modules'))).toEqual(['glpk.js']);

  // With these gone from the archive, the run can only be using the unpacked files.
  for (const file of ['out/main/worker.js', 'build', 'node_modules']) {
    rmSync(app(file), { recursive: true });
  }
  await expectOptimises(path(), [process.execPath, app('out', 'main', 'cli.js')]);
  await expectImports(path(), [process.execPath, app('out', 'main', 'cli.js')]);
  await expectServesPage(app('out', 'main', 'cli.js'));
});

test('the installers claim the extension that the app saves, and no other', () => {
  const yaml = readFileSync(join(packageRoot, 'electron-builder.yml'), 'utf8');
  const { fileAssociations, icon } = fromPacker('js-yaml').load(yaml);
  expect(fileAssociations.map(({ ext }) => ext)).toEqual([scenarioFiles.extensions[0]]);
  // A PNG's width and height. The macOS icon needs at least 512 pixels.
  const png = readFileSync(join(packageRoot, icon));
  expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([1024, 1024]);
});
