<script setup lang="ts">
import { NButton } from 'naive-ui';
import AppDialog from '#renderer/ui/AppDialog.vue';
import { openQuestion } from '#renderer/ui/confirm.ts';
</script>

<template>
  <AppDialog v-if="openQuestion" :title="openQuestion.title" @close="openQuestion.answer(false)">
    <p>{{ openQuestion.text }}</p>
    <template #actions>
      <NButton @click="openQuestion.answer(false)">Cancel</NButton>
      <NButton :type="openQuestion.danger ? 'error' : 'primary'" @click="openQuestion.answer(true)">
        {{ openQuestion.action }}
      </NButton>
    </template>
  </AppDialog>
</template>
