<script setup lang="ts">
import { darkTheme, NConfigProvider } from 'naive-ui';
import { computed } from 'vue';
import { naiveOverrides } from '#renderer/ui/theme/naive-theme.ts';
import { useTheme } from '#renderer/ui/theme/theme-store.ts';
import AppFrame from './AppFrame.vue';
import ConfirmDialog from './ConfirmDialog.vue';
import ToastStack from './ToastStack.vue';

const theme = useTheme();
const overrides = computed(() => naiveOverrides(theme.palette));
</script>

<template>
  <NConfigProvider abstract :theme="theme.isDark ? darkTheme : null" :theme-overrides="overrides">
    <AppFrame />
    <ConfirmDialog />
    <ToastStack />
  </NConfigProvider>
</template>
