import { runInstance, type Instance } from './run-instance.ts';

// Ctrl-C reaches every process of the terminal, and it is for the parent to end this one.
process.on('SIGINT', () => undefined);
process.on('disconnect', () => process.exit());
process.on('message', async (instance: Instance) => process.send?.(await runInstance(instance)));
