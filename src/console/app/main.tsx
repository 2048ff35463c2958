import './no-eval.ts';
import '@fontsource-variable/inter';
import createCache from '@emotion/cache';
import { CacheProvider } from '@emotion/react';
import { CssBaseline, ThemeProvider } from '@mui/material';
import { QueryClientProvider } from '@tanstack/react-query';
import { LucideProvider } from 'lucide-react';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { RouterProvider } from 'react-router/dom';
import './pause.ts';
import { reportError, reportUncaughtErrors } from '../api/error-reports.ts';
import { queryClient } from '../api/query-client.ts';
import { styleNonce } from '../ui/nonce.ts';
import { router } from './router.tsx';
import { theme } from './theme.ts';

const styles = createCache({ key: 'tl', nonce: styleNonce() });

reportUncaughtErrors();

function onCaughtError(error: unknown): void {
  console.error(error);
  reportError(error);
}

createRoot(document.getElementById('root') ?? document.body, { onCaughtError }).render(
  <StrictMode>
    <CacheProvider value={styles}>
      <ThemeProvider theme={theme} modeStorageKey="trunkline.theme" noSsr>
        <CssBaseline enableColorScheme />
        <LucideProvider size={16} strokeWidth={1.9}>
          <QueryClientProvider client={queryClient}>
            <RouterProvider router={router} />
          </QueryClientProvider>
        </LucideProvider>
      </ThemeProvider>
    </CacheProvider>
  </StrictMode>,
);
