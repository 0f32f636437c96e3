import { FileSpreadsheet } from '@lucide/vue';
import { tableExtensions } from '../../main/model/table-extensions';
import { watch } from 'vue';
import { call } from '../api/call';
import { deliver, onFilesDropped } from '../api/files';
import { useDocument } from '../document/store';
import { useSession } from '../shell/session';
import { defineCommands } from '../ui/commands';
import { useImport } from './store';

export function useImportCommands(): void {
  const importing = useImport();
  const session = useSession();
  const doc = useDocument();
  onFilesDropped(tableExtensions, importing.add);
  // What was previewed was a change to the scenario that has just been replaced.
  watch(
    () => doc.loads,
    () => importing.isOpen && importing.progress?.step !== 'Applying' && importing.close(),
  );
  defineCommands([
    {
      id: 'import',
      label: 'Import spreadsheets…',
      icon: FileSpreadsheet,
      shortcut: 'Mod+I',
      run: () => importing.add([]),
    },
    {
      id: 'saveTemplate',
      label: 'Get the template workbook',
      run: async () => deliver(await call('saveTemplate')),
    },
    {
      id: 'exportWorkbook',
      label: 'Export scenario as a workbook',
      enabled: () => session.file !== undefined,
      async run() {
        await session.flush();
        deliver(await call('saveScenarioWorkbook'));
      },
    },
  ]);
}
