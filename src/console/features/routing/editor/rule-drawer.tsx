import { useState, type ReactElement } from 'react';
import { routingRules, type RuleDraft } from '../../../../contract/routing/routing-rule.ts';
import { takesEveryCall } from '../../../../contract/routing/rule-wording.ts';
import { ResourceDrawer } from '../../../domain/resources/resource-drawer.tsx';
import { SubmitCancelled } from '../../../ui/drawer/form-drawer.tsx';
import { ConfirmDialog } from '../../../ui/feedback/confirm-dialog.tsx';
import { RuleForm } from './rule-form.tsx';
import { blankRule, ruleValuesOf } from './rule-values.ts';

export function RuleDrawer(): ReactElement {
  const [question, setQuestion] = useState<{ readonly answer: (isSure: boolean) => void }>();

  async function confirmIfCatchAll(values: unknown): Promise<void> {
    if (!takesEveryCall(values as RuleDraft)) return;
    const isSure = await new Promise<boolean>((answer) => setQuestion({ answer }));
    setQuestion(undefined);
    if (!isSure) throw new SubmitCancelled();
  }

  return (
    <>
      <ResourceDrawer
        resource={routingRules}
        form={RuleForm}
        width={720}
        blank={blankRule}
        toValues={ruleValuesOf}
        beforeSave={confirmIfCatchAll}
      />
      {question && (
        <ConfirmDialog
          title="This rule takes every call"
          confirm="Save it anyway"
          cancel="Add a condition"
          onConfirm={() => question.answer(true)}
          onClose={() => question.answer(false)}
        >
          It has no conditions, so every call that gets as far as this rule matches it, ahead of all the rules
          below.
        </ConfirmDialog>
      )}
    </>
  );
}
