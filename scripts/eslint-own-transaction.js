/**
 * Inside a function that is given a `Change`, the storage's own connections are a mistake: the one for reading does not
 * see what the change has written, and the one for writing waits for the change to end, which it then never does.
 */
export const ownTransaction = {
  meta: { messages: { outside: "Inside a change, use the change's own db." } },
  create(context) {
    const { getTypeAtLocation } = context.sourceCode.parserServices;
    const takesChange = ({ params = [] }) =>
      params.some((param) => getTypeAtLocation(param).symbol?.name === 'Change');
    function check(node) {
      if (
        getTypeAtLocation(node).getProperty('isOutsideChanges') &&
        context.sourceCode.getAncestors(node).some(takesChange)
      )
        context.report({ node, messageId: 'outside' });
    }
    return { ':matches(CallExpression, MemberExpression) > :matches(Identifier, MemberExpression)': check };
  },
};
