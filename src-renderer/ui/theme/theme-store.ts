import { defineStore } from 'pinia';
import { computed, ref, watchEffect } from 'vue';
import { api } from '#renderer/api.ts';
import { cssVariables, DARK, LIGHT } from './palette.ts';

const THEME_CHOICES = ['system', 'light', 'dark'] as const;
type ThemeChoice = (typeof THEME_CHOICES)[number];

export const useTheme = defineStore('theme', () => {
  const choice = ref<ThemeChoice>('system');

  const system = matchMedia('(prefers-color-scheme: dark)');
  const systemIsDark = ref(system.matches);
  system.addEventListener('change', (event) => (systemIsDark.value = event.matches));

  const isDark = computed(() => (choice.value === 'system' ? systemIsDark.value : choice.value === 'dark'));
  const palette = computed(() => (isDark.value ? DARK : LIGHT));

  watchEffect(() => {
    const { style } = document.documentElement;
    style.colorScheme = isDark.value ? 'dark' : 'light';
    for (const [name, colour] of Object.entries(cssVariables(palette.value))) style.setProperty(name, colour);
  });

  async function load(): Promise<void> {
    choice.value = (await api.preferences.get()).theme ?? 'system';
  }

  async function chooseNext(): Promise<void> {
    choice.value = THEME_CHOICES[(THEME_CHOICES.indexOf(choice.value) + 1) % THEME_CHOICES.length];
    await api.preferences.set({ theme: choice.value });
  }

  return { choice, isDark, palette, load, chooseNext };
});
