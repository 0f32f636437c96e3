// Writes the library's type declarations into out/types.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { root } from './node-bundle.mjs';

const outDir = join(root, 'out', 'types');
const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
const only = { include: ['main/index.ts', 'main/**/*.d.ts'] };
const { options, fileNames } = ts.parseJsonConfigFileContent({ ...config, ...only }, ts.sys, root);
// `npm run typecheck` does the checking, which takes most of the time.
const emitting = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true };
const program = ts.createProgram(fileNames, { ...options, ...emitting, rootDir: root, outDir });

rmSync(outDir, { recursive: true, force: true });
// Node's way of resolving modules, which a user's project may follow, needs the extensions.
const relativeImport = /(?<=(?:from |import\()['"])\.[^'"]*/g;
const withExtension = (/** @type {string} */ name) =>
  `${name}${name.endsWith('.') ? '/index' : ''}.js`;
const { diagnostics } = program.emit(undefined, (path, text) =>
  ts.sys.writeFile(path, text.replace(relativeImport, withExtension)),
);
if (diagnostics.length > 0) {
  throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
}
