import type { Rule } from '../src/lint/api';
import { ambiguousExtension } from './ambiguous-extension';
import { migratableExtensionClass } from './migratable-extension-class';
import { closedSwitchOnExtendibleEnum } from './closed-switch-on-extendible-enum';
import { enumExtensionConflict } from './enum-extension-conflict';
import { extendibleEnum } from './extendible-enum';
import { unmarkedEnum } from './unmarked-enum';
import { outrankedExtension } from './outranked-extension';
import { shadowedExtension } from './shadowed-extension';
import { upgradeRebinding } from './upgrade-rebinding';
import { misplacedExtension } from './misplaced-extension';
import { lostReceiverMutation } from './lost-receiver-mutation';
import { extensionStateLeak } from './extension-state-leak';
import { receiverAttributeMismatch } from './receiver-attribute-mismatch';
import { synchronizedExtension } from './synchronized-extension';
import { protectedAccessBypass } from './protected-access-bypass';
import { uncheckedNullReceiver } from './unchecked-null-receiver';
import { staticHelperClass } from './static-helper-class';
import { preferExtensionProperty } from './prefer-extension-property';
import { statelessWrapper } from './stateless-wrapper';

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
];
