import { codeOf, labelOf } from '../../../contract/enumeration.ts';
import {
  listServiceTemplates,
  parametersOf,
  postWebServiceChanges,
  serviceType,
  testWebService,
} from '../../../contract/policies/web-service.ts';
import { answerInWords } from '../../../engine/trace/policy-trace.ts';
import { getItem } from '../../platform/changes/subject.ts';
import { handle, type Handler } from '../../platform/http/handler.ts';
import { invalid } from '../../platform/refusal.ts';
import { resourceHandlers } from '../../platform/resources/handlers.ts';
import { policyStore } from './policy-rules.ts';
import { askOverHttp, webServiceStore } from './web-services.ts';

const webServiceHandlers = resourceHandlers(webServiceStore);

export const policyHandlers: Handler[] = [
  ...Object.values(resourceHandlers(policyStore)),
  ...Object.values(webServiceHandlers),
  { ...webServiceHandlers.update, operation: postWebServiceChanges },

  handle(listServiceTemplates, () =>
    serviceType.options.map((type) => ({
      id: codeOf(serviceType, type),
      name: labelOf(serviceType, type),
      type,
      parameters: [...parametersOf[type]],
    })),
  ),

  handle(testWebService, async (request) => {
    const service = await getItem(request.db, webServiceStore, request.params.id);
    if (service.type === 'DID_MASKING')
      throw invalid([], 'Masking calls out to nobody. Try it with a test route.');
    const started = performance.now();
    const answer = await askOverHttp(request, service, request.body);
    return {
      isAnswered: answer.failure === undefined,
      description:
        answer.failure === undefined ? `It ${answerInWords(answer)}.` : `It failed: ${answer.failure}.`,
      milliseconds: Math.round(performance.now() - started),
    };
  }),
];
