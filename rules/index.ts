import type { Rule } from '../src/rule-api/rule';
import { ambiguousExtension } from './ambiguous-extension';
import { closedSwitchOnExtendibleEnum } from './closed-switch-on-extendible-enum';
import { enumExtensionConflict } from './enum-extension-conflict';
import { extendibleEnum } from './extendible-enum';
import { extensionOnDynamic } from './extension-on-dynamic';
import { extensionStateLeak } from './extension-state-leak';
import { lostReceiverMutation } from './lost-receiver-mutation';
import { migratableExtensionClass } from './migratable-extension-class';
import { misplacedExtension } from './misplaced-extension';
import { outrankedExtension } from './outranked-extension';
import { preferExtensionProperty } from './prefer-extension-property';
import { protectedAccessBypass } from './protected-access-bypass';
import { receiverAttributeMismatch } from './receiver-attribute-mismatch';
import { shadowedExtension } from './shadowed-extension';
import { statelessWrapper } from './stateless-wrapper';
import { staticHelperClass } from './static-helper-class';
import { synchronizedExtension } from './synchronized-extension';
import { uncheckedNullReceiver } from './unchecked-null-receiver';
import { unmarkedEnum } from './unmarked-enum';
import { upgradeRebinding } from './upgrade-rebinding';

/** Every rule, in the order of their codes. */
export const RULES: readonly Rule[] = [
  ambiguousExtension,
  shadowedExtension,
  migratableExtensionClass,
  extendibleEnum,
  unmarkedEnum,
  enumExtensionConflict,
  closedSwitchOnExtendibleEnum,
  outrankedExtension,
  upgradeRebinding,
  misplacedExtension,
  lostReceiverMutation,
  extensionStateLeak,
  receiverAttributeMismatch,
  synchronizedExtension,
  protectedAccessBypass,
  uncheckedNullReceiver,
  staticHelperClass,
  preferExtensionProperty,
  statelessWrapper,
  extensionOnDynamic,
];
