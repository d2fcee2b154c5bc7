import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'electron-vite'

// Each file costs every thread a millisecond or two to load, so what is always loaded together is one file. A chunk
// takes along whatever its modules import, unless an earlier chunk has that.
const CHUNKS = [
  {
    name: 'dispatch-engine',
    test: /engines[\\/](registry|methods[\\/]auto[\\/](auto|dispatch-run|annealing-worker))\.ts$|packed-task\.ts$/,
  },
  { name: 'scheduling-engine', test: /(scheduling-run|commitment-worker)\.ts$/ },
  // The command line configures zod before any schema is loaded.
  { name: 'libraries', test: /node_modules[\\/](zod|commander)[\\/]|(terminal|locations)\.ts$/ },
  { name: 'solving', test: /cli[\\/]schedule-commands\.ts$/ },
]

export default defineConfig({
  main: {
    build: {
      // Every command and every thread loads these, and finding their hundred files takes longer than a small solve.
      externalizeDeps: { exclude: ['zod', 'commander'] },
      rolldownOptions: {
        input: {
          electron: 'src/main/hosts/electron/main.ts',
          cli: 'src/main/hosts/cli/main.ts',
          'run-process': 'src/main/jobs/run-process.ts',
          worker: 'src/main/jobs/worker.ts',
          'network-worker': 'src/main/jobs/network-worker.ts',
          'workbook-worker': 'src/main/files/read/workbook-worker.ts',
        },
        // Everything lies in one folder, so that a module finds its worker beside it.
        output: { format: 'es', chunkFileNames: '[name]-[hash].js', codeSplitting: { groups: CHUNKS } },
      },
    },
  },
  preload: {
    build: {
      // A sandboxed preload cannot be an ES module.
      rolldownOptions: {
        input: { preload: 'src/main/hosts/electron/preload.ts' },
        output: { format: 'cjs', entryFileNames: '[name].cjs' },
      },
    },
  },
  renderer: {
    plugins: [vue()],
    // The content policy allows no inlined fonts.
    build: { minify: true, assetsInlineLimit: 0, chunkSizeWarningLimit: 2000 },
  },
})
