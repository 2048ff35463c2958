import { z } from 'zod';

// Zod would otherwise probe for `eval`, which the content policy forbids and reports. This must run before any schema is made.
z.config({ jitless: true });
