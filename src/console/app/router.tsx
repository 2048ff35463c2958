import { createBrowserRouter, Navigate } from 'react-router';
import { SINGLE_SIGN_ON_PAGE } from '../../contract/security/sign-in.ts';
import { SignInPage } from '../features/sign-in/sign-in-page.tsx';
import { Loading } from '../ui/layout/query-view.tsx';
import { CrashPage, NotFoundPage } from './fallback-pages.tsx';
import { loadPage } from './load-page.ts';
import { sections } from './sections.ts';
import { Shell } from './shell.tsx';

const routes = sections
  .flatMap((section) => section.pages)
  .map(({ path, name, isBare }) => ({ isBare, route: { path, lazy: { Component: () => loadPage(name) } } }));
const pages = routes.filter(({ isBare }) => !isBare).map(({ route }) => route);
const barePages = routes
  .filter(({ isBare }) => isBare)
  .map(({ route }) => ({ ...route, HydrateFallback: Loading, ErrorBoundary: CrashPage }));

export const router = createBrowserRouter([
  {
    path: '/login',
    Component: SignInPage,
    ErrorBoundary: CrashPage,
  },
  {
    path: SINGLE_SIGN_ON_PAGE,
    lazy: { Component: () => loadPage('sign-on-redirect') },
    HydrateFallback: Loading,
    ErrorBoundary: CrashPage,
  },
  ...barePages,
  {
    Component: Shell,
    HydrateFallback: Loading,
    ErrorBoundary: CrashPage,
    children: [
      {
        // A page that fails leaves the shell standing.
        ErrorBoundary: CrashPage,
        children: [
          { path: '/settings', element: <Navigate to="/settings/routing" replace /> },
          ...pages,
          { path: '*', Component: NotFoundPage },
        ],
      },
    ],
  },
]);
