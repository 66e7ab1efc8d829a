import { Command } from 'commander';
import { version } from '../../../package.json' with { type: 'json' };
import { addAppCommand } from './app-command.ts';
import { exitStatusOf } from './exit-status.ts';
import { addGenerateCommand } from './generate-command.ts';
import { addImportCommand } from './import-command.ts';
import { addSolveCommand } from './solve-command.ts';
import { addStudyCommand } from './study-command.ts';
import { endQuietlyOnClosedPipe } from './terminal.ts';

const program = new Command('orderfront')
  .description('Decides which orders to accept, and when each runs on which machine.')
  .version(version)
  .helpCommand('help [command]', "show a command's flags")
  .enablePositionalOptions()
  .showHelpAfterError('Add --help to see the flags.')
  .exitOverride();

// A command's file holds its flags and imports the rest when it runs, so that no command pays for another.
addAppCommand(program);
addSolveCommand(program);
addImportCommand(program);
addGenerateCommand(program);
addStudyCommand(program);

endQuietlyOnClosedPipe();
// Never process.exit(): it would cut off output that a pipe has not yet taken.
program.parseAsync().catch((error: unknown) => {
  process.exitCode = exitStatusOf(error);
});
