import { app, Menu, type MenuItemConstructorOptions as Item } from 'electron';
import type { MenuCommand } from '#shared/api/app.ts';

export interface MenuActions {
  send(command: MenuCommand): void;
  showLog(): void;
  showDataFolder(): void;
}

export function installMenu({ send, showLog, showDataFolder }: MenuActions): void {
  const isMac = process.platform === 'darwin';
  const separator: Item = { type: 'separator' };
  // The page handles the keys itself, as it must in the browser, so the menu only shows them.
  const command = (id: MenuCommand, label: string, accelerator?: string): Item => ({
    id,
    label,
    accelerator,
    registerAccelerator: false,
    click: () => send(id),
  });
  const file = [
    command('newScenario', '&New scenario…'),
    command('import', '&Import order files…', 'CmdOrCtrl+I'),
    separator,
    command('openScenarioFile', '&Open scenario file…'),
    command('saveScenarioFile', '&Save scenario to a file…'),
    separator,
    command('exportPlan', '&Export plan…', 'CmdOrCtrl+E'),
    command('exportBook', 'Export the &data as a workbook…'),
    command('print', '&Print…', 'CmdOrCtrl+P'),
    separator,
    command('backups', 'B&ackups…'),
    separator,
    { role: isMac ? 'close' : 'quit' },
  ] satisfies Item[];
  const edit = [
    command('undo', '&Undo', 'CmdOrCtrl+Z'),
    command('redo', '&Redo', 'CmdOrCtrl+Shift+Z'),
    separator,
    { role: 'cut' },
    { role: 'copy' },
    { role: 'paste' },
    { role: 'selectAll' },
  ] satisfies Item[];
  const view = [
    { role: 'resetZoom' },
    { role: 'zoomIn' },
    { role: 'zoomOut' },
    separator,
    { role: 'togglefullscreen' },
    { role: 'reload' },
    { role: 'toggleDevTools', visible: !app.isPackaged },
  ] satisfies Item[];
  const help = [
    { id: 'showLog', label: 'Show &log', click: showLog },
    { id: 'showDataFolder', label: 'Show &data folder', click: showDataFolder },
    { role: 'about', visible: !isMac },
  ] satisfies Item[];
  const menus: Item[] = [
    { label: '&File', submenu: file },
    { label: '&Edit', submenu: edit },
    { label: '&View', submenu: view },
  ];
  if (isMac) menus.splice(0, menus.length, { role: 'appMenu' }, ...menus, { role: 'windowMenu' });
  app.setAboutPanelOptions({ applicationName: app.getName(), applicationVersion: app.getVersion() });
  Menu.setApplicationMenu(Menu.buildFromTemplate([...menus, { role: 'help', label: '&Help', submenu: help }]));
}
