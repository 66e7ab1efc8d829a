import '@fontsource-variable/inter/wght.css';
import './ui/theme/base.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import { CancelledError, ConnectionLostError } from '#shared/api/errors.ts';
import { InputError, NoPlanError } from '#shared/errors.ts';
import AppRoot from './app/AppRoot.vue';
import { reportError } from './ui/report.ts';

const isExpected = (error: unknown) =>
  [InputError, NoPlanError, CancelledError, ConnectionLostError].some((kind) => error instanceof kind);

const app = createApp(AppRoot).use(createPinia());

// Whatever is thrown reaches the planner, so a feature catches only what it can mend. Only faults of ours are logged.
app.config.errorHandler = (error) => (isExpected(error) ? reportError(error) : window.reportError(error));
window.addEventListener('error', (event) => event.error && reportError(event.error));
window.addEventListener('unhandledrejection', (event) => {
  if (isExpected(event.reason)) event.preventDefault();
  reportError(event.reason);
});

app.mount('#app');
