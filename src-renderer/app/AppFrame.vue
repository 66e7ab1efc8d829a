<script setup lang="ts">
import { computed, ref, watchEffect } from 'vue';
import { useScenarioStore } from '#renderer/features/scenarios/scenario-store.ts';
import StartView from '#renderer/features/start/StartView.vue';
import { useNavigation } from '#renderer/ui/navigation.ts';
import { FONT_FAMILY } from '#renderer/ui/theme/palette.ts';
import { useTheme } from '#renderer/ui/theme/theme-store.ts';
import AppSidebar from './AppSidebar.vue';
import { useCommandSources } from './command-sources.ts';
import { OVERLAYS, VIEWS } from './views.ts';

const scenario = useScenarioStore();
const navigation = useNavigation();
const view = computed(() => VIEWS.find(({ id }) => id === navigation.view));
useCommandSources();
watchEffect(() => (document.title = scenario.name ? `${scenario.name} – Orderfront` : 'Orderfront'));

const isLoaded = ref(false);
// Canvases draw and measure with whatever font is there, so it must be there first.
const font = document.fonts.load(`13px ${FONT_FAMILY}`);
void Promise.all([font, useTheme().load(), scenario.openLast()]).finally(() => (isLoaded.value = true));
</script>

<template>
  <div v-if="isLoaded" class="frame">
    <template v-if="scenario.isOpen">
      <AppSidebar />
      <main><component :is="view.component" v-if="view" :key="`${scenario.id} ${view.id}`" /></main>
    </template>
    <main v-else><StartView /></main>
    <component :is="overlay" v-for="(overlay, index) in OVERLAYS" :key="index" />
  </div>
</template>

<style scoped>
.frame {
  display: flex;
  height: 100%;
}

main {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
}
</style>
