import '@fontsource-variable/inter/wght.css';
import './ui/theme/base.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import AppRoot from './app/AppRoot.vue';
import { reportError } from './ui/report.ts';

const app = createApp(AppRoot).use(createPinia());

// Whatever a handler throws reaches the planner and the log, so a feature catches only what it can mend.
app.config.errorHandler = (error) => window.reportError(error);
window.addEventListener('error', (event) => event.error && reportError(event.error));
window.addEventListener('unhandledrejection', (event) => reportError(event.reason));

app.mount('#app');
