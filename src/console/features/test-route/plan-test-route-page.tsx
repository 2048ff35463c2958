import type { ReactElement } from 'react';
import { InPlan } from '../../api/plan-scope.tsx';
import { TestRoutePage } from './test-route-page.tsx';

export function PlanTestRoutePage(): ReactElement {
  return (
    <InPlan>
      <TestRoutePage />
    </InPlan>
  );
}
