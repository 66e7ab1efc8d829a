<script setup lang="ts">
import { NButton } from 'naive-ui';
import { ref, shallowRef } from 'vue';
import type { Backup, BackupReason } from '#shared/api/backups.ts';
import { api } from '#renderer/api.ts';
import { useScenarioStore } from '#renderer/features/scenarios/scenario-store.ts';
import AppDialog from '#renderer/ui/AppDialog.vue';
import { useCommand } from '#renderer/ui/commands.ts';
import { confirmAction } from '#renderer/ui/confirm.ts';
import { formatBytes, formatTimestamp } from '#renderer/ui/format.ts';
import NoticeBar from '#renderer/ui/NoticeBar.vue';
import { reportDone } from '#renderer/ui/report.ts';

const REASONS: Record<BackupReason, string> = {
  daily: 'Daily',
  manual: 'Made by you',
  'before-migration': 'Before an update',
  'before-restore': 'Before a restore',
};

const scenario = useScenarioStore();
const isOpen = ref(false);
const isBusy = ref(false);
const backups = shallowRef<Backup[]>([]);
const info = shallowRef<Awaited<ReturnType<typeof api.app.info>>>();

async function open(): Promise<void> {
  backups.value = await api.backups.list();
  isOpen.value = true;
}

async function whileBusy(work: () => Promise<unknown>): Promise<void> {
  if (isBusy.value) return;
  isBusy.value = true;
  await scenario.whenSaved();
  await work().finally(() => (isBusy.value = false));
}

async function backUp(): Promise<void> {
  await api.backups.create();
  backups.value = await api.backups.list();
  reportDone('Backed up.');
}

async function restore({ name, madeAt }: Backup): Promise<void> {
  const isSure = await confirmAction({
    title: `Restore the backup of ${formatTimestamp(madeAt)}?`,
    text: 'It replaces every scenario and run. Your data as it is now is backed up first, so you can go back.',
    action: 'Restore this backup',
  });
  if (isSure) await whileBusy(() => api.backups.restore({ name }));
}

useCommand({ id: 'backups', label: 'Backups', run: open });

void api.app.info().then(async (answer) => {
  info.value = answer;
  if (answer.damagedDatabase) await open();
});
</script>

<template>
  <AppDialog v-if="isOpen" title="Backups" :width="580" @close="isOpen = false">
    <NoticeBar v-if="info?.damagedDatabase" tone="danger" class="damaged">
      Your data could not be read, so Orderfront started empty. The damaged file is kept as
      {{ info.damagedDatabase }}. {{ backups.length > 0 ? 'Restore the newest backup to go on.' : '' }}
    </NoticeBar>
    <p class="muted">
      Every edit is saved at once, and all scenarios and runs are backed up once a day. They are kept in
      {{ info?.dataFolder }}.
    </p>
    <div v-if="backups.length > 0" class="list">
      <table class="plain-table">
        <thead>
          <tr>
            <th>Made</th>
            <th>Kind</th>
            <th class="number">Size</th>
            <th><span class="visually-hidden">Actions</span></th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="backup in backups" :key="backup.name">
            <td>{{ formatTimestamp(backup.madeAt) }}</td>
            <td>{{ REASONS[backup.reason] }}</td>
            <td class="number">{{ formatBytes(backup.bytes) }}</td>
            <td class="number"><NButton size="small" :disabled="isBusy" @click="restore(backup)">Restore…</NButton></td>
          </tr>
        </tbody>
      </table>
    </div>
    <p v-else class="none">There is no backup yet.</p>
    <template #actions>
      <NButton type="primary" :aria-busy="isBusy" @click="whileBusy(backUp)">
        {{ isBusy ? 'Working…' : 'Back up now' }}
      </NButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.damaged {
  margin-bottom: 12px;
  padding: 8px 12px;
  border: 0;
  border-radius: var(--radius);
}

.list {
  max-height: 320px;
  margin-top: 12px;
  overflow-y: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius);
}

.list tr:last-child td {
  border-bottom: 0;
}

.none {
  margin-top: 12px;
}
</style>
