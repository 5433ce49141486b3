// Extension blocks: where they can be written, and the fixes that move members.
export { companionClassFix } from '../rewrite/companion-class';
export { canUseBlocks } from './language-features';
export { allowsBlocks, findClasses } from '../rewrite/migration/classes';
export { type Migration, planMigration } from '../rewrite/migration/plan';
export { extensionPropertyFix } from '../rewrite/members/extension-property';
export { plainStaticFix } from '../rewrite/members/plain-static';
export { fitsStaticBlock, staticExtensionsFix } from '../rewrite/members/static-extensions';
