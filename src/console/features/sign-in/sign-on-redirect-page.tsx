import { useEffect, useRef, type ReactElement } from 'react';
import { useLocation, useNavigate } from 'react-router';
import { isRecord } from '../../../contract/collections.ts';
import { afterSignOn, leaveForProvider, returnFromProvider } from '../../api/single-sign-on.ts';
import { reasonOf } from '../../ui/feedback/reason.tsx';
import { Loading } from '../../ui/layout/query-view.tsx';

async function proceed(search: string, state: unknown): Promise<string | undefined> {
  const query = new URLSearchParams(search);
  if (!['code', 'state', 'error'].some((name) => query.has(name))) {
    const from = isRecord(state) && typeof state.from === 'string' ? state.from : '/';
    await leaveForProvider({ from, isExtraTab: query.has('again') });
    return undefined;
  }
  await returnFromProvider(search);
  const { from, isExtraTab } = afterSignOn();
  // A browser may refuse to close it, and then it shows the console.
  if (isExtraTab) close();
  return from;
}

/** Sends the browser to the provider, and takes the provider's answer when it comes back. */
export function SignOnRedirectPage(): ReactElement {
  const location = useLocation();
  const navigate = useNavigate();
  const hasBegun = useRef(false);
  useEffect(() => {
    // A code is good once, and React may run an effect twice.
    if (hasBegun.current) return;
    hasBegun.current = true;
    void proceed(location.search, location.state).then(
      (next) => (next === undefined ? undefined : navigate(next, { replace: true })),
      (error: unknown) =>
        navigate('/login', {
          replace: true,
          state: { from: afterSignOn().from, problem: reasonOf(error).message },
        }),
    );
  }, [location, navigate]);
  return (
    <main>
      <title>Signing in · Trunkline</title>
      <Loading />
    </main>
  );
}
