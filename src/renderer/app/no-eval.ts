import { z } from 'zod'

// The content policy forbids eval, and zod would try it when the first schema is made.
z.config({ jitless: true })
