import { useMemo } from 'react';
import { useSearchParams } from 'react-router';
import { testCall, type TestCall } from '../../../contract/routing/test-route.ts';
import { decode } from '../../../contract/wire/decode.ts';
import { encode } from '../../../contract/wire/encode.ts';
import { defaultsOf, fieldsOf } from '../../../contract/wire/layout.ts';
import type { UrlChanges } from '../../ui/url-state.ts';

/** A test is its address, by the API's own field names: `?srcNode=5&destUser=%2B44`. Lists go in as JSON. */
export function urlOfCall(call: TestCall): UrlChanges {
  const blank = encode(testCall, defaultsOf(testCall)) as Record<string, unknown>;
  const names = fieldsOf(testCall).map(({ wireName }) => wireName);
  const json = encode(testCall, call) as Record<string, unknown>;
  const textOf = (value: unknown): string | undefined =>
    typeof value === 'string' ? value : JSON.stringify(value);
  return Object.fromEntries(
    names.map((name) => [name, textOf(json[name]) === textOf(blank[name]) ? undefined : textOf(json[name])]),
  );
}

export function callIn(params: URLSearchParams): TestCall {
  const lists = new Set(
    fieldsOf(testCall)
      .filter(({ layout }) => layout.type === 'list')
      .map(({ wireName }) => wireName),
  );
  try {
    const entries = [...params].map(([name, text]) => [
      name,
      lists.has(name) ? (JSON.parse(text) as unknown) : text.replace(/^ (?=\d)/, '+'),
    ]);
    const decoded = decode(testCall, Object.fromEntries(entries));
    if (decoded.ok) return decoded.value;
  } catch {
    // A mangled link opens an empty form.
  }
  return testCall.parse({});
}

export function useCallInUrl(): TestCall {
  const [params] = useSearchParams();
  // Only the call's own part of the address, so that choosing a route or a tab does not make it a new call.
  const own = [...params].filter(([name]) => fieldsOf(testCall).some(({ wireName }) => wireName === name));
  const text = new URLSearchParams(own).toString();
  return useMemo(() => callIn(new URLSearchParams(text)), [text]);
}

export function testAddressOf(call: TestCall): string {
  const entries = Object.entries(urlOfCall(call)).flatMap(([name, value]) =>
    value === undefined ? [] : [[name, String(value)]],
  );
  return `/test-route?${new URLSearchParams(entries).toString()}`;
}
