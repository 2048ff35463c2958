import type { EntraTenant } from '../../../contract/identity/entra-tenant.ts';
import type { Property } from '../../../contract/identity/property.ts';

/** The usual properties of a user in Graph, each with its other names in LDAP and in a dictionary. */
const otherNames: Record<string, readonly string[]> = {
  businessPhones: [
    'telephonenumber',
    'phone',
    'phonenumber',
    'officephone',
    'businessphone',
    'workphone',
    'did',
  ],
  mobilePhone: ['mobile', 'mobilenumber', 'cellphone'],
  faxNumber: ['facsimiletelephonenumber', 'fax'],
  mail: ['email', 'emailaddress'],
  userPrincipalName: ['upn'],
  givenName: ['firstname'],
  surname: ['sn', 'lastname'],
  jobTitle: ['title'],
  department: [],
  companyName: ['company'],
  employeeId: ['employeenumber'],
  officeLocation: ['physicaldeliveryofficename', 'office', 'site'],
  streetAddress: ['street'],
  city: ['l'],
  state: ['st'],
  postalCode: [],
  country: ['co'],
  usageLocation: [],
};

export const usualAttributes = Object.keys(otherNames);

function attributeFor(name: string): string | undefined {
  const plain = name.toLowerCase().replace(/[\s_-]/g, '');
  return usualAttributes.find((one) => one.toLowerCase() === plain || otherNames[one]?.includes(plain));
}

/** For the properties that can be told by their names. */
export function usualMappings(known: readonly Property[]): EntraTenant['mappings'] {
  return known.flatMap(({ id, name, defaultRemoteName }) => {
    const attribute = attributeFor(defaultRemoteName) ?? attributeFor(name);
    return attribute === undefined ? [] : [{ propertyId: id, attribute, normalizationGroupId: null }];
  });
}
