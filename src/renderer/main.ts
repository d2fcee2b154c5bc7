import './app/no-eval.ts'
import '@fontsource-variable/inter/wght.css'
import './ui/theme.css'
import './ui/controls.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import AppShell from './app/AppShell.vue'
import { useNotices } from './app/notices.ts'

const app = createApp(AppShell).use(createPinia())
// A failed action needs no handler of its own: whatever it throws is shown to the user.
app.config.errorHandler = (error) => useNotices().fail(error)
window.addEventListener('unhandledrejection', (event) => {
  event.preventDefault()
  useNotices().fail(event.reason)
})
app.mount('#app')
