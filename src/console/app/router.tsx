import { createBrowserRouter, Navigate } from 'react-router';
import { SignInPage } from '../features/sign-in/sign-in-page.tsx';
import { Loading } from '../ui/query-view.tsx';
import { CrashPage, NotFoundPage } from './fallback-pages.tsx';
import { sections } from './sections.ts';
import { Shell } from './shell.tsx';

const pages = sections
  .flatMap((section) => section.pages)
  .map(({ path, load }) => ({ path, lazy: { Component: load } }));

export const router = createBrowserRouter([
  { path: '/login', Component: SignInPage, ErrorBoundary: CrashPage },
  {
    Component: Shell,
    HydrateFallback: Loading,
    ErrorBoundary: CrashPage,
    children: [
      {
        // A page that fails leaves the shell standing.
        ErrorBoundary: CrashPage,
        children: [
          { index: true, element: <Navigate to="/map" replace /> },
          { path: '/settings', element: <Navigate to="/settings/routing" replace /> },
          ...pages,
          { path: '*', Component: NotFoundPage },
        ],
      },
    ],
  },
]);
