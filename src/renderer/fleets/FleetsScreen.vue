<script setup lang="ts">
import DocumentFrame from '../editing/DocumentFrame.vue'
import FleetEditor from './FleetEditor.vue'

const BLANK = { name: 'New fleet', units: [] }
</script>

<template>
  <DocumentFrame v-slot="{ draft }" kind="fleet" :blank="BLANK"><FleetEditor :draft="draft" /></DocumentFrame>
</template>
