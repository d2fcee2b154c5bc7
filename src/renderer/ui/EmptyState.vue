<script setup lang="ts">
defineProps<{ title: string }>()
</script>

<template>
  <div class="empty grow">
    <h2>{{ title }}</h2>
    <p class="muted"><slot /></p>
    <div class="row"><slot name="actions" /></div>
  </div>
</template>

<style scoped>
.empty {
  display: flex;
  flex-direction: column;
  gap: 8px;
  align-items: center;
  justify-content: center;
  padding: 16px;
  text-align: center;
}
h2 {
  font-size: 15px;
}
p {
  max-width: 480px;
}
</style>
