import { testRule } from '../src/dev/testing';
import { misplacedExtension } from './misplaced-extension';

testRule(misplacedExtension);
