<script setup lang="ts">
import DocumentFrame from '../editing/DocumentFrame.vue'
import ProfileEditor from './ProfileEditor.vue'

const BLANK = { name: 'New demand', demand: [] }
</script>

<template>
  <DocumentFrame v-slot="{ draft }" kind="profile" :blank="BLANK"><ProfileEditor :draft="draft" /></DocumentFrame>
</template>
